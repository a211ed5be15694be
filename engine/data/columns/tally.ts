import { asCode } from '../numbers'
import type { Cells, Code } from '../table'

export interface CodeCount<Value extends Code = Code> {
  code: Value
  count: number
}

/** The different values in a column: numbers in their order, and words in the order of their first cell. */
export interface Tally {
  numbers: CodeCount<number>[]
  words: CodeCount<string>[]
}

/** Whole numbers this near to zero, which is nearly all of a survey, are counted without sorting. */
const SMALL = 128

export function tally(cells: Cells): Tally {
  if (cells.type === 'number') return { numbers: tallyNumbers(cells.values), words: [] }
  const spellings = new Map<string, number>()
  for (const cell of cells.values) if (cell !== null) spellings.set(cell, (spellings.get(cell) ?? 0) + 1)
  const counts = new Map<Code, number>()
  for (const [cell, count] of spellings) {
    const code = asCode(cell)
    if (code !== '') counts.set(code, (counts.get(code) ?? 0) + count)
  }
  const { numbers, words }: Tally = { numbers: [], words: [] }
  for (const [code, count] of counts) {
    if (typeof code === 'number') numbers.push({ code, count })
    else words.push({ code, count })
  }
  return { numbers: numbers.sort((a, b) => a.code - b.code), words }
}

export function tallyNumbers(values: ArrayLike<number>): CodeCount<number>[] {
  const small = new Uint32Array(2 * SMALL)
  const others: number[] = []
  for (let row = 0; row < values.length; row++) {
    const value = values[row]
    if (value >= -SMALL && value < SMALL && Number.isInteger(value)) small[value + SMALL]++
    else if (!Number.isNaN(value)) others.push(value)
  }
  const counts: CodeCount<number>[] = []
  for (const code of Float64Array.from(others).sort()) {
    const last = counts[counts.length - 1]
    if (last?.code === code) last.count++
    else counts.push({ code, count: 1 })
  }
  small.forEach((count, at) => count > 0 && counts.push({ code: at - SMALL, count }))
  return counts.sort((a, b) => a.code - b.code)
}

export const totalOf = (counts: readonly { count: number }[]): number =>
  counts.reduce((sum, { count }) => sum + count, 0)
