import { parseNumber } from '../numbers'

export type Mark = '.' | ','

/** A number as a person or a spreadsheet wrote it. */
export interface Spelling {
  value: number
  /** The decimal mark that it shows the column to use. */
  mark?: Mark
  /** "1,234" or "1.234": the value takes this for a decimal mark, but it may group thousands. */
  doubtful?: Mark
}

const EMPTY = new Set('|.|NA|N/A|n/a|NaN|nan|NULL|null|#NULL!|#N/A|#LEEG!|#N/B'.split('|'))
const DOUBTFUL = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/
const GROUPED = /^[+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?$/
const NUMBER_START = /^[\d+.,−–\uff0b-\uff19-]/
const LONGEST_NUMBER = 400

export const isEmptyCell = (text: string): boolean => EMPTY.has(text)
export const otherMark = (mark: Mark): Mark => (mark === '.' ? ',' : '.')

export function readSpelling(cell: string): Spelling | undefined {
  if (cell.length > LONGEST_NUMBER || !NUMBER_START.test(cell)) return undefined
  // Typographic minus signs, no-break spaces and full-width digits.
  const text = /[^ -~]/.test(cell)
    ? cell.replace(/[\s\uff0b-\uff19]/g, (sign) => sign.normalize('NFKC')).replace(/^[−–]/, '-')
    : cell
  const value = parseNumber(text.replace(',', '.'))
  if (!Number.isNaN(value)) {
    const mark = text.includes(',') ? ',' : text.includes('.') ? '.' : undefined
    return mark && DOUBTFUL.test(text) ? { value, doubtful: mark } : { value, mark }
  }
  const [, separator, decimal] = GROUPED.exec(text) ?? []
  if (!separator) return undefined
  const mark = separator === '.' || separator === ',' ? otherMark(separator) : (decimal as Mark | undefined)
  const ungrouped = parseNumber(text.replaceAll(separator, '').replace(',', '.'))
  return Number.isNaN(ungrouped) ? undefined : { value: ungrouped, mark }
}

/** "(1)" or "1-", as accountants write −1. */
export function readAccountingNegative(cell: string): Spelling | undefined {
  const [, bracketed, trailed] = /^(?:\((\d[^()]*)\)|(\d[^-]*)-)$/.exec(cell) ?? []
  const digits = bracketed ?? trailed
  const spelling = digits === undefined ? undefined : readSpelling(digits)
  return spelling && { ...spelling, value: 0 - spelling.value }
}
