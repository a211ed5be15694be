import { quantile, sum } from '../math/vectors'

const GRID_POINTS = 121
/** Fewer draws than this say nothing of a shape. */
const FEWEST_DRAWS = 10
const FEWEST_DRAWS_FOR_TAILS = 20

/** The central 95% of the draws that are not zero, if there are enough to tell. */
export function slabInterval(draws: Float32Array): { lower: number; upper: number } | undefined {
  const sorted = draws.filter((draw) => draw !== 0).sort()
  if (sorted.length < FEWEST_DRAWS_FOR_TAILS) return undefined
  return { lower: quantile(sorted, 0.025), upper: quantile(sorted, 0.975) }
}

/**
 * The density of the draws that are not zero, by a Gaussian kernel with Silverman's bandwidth. It leaves out the most
 * extreme draws, which under a Cauchy tail would squeeze the rest into a line. Empty if there are too few.
 */
export function slabDensity(draws: Float32Array): { x: number; y: number }[] {
  const sorted = draws.filter((draw) => draw !== 0).sort()
  const { length } = sorted
  if (length < FEWEST_DRAWS) return []
  const mean = sum(sorted) / length
  const sd = Math.sqrt(sum(sorted.map((draw) => (draw - mean) ** 2)) / (length - 1))
  const quartileRange = quantile(sorted, 0.75) - quantile(sorted, 0.25)
  const bandwidth = 0.9 * Math.min(sd, quartileRange / 1.34 || sd) * length ** -0.2
  if (!(bandwidth > 0)) return []
  const median = quantile(sorted, 0.5)
  const reach = 8 * (quartileRange || sd)
  const low = Math.max(sorted[0], median - reach) - 3 * bandwidth
  const high = Math.min(sorted[length - 1], median + reach) + 3 * bandwidth
  return Array.from({ length: GRID_POINTS }, (_, at) => {
    const x = low + ((high - low) * at) / (GRID_POINTS - 1)
    const total = sorted.reduce((all, draw) => all + Math.exp(-0.5 * ((x - draw) / bandwidth) ** 2), 0)
    return { x, y: total / (length * bandwidth * Math.sqrt(2 * Math.PI)) }
  })
}
