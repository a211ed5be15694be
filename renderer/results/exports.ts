import type { ExportFile, ExportFormat } from '../../engine/host/export-calls'
import type { RunReport } from '../../engine/report/run-report'
import { effectsCsv } from '../../engine/report/effects-csv'
import { resultJson } from '../../engine/report/format'
import type { NetworkFigure } from '../../engine/report/network-figure'
import { networkSvg } from '../../engine/report/network-svg'

/** Enough for the width of a page at 400 dots per inch. */
const PNG_WIDTH = 3000

/** The file for a format, named after the data. */
export async function exportOf(
  format: ExportFormat,
  { result, figure }: RunReport,
  dataName: string,
): Promise<ExportFile> {
  const file = (what: string, contents: string | Uint8Array): ExportFile => ({
    name: `${dataName.replace(/\.[^.]*$/, '')}-${what}`,
    format,
    bytes: typeof contents === 'string' ? new TextEncoder().encode(contents) : contents,
  })
  switch (format) {
    case 'svg':
      return file('network', networkSvg(figure))
    case 'png':
      return file('network', await networkPng(figure))
    case 'csv':
      // Without the byte order mark, Excel garbles accents.
      return file('edges', `\ufeff${effectsCsv(result)}`)
    case 'json':
      return file('result', resultJson(result))
  }
}

/** Drawn from the SVG, so that the two cannot differ. */
async function networkPng(figure: NetworkFigure): Promise<Uint8Array> {
  const image = new Image()
  image.src = URL.createObjectURL(new Blob([networkSvg(figure)], { type: 'image/svg+xml' }))
  await image.decode().finally(() => URL.revokeObjectURL(image.src))
  const canvas = new OffscreenCanvas(PNG_WIDTH, Math.round((PNG_WIDTH * figure.height) / figure.width))
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height)
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer())
}
