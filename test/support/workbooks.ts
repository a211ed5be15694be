import { strToU8, zipSync } from 'fflate'

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
const letters = (column) =>
  (column < 26 ? '' : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26))

/** A cell is a number, a text, null, or `{ xml }` for its attributes and contents as they are. Style 1 is a date. */
export function rowXml(cells, row) {
  const cell = (value, column) => {
    if (value === null) return ''
    const inline = typeof value === 'string' && `t="inlineStr"><is><t>${escaped(value)}</t></is>`
    return `<c r="${letters(column)}${row + 1}" ${value.xml ?? (inline || `><v>${value}</v>`)}</c>`
  }
  return `<row r="${row + 1}">${cells.map(cell).join('')}</row>`
}

/** The parts of a workbook, from `{ sheet: rows }`. */
export function workbookParts(sheets, { sharedStrings = '', properties = '' } = {}) {
  const names = Object.keys(sheets)
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`
  const listed = names.map((name, at) => `<sheet name="${escaped(name)}" sheetId="${at + 1}" r:id="s${at}"/>`)
  const related = names.map((_, at) => relation(`s${at}`, 'worksheet', `worksheets/sheet${at}.xml`))
  const parts = {
    '_rels/.rels': `<Relationships>${relation('w', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}">${properties}<sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${related.join('')}${relation('t', 'sharedStrings', 'sharedStrings.xml')}${relation('y', 'styles', '/xl/styles.xml')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${sharedStrings}</sst>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\-mm\\-yyyy"/><numFmt numFmtId="165" formatCode="0 &quot;days&quot;"/></numFmts>' +
      '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>',
  }
  names.forEach((name, at) => {
    parts[`xl/worksheets/sheet${at}.xml`] =
      `<worksheet><sheetData>${sheets[name].map(rowXml).join('')}</sheetData></worksheet>`
  })
  return Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))
}

export const zipped = (parts, level = 6) => ({
  name: 'survey.xlsx',
  bytes: zipSync(parts, { level, mtime: '2020-01-01' }),
})
export const xlsxFile = (sheets, options) => zipped(workbookParts(sheets, options))
