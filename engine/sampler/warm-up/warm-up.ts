import { Random } from '../../math/random'
import { quantile } from '../../math/vectors'
import type { State } from '../../models/model'
import { fitApproximation, type Approximation } from '../approximation/fit'
import { VALUES_PER_GRADIENT } from '../counts'
import { CYCLE_TIME, Sampler, type Moves } from '../sampler'
import { heavyTailedEffects, type Target } from '../target'
import type { ChainState } from '../walker'
import { adapt, untunedMoves } from './adapt'
import { findMode } from './mode'
import { runPilot, type Pilot } from './pilot'

export interface SamplerChoice {
  method: 'auto' | 'boomerang'
  jumps: boolean
  seed: number
}

/** What warm-up learned, as plain data. All chains share it, and it never changes afterwards. */
export interface Tuning {
  approximation: Approximation
  moves: Moves
  workPerCycle: number
  /** Roughly how many cycles an effect stays in or out of the model once it has switched. */
  cyclesPerSwitch: number
}

/** After each of these runs of cycles, Q is fitted again to the run's draws. */
const REFIT_AFTER = [16, 32]
const FINAL_TUNING_CYCLES = 40
const UNCORRECTED_SWEEPS = 3
const BURN_IN_CYCLES = 24
/** Thinning needs at least the ends of two cells, and one proposal, in a cycle. */
const FEWEST_GRADIENTS_PER_CYCLE = 4

export function warmUp(target: Target, choice: SamplerChoice): Tuning {
  const moves = untunedMoves(target.model.terms.length)
  let { approximation, sampler } = startAtTypicalMode(target, Random.seeded(choice.seed))
  for (const cycles of REFIT_AFTER) {
    const positions = adapt(sampler, moves, cycles)
    approximation = fitApproximation(target, positions.slice(cycles / 4), heavyTailedEffects(target))
    const { included, random } = sampler.walker
    sampler = samplerAt(target, approximation, { position: positions[cycles - 1], included }, random)
  }
  adapt(sampler, moves, FINAL_TUNING_CYCLES)
  const chosen = chooseFlow(sampler, moves, choice)
  return {
    approximation,
    moves: chosen.moves,
    workPerCycle: chosen.pilot.workPerCycle,
    cyclesPerSwitch: choice.jumps ? jumpSwitchCycles(chosen.pilot) : stickySwitchCycles(sampler),
  }
}

/**
 * A chain's own start. Chains begin with different shares of the effects included, from none to all, and each finds
 * its own way from there, so that R-hat can show it when they end up in different places.
 */
export function startChain(sampler: Sampler, moves: Moves, seed: number, chain: number): ChainState {
  const { walker } = sampler
  const random = Random.seeded(seed, chain + 1)
  const share = [0, 1, 1 / 3, 2 / 3][chain % 4]
  const included = walker.included.map(() => (random.uniform() < share ? 1 : 0))
  const position = walker.position.map((_, at) => {
    if (at >= included.length) return random.normal()
    return included[at] ? random.normal() / Math.sqrt(walker.quadratic.diagonal[at] + walker.quadratic.ridge[at]) : 0
  })
  walker.load({ position, included, random: random.state })
  for (let sweep = 0; sweep < UNCORRECTED_SWEEPS; sweep++) sampler.jumps.sweepUncorrected()
  for (let cycle = 0; cycle < BURN_IN_CYCLES; cycle++) sampler.cycle({ ...moves, jumps: true })
  return walker.save()
}

/** The full model overfits when there are many effects, so its mode only serves to find a typical model. */
function startAtTypicalMode(target: Target, random: Random): { approximation: Approximation; sampler: Sampler } {
  const everything = new Uint8Array(target.model.effectCount).fill(1)
  const full = findMode(target, { position: target.model.start(), included: everything })
  const { walker, jumps } = samplerAt(target, full.approximation, { ...full, included: everything }, random)
  for (let sweep = 0; sweep < UNCORRECTED_SWEEPS; sweep++) jumps.sweepUncorrected()
  const { included } = walker
  const { position, approximation } = findMode(target, {
    position: walker.sheared.toModelCoordinates(walker.position),
    included,
  })
  return { approximation, sampler: samplerAt(target, approximation, { position, included }, walker.random) }
}

function samplerAt(target: Target, approximation: Approximation, state: State, random: Random): Sampler {
  const sampler = new Sampler(target, approximation)
  const position = sampler.walker.sheared.fromModelCoordinates(state.position)
  sampler.walker.load({ position, included: state.included, random: random.state })
  return sampler
}

/** `auto` takes the flow that moves furthest for its work. */
function chooseFlow(sampler: Sampler, tuned: Moves, { method, jumps }: SamplerChoice): { moves: Moves; pilot: Pilot } {
  const tryReflections = (): { moves: Moves; pilot: Pilot } => {
    const moves: Moves = { ...tuned, flow: 'boomerang', jumps }
    adapt(sampler, moves, FINAL_TUNING_CYCLES)
    return { moves, pilot: runPilot(sampler, moves) }
  }
  if (method === 'boomerang' || !jumps) return tryReflections()

  const speed = ({ mobility, workPerCycle }: Pilot): number => mobility / workPerCycle
  const metropolis = { moves: tuned, pilot: runPilot(sampler, tuned) }
  const thinningWork = FEWEST_GRADIENTS_PER_CYCLE * VALUES_PER_GRADIENT * sampler.walker.target.model.valueWork
  const bestCaseForReflections = 1 / (metropolis.pilot.workPerCycle + thinningWork)
  if (speed(metropolis.pilot) >= bestCaseForReflections) return metropolis
  const reflections = tryReflections()
  // A Metropolis step that crawls is judged on a few accepted moves, so its pilot gets as much work as the other had.
  metropolis.pilot = runPilot(
    sampler,
    tuned,
    Math.max(1, reflections.pilot.workPerCycle / metropolis.pilot.workPerCycle),
  )
  return speed(reflections.pilot) > speed(metropolis.pilot) ? reflections : metropolis
}

function jumpSwitchCycles({ counts }: Pilot): number {
  return (2 * (counts.jumpBatches + 1)) / (counts.jumpBatchesAccepted + 1)
}

/** The mean time that a typical effect stays frozen. */
function stickySwitchCycles({ walker, stickyFlow }: Sampler): number {
  const { slab, inclusion, model } = walker.target
  const odds = inclusion.additionOdds(Math.min(walker.modelSize(), model.effectCount - 1))
  const rates = Float64Array.from(
    walker.included,
    (_, effect) => odds * stickyFlow.dynamics.meanSpeedBound(effect) * slab.densityAtZeroBound(effect, walker),
  )
  return 2 + 1 / (quantile(rates.sort(), 0.5) * CYCLE_TIME)
}
