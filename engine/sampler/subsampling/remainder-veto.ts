import { coordinatesOf, type FactorSplit } from '../../models/model'
import type { Walker } from '../walker'

/**
 * Subsampling for Metropolis moves (Cornish et al. 2019). A move that has passed on the surrogate must also pass each
 * factor's own test, with probability min(1, exp −ΔR). That product is the chance that a Poisson process with rate
 * Σ max(0, ΔR) has no event, which thinning settles from a few factors.
 */
export class RemainderVeto {
  private readonly coordinates: Int32Array[]
  private readonly from: Float64Array
  private readonly to: Float64Array
  private readonly step: Float64Array

  constructor(
    private readonly walker: Walker,
    private readonly split: FactorSplit,
  ) {
    const vector = (): Float64Array => new Float64Array(split.surrogate.dimension)
    this.coordinates = split.surrogate.terms.map(coordinatesOf)
    this.from = vector()
    this.to = vector()
    this.step = vector()
  }

  /** Whether a factor of the term rejects the move from `before` to the walker's position. */
  vetoes(term: number, before: Float64Array): boolean {
    const { walker, split, from, to, step } = this
    const { random, counts } = walker
    const coordinates = this.coordinates[term]
    walker.sheared.unshearTerm(term, before, from, 1)
    walker.sheared.unshearTerm(term, walker.position, to, 1)
    for (let i = 0; i < coordinates.length; i++) {
      const at = coordinates[i]
      step[at] = to[at] - from[at]
      from[at] -= split.anchor[at]
      to[at] -= split.anchor[at]
    }
    counts.algebra += 100 * coordinates.length
    const start = split.spread(term, from)
    const end = split.spread(term, to)
    const bound = Math.min(
      split.sizeBound(start) + split.sizeBound(end),
      split.steepnessBound(Math.max(start, end)) * split.spread(term, step),
    )
    for (let left = bound * split.factorsPerTerm - random.exponential(); left > 0; left -= random.exponential()) {
      const factor = random.index(split.factorsPerTerm)
      const rise = split.remainder(term, factor, to) - split.remainder(term, factor, from)
      counts.factorEvaluations += 2
      if (rise > bound) counts.boundViolations++
      if (random.uniform() * bound < rise) return true
    }
    return false
  }
}
