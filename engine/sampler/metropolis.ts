import { RemainderVeto } from './subsampling/remainder-veto'
import type { Walker } from './walker'

/** A random-walk step of about this many sds mixes best, divided by the root of its dimension. */
export const WALK_STEP = 2.4

/** min(1, exp logRatio), and 0 for a proposal whose potential is not a number. */
export function metropolisProbability(logRatio: number): number {
  return logRatio >= 0 ? 1 : Math.exp(logRatio) || 0
}

/** The Metropolis test on the model's potential, for a move that has already changed the walker's position. */
export class PotentialTest {
  /** The last test's probability of passing, for tuning. */
  probability = NaN
  readonly everyTerm: readonly number[] = [...this.walker.target.model.terms.keys()]
  private readonly proposedValues = new Float64Array(this.everyTerm.length)
  private readonly veto?: RemainderVeto

  constructor(private readonly walker: Walker) {
    this.veto = walker.split && new RemainderVeto(walker, walker.split)
  }

  /**
   * `logRatio` holds all of the ratio but the potential of the changed `terms`. `termValues` are the walker's own, read
   * before the move, and are kept current. If the test fails, the caller undoes the move.
   * A move that supports subsampling gives the position `before` it.
   */
  passes(logRatio: number, terms: readonly number[], termValues: Float64Array, before?: Float64Array): boolean {
    const { walker, proposedValues, veto } = this
    for (let i = 0; i < terms.length; i++) {
      proposedValues[i] = walker.evaluateTerm(terms[i])
      logRatio -= proposedValues[i] - termValues[terms[i]]
    }
    this.probability = metropolisProbability(logRatio)
    if (!(walker.random.uniform() < this.probability)) return false
    if (veto && before && terms.some((term) => veto.vetoes(term, before))) {
      this.probability = 0
      return false
    }
    for (let i = 0; i < terms.length; i++) termValues[terms[i]] = proposedValues[i]
    return true
  }
}
