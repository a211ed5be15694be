import { sum } from '../../math/vectors'
import { correlationOf, covarianceOf } from '../correlation'
import { rowsWhere } from '../table'

/** Among the participants who answered every item. Items that are constant there do not count. */
export interface Reliability {
  participants: number
  alpha: number
  /** From three items up. */
  omega?: number
  /** The places of the items that correlate negatively with most others. */
  opposed: number[]
}

const FEWEST_PARTICIPANTS = 10
const MOST_ITERATIONS = 2000
/** A share of an item's variance. It keeps a Heywood case finite. */
const SMALLEST_UNIQUENESS = 1e-3

export function reliabilityOf(all: Float64Array[]): Reliability | undefined {
  const rows = rowsWhere(all[0].length, (row) => all.every((column) => !Number.isNaN(column[row])))
  const places = [...all.keys()].filter((at) => rows.some((row) => all[at][row] !== all[at][rows[0]]))
  if (rows.length < FEWEST_PARTICIPANTS || places.length < 2) return undefined
  const items = places.map((at) => Float64Array.from(rows, (row) => all[at][row]))
  const covariance = covarianceOf(items)
  // α = k / (k − 1) · (1 − Σ item variances / variance of the sum)
  const alpha =
    (items.length / (items.length - 1)) * (1 - sum(covariance.map((row, i) => row[i])) / sum(covariance.map(sum)))
  if (!Number.isFinite(alpha)) return undefined
  const { loadings, uniquenesses } = oneFactor(covariance)
  // ω = (Σ λ)² / ((Σ λ)² + Σ ψ)
  const common = sum(loadings) ** 2
  return {
    participants: rows.length,
    alpha,
    ...(items.length > 2 && { omega: common / (common + sum(uniquenesses)) }),
    opposed: opposedItems(items, loadings.map(Math.sign)).map((at) => places[at]),
  }
}

/** Maximum likelihood by EM. */
function oneFactor(covariance: number[][]): { loadings: number[]; uniquenesses: number[] } {
  const variances = covariance.map((row, i) => row[i])
  const strengths = covariance.map((row, i) => sum(row.map((c, j) => c ** 2 / variances[j])) / variances[i])
  const central = strengths.indexOf(Math.max(...strengths))
  let loadings = covariance[central].map((c) => (0.7 * c) / Math.sqrt(variances[central]))
  let uniquenesses = variances.map((variance) => variance / 2)
  for (let iteration = 0, change = 1; iteration < MOST_ITERATIONS && change > 1e-8; iteration++) {
    // Given the items x, the factor has the mean w′x and the variance `unexplained`.
    const unexplained = 1 / (1 + sum(loadings.map((loading, i) => loading ** 2 / uniquenesses[i])))
    const weights = loadings.map((loading, i) => (unexplained * loading) / uniquenesses[i])
    const products = covariance.map((row) => sum(row.map((c, j) => c * weights[j])))
    const square = unexplained + sum(products.map((product, i) => product * weights[i]))
    change = Math.max(
      ...products.map((product, i) => Math.abs(product / square - loadings[i]) / Math.sqrt(variances[i])),
    )
    loadings = products.map((product) => product / square)
    uniquenesses = variances.map((variance, i) =>
      Math.max(variance - loadings[i] * products[i], SMALLEST_UNIQUENESS * variance),
    )
  }
  return { loadings, uniquenesses }
}

/** Those that load against the majority, and whose correlation with the sum of the rest is clearly negative. */
function opposedItems(items: Float64Array[], signs: number[]): number[] {
  const direction = Math.sign(sum(signs)) || signs[0]
  const totals = items[0].map((_, row) => direction * sum(items.map((item, i) => signs[i] * item[row])))
  return [...items.keys()].filter((at) => {
    if (signs[at] !== -direction) return false
    const rest = totals.map((total, row) => total + items[at][row])
    return correlationOf(items[at], rest).r < -Math.max(0.1, 3 / Math.sqrt(rest.length))
  })
}
