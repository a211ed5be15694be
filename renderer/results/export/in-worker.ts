import { InputError } from '../../../engine/input-error'
import type { MadeFile } from '../../../engine/documents/file'
import type { ExportJob } from './worker'

/** Each job gets a worker of its own, so that the fonts leave memory with it. */
export function inWorker(job: ExportJob): Promise<MadeFile> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
  return new Promise<MadeFile>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<{ file: MadeFile } | { failure: string }>) =>
      'file' in data ? resolve(data.file) : reject(new InputError(data.failure))
    worker.onerror = ({ message }) => reject(new Error(message || 'The export could not start.'))
    worker.postMessage(job)
  }).finally(() => worker.terminate())
}
