import { checkFileSize } from '../../engine/data/limits'
import type { SourceFile } from '../../engine/data/table'
import { InputError } from '../../engine/input-error'
import { checkProjectSize } from '../../engine/project/project'
import { quoted } from '../../engine/words'

/** A browser may fetch a download some time after the click. */
const DOWNLOAD_WITHIN_MS = 60_000

export function pickFiles(extensions: readonly string[], multiple: boolean): Promise<File[] | null> {
  const accept = extensions.map((extension) => `.${extension}`).join()
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple })
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve(input.files?.length ? [...input.files] : null))
    input.addEventListener('cancel', () => resolve(null))
    input.click()
  })
}

export async function readDataFile(file: File): Promise<SourceFile> {
  checkFileSize(file.name, file.size)
  const buffer = await file.arrayBuffer().catch(() => {
    throw new InputError(
      `Cannot read ${quoted(file.name)}: it is a folder, or not available. Drop the data files themselves.`,
    )
  })
  return { name: file.name, bytes: new Uint8Array(buffer) }
}

export async function readProjectFile(file: File): Promise<Uint8Array> {
  checkProjectSize(file.name, file.size)
  return new Uint8Array(await file.arrayBuffer())
}

export function download({ name, bytes }: SourceFile): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_WITHIN_MS)
}
