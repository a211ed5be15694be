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

/** The time of each method over that of `auto`, without informed jumps and with them. */
const SLOWDOWN = {
  auto: [50, 1],
  boomerang: [50, 3],
  bps: [100, 8],
  zigzag: [300, 40],
  'reversible-jump': [10, 5],
}
const BYTES_PER_WORKER = 80e6
/** A chain keeps up to 128 batches of three doubles, and 1,024 draws of one float, for each effect. */
const BYTES_PER_EFFECT_AND_CHAIN = 128 * 24 + 1024 * 4

/** A run's rough cost before it starts, from formulas fitted to simulated data. It is good to a factor of about three. */
export function estimateCost(size: RunSize, cores: number): { seconds: number; bytes: number } {
  const { model, persons, nodes, effects, sampler } = size
  const workers = Math.min(cores, sampler.chains)
  const [warmUp, sampling] =
    model === 'omrf'
      ? [persons * nodes ** 3 * 2e-8 + effects ** 2 * 1e-6, persons * nodes ** 2 * 4e-6 + effects ** 2 * 6e-6]
      : [nodes ** 4 * 1e-3, nodes ** 3 * 0.05]
  const factor = SLOWDOWN[sampler.method][Number(sampler.jumps)] * (0.01 / sampler.precision) ** 2
  return {
    seconds: 0.5 + warmUp + (sampling * factor) / workers,
    bytes:
      (1 + workers) * (BYTES_PER_WORKER + 10 * persons * nodes) +
      3 * BYTES_PER_EFFECT_AND_CHAIN * effects * sampler.chains,
  }
}
