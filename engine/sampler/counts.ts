import type { Model } from '../models/model'

const ZERO = {
  /** Values of single terms of the potential. */
  termValues: 0,
  gradients: 0,
  /** Rough multiplications outside the model. */
  algebra: 0,
  reflections: 0,
  freezes: 0,
  unfreezes: 0,
  /** Times that thinning proposed a reflection, and times that the rate there was above its bound. */
  thinningProposals: 0,
  boundViolations: 0,
  jumpBatches: 0,
  jumpBatchesAccepted: 0,
  orbitSteps: 0,
  orbitStepsAccepted: 0,
}

/** What a chain did. Tuning reads these counts and never the clock, so that a seed fixes the result. */
export type Counts = typeof ZERO

export function zeroCounts(): Counts {
  return { ...ZERO }
}

export function addCounts(total: Counts, more: Counts): void {
  for (const key of Object.keys(total) as (keyof Counts)[]) total[key] += more[key]
}

/** A gradient with its directional curvature costs about this many values. */
export const VALUES_PER_GRADIENT = 3

export function workOf({ termValues, gradients, algebra }: Counts, model: Model): number {
  return (termValues / model.terms.length + VALUES_PER_GRADIENT * gradients) * model.valueWork + algebra
}
