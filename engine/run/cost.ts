import type { RunSize } from '../analyses/analysis'
import { analysisOf } from '../analyses/registry'
import type { Spec } from './spec'

/** The choices that decide a run's cost. The others need not be valid yet. */
export type PlannedSpec = Pick<Spec, 'model' | 'sampler'> & { prior?: { inclusion?: { type: string } } }

/** The time of each method with informed jumps, over that of `auto`. */
const SLOWDOWN = { auto: 1, boomerang: 4, bps: 9, zigzag: 65, 'reversible-jump': 15 }
/** Of a prior whose own parameters the chains must explore too. */
const INCLUSION_SLOWDOWN: Record<string, number | undefined> = { block: 4 }
const BYTES_PER_WORKER = 65e6
/** A chain keeps up to 128 batches of three doubles, and 1,024 draws of one float, for each effect. */
const BYTES_PER_EFFECT_AND_CHAIN = 128 * 24 + 1024 * 4

/** A run's rough cost before it starts, from formulas matched to timed runs. */
export function estimateCost(
  spec: PlannedSpec,
  size: RunSize,
  cores: number,
): { seconds: number; warmUpSeconds: number; bytes: number } {
  const { method, jumps, chains, precision } = spec.sampler
  const { warmUp, sampling, bytesPerWorker, slowdown } = analysisOf(spec).cost(size, spec as Spec)
  const workers = Math.min(cores, chains)
  const prior = INCLUSION_SLOWDOWN[spec.prior?.inclusion?.type ?? ''] ?? 1
  const factor = prior * (jumps ? SLOWDOWN : slowdown)[method] * (0.01 / precision) ** 2
  return {
    seconds: 0.6 + warmUp + (sampling * factor) / workers,
    warmUpSeconds: warmUp,
    bytes:
      (1 + workers) * (BYTES_PER_WORKER + 10 * size.persons * size.nodes.length) +
      3 * BYTES_PER_EFFECT_AND_CHAIN * size.effects * chains +
      workers * bytesPerWorker,
  }
}
