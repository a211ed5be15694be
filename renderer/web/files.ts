import type { SourceFile } from '../../engine/data/table'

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

export async function bytesOf(file: File): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer())
}

export function download({ name, bytes }: SourceFile): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_WITHIN_MS)
}
