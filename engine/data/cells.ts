import type { Cells } from './table'

const MISSING = new Set(['', '.', 'NA', 'N/A', 'n/a', 'NaN', 'nan', 'NULL', 'null', '#NULL!', '#N/A'])
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i
const WITH_COMMA = /^[+−-]?\d*,\d+(e[+-]?\d+)?$/i
const MAYBE_THOUSANDS = /^[+−-]?[1-9]\d{0,2},\d{3}$/

/** NaN for text that is no finite number. */
export function parseNumber(text: string): number {
  const plain = text.replace('−', '-')
  const value = NUMBER.test(plain) ? Number(plain) : NaN
  return Number.isFinite(value) ? value : NaN
}

/** A column of trimmed cells as numbers, if all that are not missing are numbers, and otherwise as text. */
export function typeCells(cells: string[], delimiter: string): Cells {
  // Between semicolons a comma is the decimal mark. Elsewhere it is only if some cell rules out "1,234" for 1234.
  const decimalComma = cells.some((cell) => WITH_COMMA.test(cell) && (delimiter === ';' || !MAYBE_THOUSANDS.test(cell)))
  const values = new Float64Array(cells.length)
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row]
    if (MISSING.has(cell)) {
      values[row] = NaN
      continue
    }
    values[row] = !decimalComma ? parseNumber(cell) : cell.includes('.') ? NaN : parseNumber(cell.replace(',', '.'))
    if (Number.isNaN(values[row]))
      return { type: 'text', values: cells.map((text) => (MISSING.has(text) ? null : text)) }
  }
  return { type: 'number', values }
}
