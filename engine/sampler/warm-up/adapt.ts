import { clamp } from '../../math/vectors'
import { QUARTER_TURN } from '../orbit-step'
import { CYCLE_TIME, type Moves, type Sampler } from '../sampler'

/** Larger batches save values of U, but one effect in a tail then holds up all the others for many sweeps. */
const JUMP_ACCEPTANCE = 0.72
const ORBIT_ACCEPTANCE = 0.5
const SMALLEST_ANGLE = 0.01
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
    cellWidth: WIDEST_CELL,
  }
}

/** Runs cycles while it tunes `moves` in place. Returns the position after each, in the model's coordinates. */
export function adapt(sampler: Sampler, moves: Moves, cycles: number): Float64Array[] {
  const { walker } = sampler
  const clock = moves.flow === 'metropolis' ? undefined : sampler.stickyFlow.reflectionClock
  if (clock) {
    clock.onCellChecked = (strained) => {
      moves.cellWidth = clamp(moves.cellWidth * (strained ? CELL_SHRINKING : CELL_GROWTH), NARROWEST_CELL, WIDEST_CELL)
    }
  }
  const positions = Array.from({ length: cycles }, (_, cycle) => {
    sampler.cycle(moves)
    // Robbins–Monro steps on the log scale.
    const gain = 6 / (cycle + 5)
    if (moves.jumps) {
      const factor = Math.exp(gain * (JUMP_ACCEPTANCE - sampler.jumpAcceptance))
      moves.batchesPerSweep = clamp(moves.batchesPerSweep * factor, 1, sampler.jumps.mostBatches)
    }
    if (!clock) {
      moves.orbitAngles = moves.orbitAngles.map((angle, term) => {
        const factor = Math.exp(gain * (sampler.orbitStep.acceptance[term] - ORBIT_ACCEPTANCE))
        return clamp(angle * factor, SMALLEST_ANGLE, QUARTER_TURN)
      })
    }
    return walker.sheared.toModelCoordinates(walker.position)
  })
  if (clock) clock.onCellChecked = undefined
  return positions
}
