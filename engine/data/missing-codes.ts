import { parseNumber } from './cells'
import type { MissingCodes } from './schema'
import type { Cells, Column } from './table'

export type Code = number | string

export interface CodeCount {
  code: Code
  count: number
}

export function codesFor(name: string, missingCodes: MissingCodes): Code[] {
  return ['*', name].flatMap((key) => (Object.hasOwn(missingCodes, key) ? missingCodes[key] : []))
}

/** A text cell that is a number counts as that number. */
const asCode = (cell: Code): Code =>
  typeof cell === 'string' && !Number.isNaN(parseNumber(cell)) ? parseNumber(cell) : cell

export function countValues({ values }: Cells): Map<Code, number> {
  const counts = new Map<Code, number>()
  for (const cell of values) {
    if (cell === null || Number.isNaN(cell)) continue
    const code = asCode(cell)
    counts.set(code, (counts.get(code) ?? 0) + 1)
  }
  return counts
}

/** The column as numbers, with NaN for the codes and for any text. */
export function numbersWithout(column: Column, codes: Code[]): Float64Array {
  const missing = new Set(codes.map(asCode))
  return Float64Array.from<Code | null>(column.values, (cell) => {
    const code = cell === null ? NaN : asCode(cell)
    return typeof code === 'number' && !missing.has(code) ? code : NaN
  })
}

/** Takes the codes out of `counts`, and returns those that were there. */
export function removeCodes(counts: Map<Code, number>, codes: Code[]): CodeCount[] {
  return codes.map(asCode).flatMap((code) => {
    const count = counts.get(code)
    counts.delete(code)
    return count ? [{ code, count }] : []
  })
}

/** 77, 99, 999, 97, 998 and the like, with either sign; and −7, −8 and −9. */
const CONVENTIONAL_CODE = /^(-?((\d)\3+|9+[5-8])|-[789])$/

/** The whole numbers that lie outside the scale that the others form, and so are probably no answers. */
export function valuesOffScale(sorted: number[]): number[] {
  const runs: number[][] = []
  sorted.forEach((value, i) =>
    i > 0 && value - sorted[i - 1] < 3 ? runs[runs.length - 1].push(value) : runs.push([value]),
  )
  const answerLike = (run: number[]): number => run.filter((value) => !CONVENTIONAL_CODE.test(String(value))).length
  const scale = runs.reduce((best, run) => (answerLike(run) > answerLike(best) ? run : best))
  const low = scale[0]
  const high = scale[scale.length - 1]
  // Values that all stand apart, such as 0, 25, 50, 75 and 100, are a scale of their own.
  if (scale.length === 1) return sorted.filter((value) => /^(-9+|9{2,})$/.test(String(value)))
  return sorted.filter((value) => {
    if (value === -1 && sorted[0] === -1 && sorted[1] === 1 && scale.length > 2) return true
    if (value >= low && value <= high) return false
    if ((value === 8 || value === 9) && high <= 5) return sorted.every((other) => other !== 10)
    return CONVENTIONAL_CODE.test(String(value)) || Math.max(low - value, value - high) > 10 + high - low
  })
}
