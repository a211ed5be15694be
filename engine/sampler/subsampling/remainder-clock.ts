import { coordinatesOf, type FactorSplit } from '../../models/model'
import type { Dynamics, PathEvent } from '../dynamics/dynamics'
import type { Walker } from '../walker'

/** A bound grows along the path, so it is renewed after this much time. */
const CELL_WIDTH = 0.2

/**
 * Subsampling for reflections. Q and the slab reflect at their exact rate, and each factor at the rate of its own
 * remainder, max(0, v′∇R), with that same gradient. The rates add up to a process with the unchanged target. This clock
 * thins the factors' rates, against a bound that holds for every factor of a term.
 */
export class RemainderClock {
  /** ∇R of the factor that fired last, in sheared coordinates. */
  readonly gradient: Float64Array
  private readonly coordinates: Int32Array[]
  /** For each term and each of its coordinates, the spread of a unit step in that sheared coordinate. */
  private readonly unitSpreads: Float64Array[]
  // In the model's coordinates, the offset from the anchor at time t is start + travel(t) velocity + bend(t) pull.
  private readonly start: Float64Array
  private readonly velocity: Float64Array
  private readonly pull: Float64Array
  private readonly shearedPull: Float64Array
  private readonly offset: Float64Array
  private readonly candidate: Float64Array
  private readonly rates: Float64Array

  constructor(
    private readonly walker: Walker,
    private readonly split: FactorSplit,
    private readonly dynamics: Dynamics,
  ) {
    const vector = (): Float64Array => new Float64Array(walker.position.length)
    this.gradient = vector()
    this.start = vector()
    this.velocity = vector()
    this.pull = vector()
    this.shearedPull = vector()
    this.offset = vector()
    this.candidate = vector()
    this.rates = new Float64Array(dynamics.rateCount)
    this.coordinates = walker.target.model.terms.map(coordinatesOf)
    const unit = vector()
    this.unitSpreads = this.coordinates.map((coordinates, term) =>
      Float64Array.from(coordinates, (at) => {
        unit[at] = 1
        walker.sheared.unshearTerm(term, unit, this.offset, 0)
        unit[at] = 0
        return split.spread(term, this.offset)
      }),
    )
  }

  next(horizon: number): PathEvent | undefined {
    const { centre, straight } = this.dynamics
    const { position } = this.walker
    if (!straight) for (let at = 0; at < position.length; at++) this.shearedPull[at] = centre[at] - position[at]
    let first: PathEvent | undefined
    for (let term = 0; term < this.coordinates.length; term++) {
      first = this.nextOfTerm(term, first?.time ?? horizon) ?? first
    }
    return first
  }

  private nextOfTerm(term: number, horizon: number): PathEvent | undefined {
    const { walker, split, dynamics, start, velocity, pull } = this
    const { random, sheared } = walker
    const coordinates = this.coordinates[term]
    sheared.unshearTerm(term, walker.position, start, 1)
    for (let i = 0; i < coordinates.length; i++) start[coordinates[i]] -= split.anchor[coordinates[i]]
    sheared.unshearTerm(term, dynamics.velocity, velocity, 0)
    if (!dynamics.straight) sheared.unshearTerm(term, this.shearedPull, pull, 0)
    walker.counts.algebra += 100 * coordinates.length
    const startSpread = split.spread(term, start)
    const velocitySpread = split.spread(term, velocity)
    const pullSpread = dynamics.straight ? 0 : split.spread(term, pull)
    const speed = dynamics.rateCount > 1 ? this.summedSpeeds(term) : velocitySpread

    for (let from = 0; from < horizon; from += CELL_WIDTH) {
      const to = Math.min(horizon, from + CELL_WIDTH)
      // Up to a quarter turn, travel and bend only grow.
      const travel = dynamics.travel(to)
      const steepest = split.steepnessBound(startSpread + travel * velocitySpread + dynamics.bend(to) * pullSpread)
      const fastest = speed + travel * pullSpread
      const rate = split.factorCount(term) * steepest * fastest
      for (let time = from + random.exponential() / rate; time < to; time += random.exponential() / rate) {
        const index = this.thin(term, time, steepest, fastest)
        if (index !== undefined) return { time, index }
      }
    }
    return undefined
  }

  /** Draws a factor. Returns which rate fires, if one does. */
  private thin(term: number, time: number, steepest: number, fastest: number): number | undefined {
    const { walker, split, dynamics, start, velocity, pull, offset, candidate, rates } = this
    const { random, counts } = walker
    const coordinates = this.coordinates[term]
    const travel = dynamics.travel(time)
    const bend = dynamics.bend(time)
    for (let i = 0; i < coordinates.length; i++) {
      const at = coordinates[i]
      offset[at] = start[at] + travel * velocity[at] + bend * pull[at]
    }
    const level = random.uniform() * steepest
    const steepness = split.steepness(term, random.index(split.factorCount(term)), offset, level)
    counts.factorEvaluations++
    if (steepness <= level) return undefined

    candidate.fill(0)
    split.addRemainderGradient(candidate)
    walker.sheared.shearGradient(term, walker.included, candidate)
    for (const effect of walker.target.model.terms[term].effects) candidate[effect] *= walker.included[effect]
    dynamics.ratesOf(candidate, time, rates)
    counts.thinningProposals++
    let total = 0
    let fired: number | undefined
    for (let index = 0; index < rates.length; index++) {
      total += Math.max(0, rates[index])
      if (total > level * fastest) fired ??= index
    }
    if (total > steepest * fastest) counts.boundViolations++
    if (fired !== undefined) this.gradient.set(candidate)
    return fired
  }

  /** Where each coordinate has a rate of its own, their sum needs the sum of the coordinates' spreads. */
  private summedSpeeds(term: number): number {
    const coordinates = this.coordinates[term]
    let total = 0
    for (let i = 0; i < coordinates.length; i++) {
      total += Math.abs(this.dynamics.velocity[coordinates[i]]) * this.unitSpreads[term][i]
    }
    return total
  }
}
