import { ElMessage } from 'element-plus'
import { ref, type Ref } from 'vue'
import type { ExportFormat } from '../../../engine/workspace/export-calls'
import { describeError } from '../../../engine/input-error'
import type { MadeFile } from '../../../engine/documents/file'
import { callHost } from '../../core/host'
import { useResults } from '../../stores/results-context'

interface Exporter {
  /** What is being made, if anything. */
  busy: Ref<string | undefined>
  /** `file` is like "network.svg". The data's name goes before it. */
  save(file: string, make: () => MadeFile | Promise<MadeFile>): Promise<void>
  copy(what: string, parts: () => Record<string, Blob | Promise<Blob>>): Promise<void>
}

/** Saving and copying, one at a time, with a word on how it went. */
export function useExport(): Exporter {
  const results = useResults()
  const busy = ref<string>()

  async function attempt(task: string, action: () => Promise<void>): Promise<void> {
    if (busy.value) return
    busy.value = task
    ElMessage.closeAll()
    try {
      await action()
    } catch (error) {
      ElMessage.error({ message: describeError(error), duration: 0, showClose: true })
    } finally {
      busy.value = undefined
    }
  }

  return {
    busy,
    save: (file, make) =>
      attempt(file, async () => {
        const [stem, format] = file.split('.') as [string, ExportFormat]
        const name = `${results.dataName().replace(/\.\w{1,5}$/, '')}-${stem}`
        const { bytes, warning } = await make()
        const path = await callHost('exportFile', { name, format, bytes })
        if (path && warning) ElMessage.warning({ message: `Saved ${path}. ${warning}`, duration: 0, showClose: true })
        else if (path) ElMessage.success(`Saved ${path}`)
      }),
    copy: (what, parts) =>
      attempt(what, async () => {
        await navigator.clipboard.write([new ClipboardItem(parts())])
        ElMessage.success(`Copied the ${what}`)
      }),
  }
}

export function textParts(plain: string, html?: string): Record<string, Blob> {
  const part = (type: string, text: string): Record<string, Blob> => ({ [type]: new Blob([text], { type }) })
  return { ...(html && part('text/html', html)), ...part('text/plain', plain) }
}
