import { MOST_CATEGORIES } from '../limits'

/** 77, 99, 999, 97, 998 and the like, with either sign; and −7, −8 and −9. */
const CONVENTIONAL_CODE = /^(-?((\d)\3+|9+[5-8])|-[789])$/
const MOST_TYPING_ERRORS = 3
const MOST_CODES = 10

const isConventional = (value: number): boolean => Number.isInteger(value) && CONVENTIONAL_CODE.test(String(value))

/** −9, −8, 99, 999 and their like: no scale of answers has them off its end. */
export const isCommonCode = (value: number): boolean => isConventional(value) && (value < 0 || value > 90)

/** Of a column's different numbers, those that lie outside the scale that the others form, and so are probably no answers. */
export function valuesOffScale(sorted: number[]): number[] {
  if (sorted.length < 2) return []
  if (sorted.length <= MOST_CATEGORIES + MOST_CODES && sorted.every(Number.isInteger)) {
    const found = offShortScale(sorted)
    const strays = found.filter((value) => !isConventional(value))
    if (strays.length <= MOST_TYPING_ERRORS && sorted.length - found.length <= MOST_CATEGORIES) return found
  }
  return offLongScale(sorted)
}

function offShortScale(sorted: number[]): number[] {
  const runs: number[][] = []
  sorted.forEach((value, i) =>
    i > 0 && value - sorted[i - 1] < 3 ? runs[runs.length - 1].push(value) : runs.push([value]),
  )
  const answerLike = (run: number[]): number => run.filter((value) => !isConventional(value)).length
  const scale = runs.reduce((best, run) => (answerLike(run) > answerLike(best) ? run : best))
  const low = scale[0]
  const high = scale[scale.length - 1]
  // Values that all stand apart, such as 0, 25, 50, 75 and 100, are a scale of their own.
  if (scale.length === 1)
    return [...new Set([...offLongScale(sorted), ...sorted.filter((value) => /^(-9+|9{2,})$/.test(String(value)))])]
  return sorted.filter((value) => {
    if (value === -1 && sorted[0] === -1 && sorted[1] === 1 && scale.length > 2) return true
    if (value >= low && value <= high) return false
    if ((value === 8 || value === 9) && high <= 5) return sorted.every((other) => other !== 10)
    return isConventional(value) || Math.max(low - value, value - high) > 10 + high - low
  })
}

/** Among amounts and scores, only a conventional code counts, and only if it is negative alone or half a range away. */
function offLongScale(sorted: number[]): number[] {
  const mayBeCode = (value: number): boolean => value === -1 || (isConventional(value) && (value < 0 || value > 60))
  let first = 0
  let last = sorted.length - 1
  while (first < last && mayBeCode(sorted[first])) first++
  while (last > first && mayBeCode(sorted[last])) last--
  const [low, high] = [sorted[first], sorted[last]]
  const isFar = (value: number): boolean => value !== -1 && Math.max(low - value, value - high) > (high - low) / 2
  return [...sorted.slice(0, first), ...sorted.slice(last + 1)].filter(
    (value) => (value < 0 && low >= 0) || isFar(value),
  )
}
