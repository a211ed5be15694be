import type { State } from '../../models/model'
import type { Dynamics, PathEvent } from '../dynamics/dynamics'
import type { Walker } from '../walker'

/**
 * One clock for all excluded effects, whose rates are C_v ρ(A) f_j(0 | θ_A(t)). It thins against bounds on the speed
 * and on the density, so that neither is computed for more than the candidate, and the density may move along the path.
 */
export class UnfreezingClock {
  private readonly bounds: Float64Array
  private readonly ahead: State

  constructor(
    private readonly walker: Walker,
    private readonly dynamics: Dynamics,
  ) {
    this.bounds = new Float64Array(walker.included.length)
    this.ahead = { position: new Float64Array(walker.position.length), included: walker.included }
  }

  next(horizon: number): PathEvent | undefined {
    const { walker, dynamics, bounds, ahead } = this
    const { included, isHeld, random } = walker
    const { slab, inclusion } = walker.target
    let total = 0
    for (let effect = 0; effect < bounds.length; effect++) {
      bounds[effect] =
        included[effect] || isHeld[effect]
          ? 0
          : dynamics.meanSpeedBound(effect) * slab.densityAtZeroBound(effect, walker)
      total += bounds[effect]
    }
    if (total === 0) return undefined
    const rate = total * inclusion.additionOdds(walker.modelSize())
    for (let time = random.exponential() / rate; time < horizon; time += random.exponential() / rate) {
      const index = random.weightedIndex(bounds, bounds.length, total)
      dynamics.positionAt(time, ahead.position)
      const flux = dynamics.meanSpeed(index) * slab.densityAtZero(index, ahead)
      if (random.uniform() * bounds[index] < flux) return { time, index }
    }
    return undefined
  }
}
