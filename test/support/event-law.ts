import { expectWithinError } from './sampling'

const DRAWS = 20_000
const STEPS = 300

/** Checks that `next(horizon)` gives the first event of a Poisson process with this rate. Returns its chance of none. */
export function expectFirstEventLaw(next, rateAt, horizon) {
  const times = Array.from({ length: DRAWS }, () => next(horizon)?.time ?? Infinity)
  let hazard = 0
  for (let step = 1; step <= STEPS; step++) {
    hazard += (rateAt(((step - 0.5) * horizon) / STEPS) * horizon) / STEPS
    if (step % (STEPS / 3) !== 0) continue
    const exact = Math.exp(-hazard)
    const share = times.filter((time) => time > (step * horizon) / STEPS).length / DRAWS
    expectWithinError(share, exact, Math.sqrt((exact * (1 - exact)) / DRAWS), `no event in ${step} steps`)
  }
  return Math.exp(-hazard)
}
