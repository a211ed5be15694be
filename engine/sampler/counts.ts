import type { Model } from '../models/model'

const ZERO = {
  /** Values of single terms of the potential, and its gradients, over all the data. */
  termValues: 0,
  gradients: 0,
  /** The same for a surrogate, which with subsampling is Q, and the single factors that subsampling looked at. */
  surrogateValues: 0,
  surrogateGradients: 0,
  factorEvaluations: 0,
  /** Rough multiplications outside the model. */
  algebra: 0,
  reflections: 0,
  freezes: 0,
  unfreezes: 0,
  /** Times that thinning checked the rate of a reflection, and times that it was above its bound. */
  thinningProposals: 0,
  boundViolations: 0,
  jumpBatches: 0,
  jumpBatchesAccepted: 0,
  orbitSteps: 0,
  orbitStepsAccepted: 0,
  /** Reversible jump's proposals to add or drop an effect. */
  switches: 0,
  switchesAccepted: 0,
}

/** What a chain did. Tuning reads these counts and never the clock, so that a seed fixes the result. */
export type Counts = typeof ZERO

export function zeroCounts(): Counts {
  return { ...ZERO }
}

export function addCounts(total: Counts, more: Counts): void {
  for (const key of Object.keys(total) as (keyof Counts)[]) total[key] += more[key]
}

/** A gradient costs about this many values. */
export const VALUES_PER_GRADIENT = 3
const SURROGATE_WORK_PER_COORDINATE = 50
const WORK_PER_FACTOR = 400

export function workOf(counts: Counts, { terms, valueWork, dimension }: Model): number {
  const inValues = (values: number, gradients: number): number =>
    values / terms.length + VALUES_PER_GRADIENT * gradients
  return (
    inValues(counts.termValues, counts.gradients) * valueWork +
    inValues(counts.surrogateValues, counts.surrogateGradients) * SURROGATE_WORK_PER_COORDINATE * dimension +
    WORK_PER_FACTOR * counts.factorEvaluations +
    counts.algebra
  )
}
