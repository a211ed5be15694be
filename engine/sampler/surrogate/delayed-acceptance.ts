import { PotentialTest } from '../metropolis'
import type { Walker } from '../walker'

/**
 * Makes a series of moves under the surrogate, and keeps or undoes them all by one Metropolis test on U less the surrogate
 * (Liu 2001, section 9.4.3). That is exact if the series is reversible, so a coin decides whether it runs backwards.
 */
export class DelayedAcceptance {
  readonly test = new PotentialTest(this.walker)
  private readonly position = new Float64Array(this.walker.position.length)
  private readonly included = new Uint8Array(this.walker.included.length)

  constructor(private readonly walker: Walker) {}

  run(series: (backwards: boolean) => void): void {
    const { walker, position, included, test } = this
    const { counts } = walker
    const { jumpBatchesAccepted, orbitStepsAccepted } = counts
    const termValues = walker.currentTermValues()
    position.set(walker.position)
    included.set(walker.included)
    const change = walker.underSurrogate(() => series(walker.random.uniform() < 0.5))
    if (change === 0 && position.every((value, at) => value === walker.position[at])) return
    if (test.passes(change, test.everyTerm, termValues)) return
    walker.position.set(position)
    walker.included.set(included)
    Object.assign(counts, { jumpBatchesAccepted, orbitStepsAccepted })
  }
}
