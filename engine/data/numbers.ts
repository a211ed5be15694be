import type { Code } from './table'

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
const LONG_INTEGER = /^\d{16,}$/

/** NaN for text that is no finite number, and for an identifier with more digits than a number can hold. */
export function parseNumber(text: string): number {
  if (!NUMBER.test(text)) return NaN
  const value = Number(text)
  if (!Number.isFinite(value) || (value > Number.MAX_SAFE_INTEGER && LONG_INTEGER.test(text))) return NaN
  // Adding zero turns −0 into 0.
  return value + 0
}

/** A text cell that is a number counts as that number. */
export function asCode(cell: Code): Code {
  if (typeof cell === 'number') return cell
  const text = cell.trim()
  const value = parseNumber(text)
  return Number.isNaN(value) ? text : value
}

const collator = new Intl.Collator('en', { numeric: true })

/** Numbers first, and "wave 2" before "wave 10". Never for the answers of a scale. */
export function compareCodes(a: Code, b: Code): number {
  if (typeof a === 'number') return typeof b === 'number' ? a - b : -1
  return typeof b === 'number' ? 1 : collator.compare(a, b)
}
