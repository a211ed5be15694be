import { sum } from '../math/vectors'

/** The means of consecutive, equally long batches: all of the first chain's, then the second's, and so on. */
export interface BatchMeans {
  values: Float64Array
  chains: number
}

/** Stands for an infinite R-hat, of chains that each stay at a value of their own. */
const LARGEST_RHAT = 99

/**
 * The Monte Carlo error of the mean over all batches. Autocovariances are taken about that one mean, so that chains
 * which disagree raise it, and are summed by Geyer's (1992) initial monotone sequence.
 */
export function monteCarloError({ values, chains }: BatchMeans): number {
  const mean = sum(values) / values.length
  const variance = autocovariance(values, chains, mean, 0)
  if (variance === 0) return 0
  let pair = variance + autocovariance(values, chains, mean, 1)
  let longRun = -variance
  for (let lag = 2; pair > 0; lag += 2) {
    longRun += 2 * pair
    pair = Math.min(pair, autocovariance(values, chains, mean, lag) + autocovariance(values, chains, mean, lag + 1))
  }
  // Batch means of these samplers are never negatively correlated, so a smaller value is noise.
  return Math.sqrt(Math.max(longRun, variance) / values.length)
}

function autocovariance(values: Float64Array, chains: number, mean: number, lag: number): number {
  const length = values.length / chains
  let total = 0
  for (let start = 0; start < values.length; start += length) {
    for (let i = start + lag; i < start + length; i++) total += (values[i] - mean) * (values[i - lag] - mean)
  }
  return total / (values.length - 1)
}

/** Split R-hat, √(1 + between / within), from the batch means of a quantity and of its square. */
export function splitRhat({ values, chains }: BatchMeans, squares: Float64Array): number {
  const length = values.length / chains
  const half = length >> 1
  const halves = 2 * chains
  let within = 0
  let total = 0
  let totalOfSquares = 0
  for (let part = 0; part < halves; part++) {
    const start = (part >> 1) * length + (part & 1) * (length - half)
    let mean = 0
    let meanSquare = 0
    for (let i = start; i < start + half; i++) {
      mean += values[i]
      meanSquare += squares[i]
    }
    mean /= half
    within += (meanSquare / half - mean * mean) / halves
    total += mean
    totalOfSquares += mean * mean
  }
  const between = (totalOfSquares - (total * total) / halves) / (halves - 1)
  // What rounding leaves of a constant.
  if (between <= 1e-13 * totalOfSquares) return 1
  return within > 0 ? Math.min(LARGEST_RHAT, Math.sqrt(1 + between / within)) : LARGEST_RHAT
}
