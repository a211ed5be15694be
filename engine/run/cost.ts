import type { ModelName } from '../models/registry'
import type { Spec } from './spec'

export interface RunSize {
  model: ModelName
  persons: number
  /** Items or variables, and the possible effects between them. */
  nodes: number
  effects: number
  sampler: Spec['sampler']
}

/** The time of each method over that of `auto`: with informed jumps, and for each model without them. */
const SLOWDOWN = {
  auto: { jumps: 1, omrf: 800, riclpm: 25 },
  boomerang: { jumps: 3, omrf: 800, riclpm: 25 },
  bps: { jumps: 6, omrf: 1000, riclpm: 30 },
  zigzag: { jumps: 30, omrf: 4000, riclpm: 80 },
  'reversible-jump': { jumps: 5, omrf: 5, riclpm: 3 },
}
/** Beyond about this many persons, subsampling keeps the cost of a network's chains level. */
const SUBSAMPLED_PERSONS = 5000
const BYTES_PER_WORKER = 80e6
/** A chain keeps up to 128 batches of three doubles, and 1,024 draws of one float, for each effect. */
const BYTES_PER_EFFECT_AND_CHAIN = 128 * 24 + 1024 * 4

/** A run's rough cost before it starts, from formulas matched to a few timed runs. It gives the order of magnitude. */
export function estimateCost(size: RunSize, cores: number): { seconds: number; bytes: number } {
  const { model, persons, nodes, effects, sampler } = size
  const workers = Math.min(cores, sampler.chains)
  const sampled = (sampler.subsample ?? sampler.method === 'auto') ? Math.min(persons, SUBSAMPLED_PERSONS) : persons
  const [warmUp, sampling] =
    model === 'omrf'
      ? [persons * nodes ** 3 * 2e-8 + effects ** 2 * 1e-6, sampled * nodes ** 2 * 4e-6 + effects ** 2 * 6e-6]
      : [nodes ** 4 * 1e-3, nodes ** 3 * 0.05]
  const factor = SLOWDOWN[sampler.method][sampler.jumps ? 'jumps' : model] * (0.01 / sampler.precision) ** 2
  return {
    seconds: 0.5 + warmUp + (sampling * factor) / workers,
    bytes:
      (1 + workers) * (BYTES_PER_WORKER + 10 * persons * nodes) +
      3 * BYTES_PER_EFFECT_AND_CHAIN * effects * sampler.chains,
  }
}
