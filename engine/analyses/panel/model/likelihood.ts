import { lowerFactor, WeightedConditionals } from './conditionals'
import { PatternSum, patternSumWork } from './pattern-sum'
import { growTree, PatternTree } from './pattern-tree'
import type { PanelStatistics } from './patterns'

export interface CovarianceLikelihood {
  /** Rough multiplications in a value. */
  readonly work: number
  /** Minus the log likelihood, or NaN if the covariance is singular to working precision. */
  value(covariance: Float64Array): number
  /** Once after each `value`: its derivative by the covariance. */
  writeDerivative(out: Float64Array): void
}

/**
 * The full-information likelihood of a multivariate normal sample. Its means are integrated out under a flat prior, or
 * put at their maximum. Of three exact ways to compute it, it takes the one with the least work for these gaps.
 */
export class NormalLikelihood implements CovarianceLikelihood {
  readonly work: number
  private readonly way: PatternSum | PatternTree | WeightedConditionals

  constructor(statistics: PanelStatistics, size: number, means: 'integrated' | 'maximised' = 'integrated') {
    const work = patternSumWork(statistics, size)
    const tree = statistics.incomplete.length > 0 ? growTree(statistics, size, work) : undefined
    const integrated = means === 'integrated'
    const complete = withoutGaps(statistics, size, integrated)
    this.way = complete ?? (tree ? new PatternTree(tree, integrated) : new PatternSum(statistics, size, integrated))
    this.work = complete?.work ?? tree?.work ?? work
  }

  value(covariance: Float64Array): number {
    return this.way.value(covariance)
  }

  writeDerivative(out: Float64Array): void {
    this.way.writeDerivative(out)
  }

  /** After `value` at this covariance: the best means, as offsets from those of the observed values. */
  meanOffsets(covariance: Float64Array): Float64Array {
    return this.way.meanOffsets(covariance)
  }
}

/** Nothing if there are gaps, or so few participants that their covariance is singular. */
function withoutGaps(
  { persons, crossProducts, incomplete }: PanelStatistics,
  size: number,
  integrated: boolean,
): WeightedConditionals | undefined {
  const count = persons - Number(integrated)
  const root =
    incomplete.length === 0 &&
    persons > size &&
    lowerFactor(
      crossProducts.map((entry) => entry / count),
      size,
    )
  if (!root) return undefined
  const order = [...Array(size).keys()]
  return new WeightedConditionals(
    { order, counts: order.map(() => count), root },
    integrated ? (size * Math.log(persons)) / 2 : 0,
  )
}
