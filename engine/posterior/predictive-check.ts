import { sum } from '../math/vectors'

/** A statistic of the data, and its mean and 95% range over datasets simulated from the posterior. */
export interface Check {
  observed: number
  mean: number
  lower: number
  upper: number
}

/**
 * Undefined where the statistic is. The range is a normal prediction interval, since the quantiles of a few dozen
 * replicates would be mostly noise. It is cut to the values that the statistic can take.
 */
export function checkStatistic(
  observed: number,
  replicated: number[],
  [least, most] = [-Infinity, Infinity],
): Check | undefined {
  const values = replicated.filter(Number.isFinite)
  const { length } = values
  if (!Number.isFinite(observed) || length < 10) return undefined
  const mean = sum(values) / length
  const variance = sum(values.map((value) => (value - mean) ** 2)) / (length - 1)
  // Student's 97.5% point, to first order in 1 / degrees of freedom.
  const reach = (1.96 + 2.37 / (length - 1)) * Math.sqrt(variance * (1 + 1 / length))
  return { observed, mean, lower: Math.max(least, mean - reach), upper: Math.min(most, mean + reach) }
}

export function isOutside({ observed, lower, upper }: Check): boolean {
  return observed < lower - 1e-9 || observed > upper + 1e-9
}

/** Over the rows where neither is NaN. */
export function correlation(xs: Float64Array, ys: Float64Array): number {
  let [count, sumX, sumY, xx, yy, xy] = [0, 0, 0, 0, 0, 0]
  // Measuring from the first pair keeps large values from cancelling.
  const first = xs.findIndex((x, row) => !Number.isNaN(x + ys[row]))
  const [originX, originY] = [xs[first], ys[first]]
  for (let row = 0; row < xs.length; row++) {
    const dx = xs[row] - originX
    const dy = ys[row] - originY
    if (Number.isNaN(dx + dy)) continue
    count++
    sumX += dx
    sumY += dy
    xx += dx * dx
    yy += dy * dy
    xy += dx * dy
  }
  return (count * xy - sumX * sumY) / Math.sqrt((count * xx - sumX ** 2) * (count * yy - sumY ** 2))
}

export function standardDeviation(column: Float64Array): number {
  const values = column.filter((value) => !Number.isNaN(value))
  const mean = sum(values) / values.length
  return Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / (values.length - 1))
}

export function shareEqualTo(column: Float64Array, wanted: number): number {
  let [answered, equal] = [0, 0]
  for (let row = 0; row < column.length; row++) {
    answered += Number(!Number.isNaN(column[row]))
    equal += Number(column[row] === wanted)
  }
  return equal / answered
}
