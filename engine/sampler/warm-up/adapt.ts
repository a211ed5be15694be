import { clamp } from '../../math/vectors'
import { hasCostlyHessian } from '../approximation/fit'
import { QUARTER_TURN } from '../orbit-step'
import { CYCLE_TIME, isSticky, type Moves, type Sampler } from '../sampler'

/** Larger batches save values of U, but one effect in a tail then holds up all the others for many sweeps. */
const JUMP_ACCEPTANCE = 0.72
const ORBIT_ACCEPTANCE = 0.5
const KICK_ACCEPTANCE = 0.85
const SMALLEST_ANGLE = 0.01
const SHORTEST_KICK_STEP = QUARTER_TURN / 100
/** Longer steps pass in the bulk, but are slow to leave a tail. That is a price worth paying only for a costly model. */
const FEWEST_KICKS = { usual: 2.5, surrogate: 1.9, costly: 1.25 }
const WIDEST_CELL = CYCLE_TIME / 2
const NARROWEST_CELL = CYCLE_TIME / 64
// Together these settle where about one cell in forty is strained.
const CELL_SHRINKING = 0.82
const CELL_GROWTH = 1.005

export function untunedMoves(termCount: number): Moves {
  return {
    flow: 'metropolis',
    jumps: true,
    batchesPerSweep: Math.max(1, termCount / 4),
    orbitAngles: new Float64Array(termCount).fill(QUARTER_TURN),
    kickStep: QUARTER_TURN / 4,
    cellWidth: WIDEST_CELL,
    nuisanceSpeed: 1,
  }
}

/**
 * Runs cycles while it tunes `moves` in place, more gently the more cycles went `before`. Returns the position after
 * each, in the model's coordinates.
 */
export function adapt(sampler: Sampler, moves: Moves, cycles: number, before = 0): Float64Array[] {
  const { flow } = moves
  const { target, surrogate } = sampler.walker
  const longestKickStep =
    QUARTER_TURN / FEWEST_KICKS[surrogate ? 'surrogate' : hasCostlyHessian(target.model) ? 'costly' : 'usual']
  const clock = isSticky(flow) ? sampler.stickyFlow(flow, moves.nuisanceSpeed).reflectionClock : undefined
  if (clock) {
    clock.onCellChecked = (strained) => {
      moves.cellWidth = clamp(moves.cellWidth * (strained ? CELL_SHRINKING : CELL_GROWTH), NARROWEST_CELL, WIDEST_CELL)
    }
  }
  const positions = Array.from({ length: cycles }, (_, cycle) => {
    sampler.cycle(moves)
    if (moves.independent) return sampler.walker.modelPosition().slice()
    // Robbins–Monro steps on the log scale.
    const factor = (surplus: number): number => Math.exp((6 * surplus) / (before + cycle + 5))
    if (moves.jumps) {
      const batches = moves.batchesPerSweep * factor(JUMP_ACCEPTANCE - sampler.jumpAcceptance)
      moves.batchesPerSweep = clamp(batches, 1, sampler.jumps.mostBatches)
    }
    if (moves.focus) {
      const batches = (moves.focusedBatches ?? 1) * factor(JUMP_ACCEPTANCE - sampler.focusedAcceptance)
      moves.focusedBatches = clamp(batches, 1, moves.focus.effects.length / 2)
    }
    if (flow === 'metropolis') {
      moves.orbitAngles = moves.orbitAngles.map((angle, term) =>
        clamp(angle * factor(sampler.orbitStep.acceptance[term] - ORBIT_ACCEPTANCE), SMALLEST_ANGLE, QUARTER_TURN),
      )
    }
    if (flow === 'hamiltonian') {
      const step = moves.kickStep * factor((sampler.kickedOrbit.test.probability - KICK_ACCEPTANCE) / 2)
      moves.kickStep = clamp(step, SHORTEST_KICK_STEP, longestKickStep)
    }
    return sampler.walker.modelPosition().slice()
  })
  if (clock) clock.onCellChecked = undefined
  return positions
}

export function shareIncluded(positions: Float64Array[], effect: number): number {
  return positions.filter((position) => position[effect] !== 0).length / positions.length
}
