import type { Approximation } from './approximation/fit'
import { Boomerang } from './dynamics/boomerang'
import { StickyFlow } from './events/sticky-flow'
import { InformedJumps } from './jumps'
import { OrbitStep, QUARTER_TURN } from './orbit-step'
import { recordStill, type Recorder } from './recorder'
import { TailJumps } from './tail-jumps'
import type { Target } from './target'
import { Walker } from './walker'

/** The process time of one cycle. Velocities are refreshed between cycles, so no chain has to carry one. */
export const CYCLE_TIME = QUARTER_TURN

/** Which moves make up a cycle, and their sizes. */
export interface Moves {
  /** A sticky process with reflections, or the Metropolis step in their place. That one needs the jumps. */
  flow: 'boomerang' | 'metropolis'
  jumps: boolean
  batchesPerSweep: number
  orbitAngles: Float64Array
  cellWidth: number
}

/** Composes the moves. A cycle is a sweep of tail jumps, one of informed jumps if they are on, and then a flow. */
export class Sampler {
  readonly walker: Walker
  readonly jumps: InformedJumps
  readonly orbitStep: OrbitStep
  /** The mean probability of acceptance in the last sweep of jumps. */
  jumpAcceptance = 1
  private readonly tailJumps: TailJumps
  private builtFlow?: StickyFlow

  constructor(target: Target, approximation: Approximation) {
    this.walker = new Walker(target, approximation)
    this.jumps = new InformedJumps(this.walker)
    this.orbitStep = new OrbitStep(this.walker)
    this.tailJumps = new TailJumps(this.walker)
  }

  get stickyFlow(): StickyFlow {
    return (this.builtFlow ??= new StickyFlow(this.walker, new Boomerang(this.walker)))
  }

  cycle(moves: Moves, recorder?: Recorder): void {
    this.tailJumps.sweep()
    if (moves.jumps) this.jumpAcceptance = this.jumps.sweep(moves.batchesPerSweep)
    if (moves.flow === 'metropolis') {
      this.orbitStep.run(moves.orbitAngles)
      if (recorder) this.hold(recorder)
    } else {
      this.stickyFlow.run(CYCLE_TIME, moves.cellWidth, recorder)
    }
  }

  /** The Metropolis step has no path to average over: its result stands for the whole cycle. */
  private hold(recorder: Recorder): void {
    const { position, included } = this.walker
    recorder.addStretch(CYCLE_TIME, this.walker.modelSize())
    for (let effect = 0; effect < included.length; effect++) {
      if (included[effect]) recordStill(recorder, effect, position[effect], CYCLE_TIME)
    }
  }
}
