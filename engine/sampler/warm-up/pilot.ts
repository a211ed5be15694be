import { quantile } from '../../math/vectors'
import { workOf, zeroCounts, type Counts } from '../counts'
import type { Moves, Sampler } from '../sampler'

/** How a set of moves did in a short run. */
export interface Pilot {
  counts: Counts
  workPerCycle: number
  /** The mean squared step of the slower coordinates, where 1 is an independent draw in every cycle. */
  mobility: number
}

const PILOT_CYCLES = 24
/** A run is as slow as its slow coordinates, but the very slowest is too noisy to read from a pilot. */
const SLOW_QUANTILE = 0.1

export function runPilot(sampler: Sampler, moves: Moves): Pilot {
  const { walker } = sampler
  const { position, included, quadratic } = walker
  const squaredSteps = new Float64Array(position.length)
  const cyclesIncluded = new Float64Array(included.length)
  walker.counts = zeroCounts()
  for (let cycle = 0; cycle < PILOT_CYCLES; cycle++) {
    const before = position.slice()
    sampler.cycle(moves)
    position.forEach((value, at) => (squaredSteps[at] += (value - before[at]) ** 2))
    included.forEach((value, effect) => (cyclesIncluded[effect] += value))
  }
  // Steps count in standard deviations under Q. An effect that is mostly excluded says little about them.
  const mobilities = squaredSteps
    .map((total, at) => total * (at < included.length ? quadratic.diagonal[at] + quadratic.ridge[at] : 1))
    .filter((_, at) =>
      at >= included.length
        ? at < walker.target.model.dimension
        : cyclesIncluded[at] > PILOT_CYCLES / 2 && !walker.isHeld[at],
    )
    .sort()
  return {
    counts: walker.counts,
    workPerCycle: workOf(walker.counts, walker.target.model) / PILOT_CYCLES,
    mobility: mobilities.length > 0 ? Math.min(1, quantile(mobilities, SLOW_QUANTILE) / (2 * PILOT_CYCLES)) : 1,
  }
}
