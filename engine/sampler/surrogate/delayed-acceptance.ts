import { PotentialTest } from '../metropolis'
import type { Walker } from '../walker'

/** A move that is reversible, or whose reverse is the same move `backwards`. */
export type Reversible = (backwards: boolean) => void

/**
 * Makes a series of moves under the surrogate, and keeps or undoes them all by one Metropolis test on U less the surrogate.
 * That is exact if the series is reversible, so a coin decides whether it runs backwards.
 */
export class DelayedAcceptance {
  private readonly test = new PotentialTest(this.walker)
  /** Where the last series began or ended, and the surrogate's value there. */
  private readonly position = new Float64Array(this.walker.position.length)
  private value?: number
  private readonly included = new Uint8Array(this.walker.included.length)
  private tests = 0
  private totalProbability = 0

  constructor(private readonly walker: Walker) {}

  /** The mean probability of passing in all tests so far, for tuning. */
  get acceptance(): number {
    return this.totalProbability / this.tests
  }

  run(...series: Reversible[]): void {
    const { walker, position, included, test } = this
    const { counts } = walker
    const { jumpBatchesAccepted, orbitStepsAccepted } = counts
    const termValues = walker.currentTermValues()
    const known = this.hasMoved() ? undefined : this.value
    position.set(walker.position)
    included.set(walker.included)
    const backwards = walker.random.uniform() < 0.5
    const { before, after } = walker.underSurrogate(() => {
      for (const move of backwards ? series.reverse() : series) move(backwards)
    }, known)
    this.value = before
    if (!this.hasMoved()) return
    const passes = test.passes(after - before, test.everyTerm, termValues)
    this.tests++
    this.totalProbability += test.probability
    if (passes) {
      position.set(walker.position)
      this.value = after
    } else {
      walker.position.set(position)
      walker.included.set(included)
      Object.assign(counts, { jumpBatchesAccepted, orbitStepsAccepted })
    }
  }

  /** A chain's counts must not depend on which worker ran its last slice. */
  forget(): void {
    this.value = undefined
  }

  private hasMoved(): boolean {
    return this.position.some((value, at) => value !== this.walker.position[at])
  }
}
