import Papa from 'papaparse'
import { InputError } from '../input-error'
import { counted, quoted } from '../words'
import { parseNumber, typeCells } from './cells'
import { decodeText } from './decode'
import { checkFileSize } from './limits'
import type { Column, SourceFile, Table } from './table'

const DELIMITERS = ['\t', ';', ',', '|']
const SAMPLE_ROWS = 50

/** A record, numbered as a spreadsheet would show it. */
interface Row {
  number: number
  cells: string[]
}

export function readCsv(file: SourceFile): Table {
  checkFileSize(file.name, file.bytes.length)
  const name = quoted(file.name)
  const warnings: string[] = []
  const { rows, delimiter } = splitRows(decodeText(file, warnings), name)
  const filled = rows.filter((row) => filledCells(row) > 0)
  if (filled.length === 0) {
    throw new InputError(`${name} is empty. Choose a file with a header row and one row for each person.`)
  }
  const headerAt = findHeader(filled)
  const header = filled[headerAt]
  const body = filled.slice(headerAt + 1)
  if (body.length === 0) {
    throw new InputError(`${name} has a header but no rows of answers. Choose a file with one row for each person.`)
  }
  const columns = readColumns(header, body, delimiter, name)

  if (headerAt > 0) warnings.push(`Skipped ${counted(headerAt, 'line')} above the header in row ${header.number}.`)
  const emptyRows = rows.filter((row) => row.number > header.number && row.cells.length > 1).length - body.length
  if (emptyRows > 0) warnings.push(`Dropped ${counted(emptyRows, 'empty row')}.`)
  if (isAllNumbers(header)) warnings.push('The first row holds only numbers, and was read as the names of the columns.')
  return { fileName: file.name, rows: body.length, columns, warnings }
}

const filledCells = ({ cells }: Row): number => cells.reduce((count, cell) => count + (cell === '' ? 0 : 1), 0)
const isAllNumbers = ({ cells }: Row): boolean => cells.every((cell) => !Number.isNaN(parseNumber(cell)))

function splitRows(raw: string, name: string): { rows: Row[]; delimiter: string } {
  // DOS programs end a file with Ctrl-Z.
  let text = (raw.endsWith('\x1a') ? raw.slice(0, -1) : raw).replace(/\r\n?/g, '\n')
  const declared = /^"?sep=(.)"?[^\n]*\n/i.exec(text)
  if (declared) text = text.slice(declared[0].length)
  const delimiter = declared?.[1] ?? guessDelimiter(text)
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' })
  if (errors.length > 0) {
    throw new InputError(
      `Row ${(errors[0].row ?? 0) + 1} of ${name} has a quotation mark that is not closed properly. ` +
        'Mend that cell, or save the file as CSV again.',
    )
  }
  return {
    rows: data.map((cells, index) => ({ number: index + 1, cells: cells.map((cell) => cell.trim()) })),
    delimiter,
  }
}

/** The delimiter that splits the most rows into the same number of cells. */
function guessDelimiter(text: string): string {
  const agreeingRows = (delimiter: string): number => {
    const { data } = Papa.parse<string[]>(text.slice(0, 1e6), { delimiter, newline: '\n', preview: SAMPLE_ROWS })
    const rowsByWidth = new Map<number, number>()
    for (const { length } of data) if (length > 1) rowsByWidth.set(length, (rowsByWidth.get(length) ?? 0) + 1)
    return Math.max(0, ...rowsByWidth.values())
  }
  const scores = DELIMITERS.map(agreeingRows)
  return DELIMITERS[scores.indexOf(Math.max(...scores))]
}

/** A title or a comment fills one cell, or few beside the table's width. */
function findHeader(rows: Row[]): number {
  const sample = rows.slice(0, SAMPLE_ROWS)
  const widest = Math.max(...sample.map(filledCells))
  const isTitle = (row: Row): boolean => (widest > 1 && filledCells(row) === 1) || filledCells(row) < widest / 2
  const first = sample.findIndex((row) => !isTitle(row))
  // If answers follow straight on, what looked like a title was a header with gaps.
  return first > 0 && isAllNumbers(sample[first]) && sample[first - 1].cells.length > 1 ? first - 1 : first
}

function readColumns(header: Row, body: Row[], delimiter: string, name: string): Column[] {
  const names = header.cells.map((cell) => cell.normalize())
  // R's write.table gives the row names no header cell.
  if (body.every(({ cells }) => cells.length === names.length + 1) && body.every(({ cells }) => cells[0] !== '')) {
    if (body.some(({ cells }) => cells[names.length] !== '')) names.unshift('')
  }
  const named = names.length - [...names].reverse().findIndex((cell) => cell !== '')
  for (const { number, cells } of body) {
    if (cells.length >= named && cells.every((cell, at) => at < names.length || cell === '')) continue
    throw new InputError(
      `Row ${number} of ${name} has ${counted(cells.length, 'cell')}, but the header has ${names.length}. ` +
        'Mend or remove that row, or save the file as CSV again.',
    )
  }

  const seen = new Set<string>()
  return names.flatMap((title, at): Column[] => {
    const cells = body.map((row) => row.cells[at] ?? '')
    if (title === '' && cells.every((cell) => cell === '')) return []
    const columnName = title || `column ${at + 1}`
    if (seen.has(columnName)) {
      throw new InputError(
        isAllNumbers(header)
          ? `The first row of ${name} holds numbers, not names. Add a header row that names each column.`
          : `${name} has two columns named ${quoted(columnName)}. Rename or remove one of them.`,
      )
    }
    seen.add(columnName)
    return [{ name: columnName, label: null, valueLabels: {}, ...typeCells(cells, delimiter) }]
  })
}
