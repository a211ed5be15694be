import pdfMake from 'pdfmake/build/pdfmake'
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces'
import { warnOfLetters, type MadeFile } from './file'
import { fontRuns, fontsFor, MAIN_FONT, withFonts, type Family } from './fonts'
import { millimetres } from './svg'
import type { Size } from '../layout/geometry'

export const POINTS_PER_MILLIMETRE = 72 / 25.4

/** A PDF with its fonts embedded. `allText` holds every letter that the document will use. */
export async function makePdf(
  allText: string,
  define: (families: Family[]) => TDocumentDefinitions,
): Promise<MadeFile> {
  const { families, missing } = await fontsFor(allText)
  for (const { name, files } of families) {
    const pathOf = (face: keyof typeof files): string => `${name}-${files[face] ? face : 'normal'}.ttf`
    const entries = Object.entries(files).map(([face, data]) => [pathOf(face as keyof typeof files), { data }])
    pdfMake.addVirtualFileSystem(Object.fromEntries(entries))
    const [normal, bold, italics] = [pathOf('normal'), pathOf('bold'), pathOf('italics')]
    pdfMake.addFonts({ [name]: { normal, bold, italics, bolditalics: bold } })
  }
  pdfMake.setUrlAccessPolicy(() => false)
  const definition = define(families)
  const document = pdfMake.createPdf({
    ...definition,
    info: { ...definition.info, creator: 'Edgewise' },
    defaultStyle: { ...definition.defaultStyle, font: MAIN_FONT },
  })
  return { bytes: new Uint8Array(await document.getBuffer()), warning: warnOfLetters(missing) }
}

/** A figure as lines and text, and not as pixels. */
export function svgContent(svg: string, families: Family[], { width, height }: Size): Content {
  const inFonts = withFonts(svg, (text) => {
    const runs = fontRuns(text, families)
    if (runs.length === 1 && runs[0].font === MAIN_FONT) return runs[0].text
    return runs.map((run) => `<tspan font-family="${run.font}">${run.text}</tspan>`).join('')
  })
  return { svg: inFonts, width, height, font: MAIN_FONT }
}

/** In points. */
export function printedSize(size: Size): Size {
  const width = millimetres(size.width) * POINTS_PER_MILLIMETRE
  return { width, height: (width * size.height) / size.width }
}

/** A page that is as large as the figure. */
export function figurePdf({ svg, title, ...size }: Size & { svg: string; title: string }): Promise<MadeFile> {
  const page = printedSize(size)
  return makePdf(svg, (families) => ({
    info: { title },
    pageSize: { width: page.width, height: page.height + 0.01 },
    pageMargins: 0,
    content: svgContent(svg, families, page),
  }))
}
