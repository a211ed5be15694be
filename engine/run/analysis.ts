import type { Dataset } from '../models/family'
import { modelFamilies } from '../models/registry'
import type { History } from '../posterior/history'
import { Posterior } from '../posterior/posterior'
import { BatchLayout } from '../posterior/time-averages'
import { createInclusionPrior, createSlab } from '../priors/registry'
import type { Target } from '../sampler/target'
import type { Spec } from './spec'

/** All that determines a run's numbers. */
export interface Analysis {
  dataset: Dataset
  spec: Spec
}

export function buildTarget({ dataset, spec }: Analysis): Target {
  const model = modelFamilies[spec.model].build(dataset)
  return {
    model,
    inclusion: createInclusionPrior(spec.prior.inclusion, model.effectCount),
    slab: createSlab(spec.prior.slab),
  }
}

export function posteriorOf({ dataset, spec }: Analysis, histories: History[], cyclesPerSwitch: number): Posterior {
  const { effects, nuisance } = modelFamilies[spec.model].parameters(dataset)
  return new Posterior(new BatchLayout(effects.length, effects.length + nuisance.length), histories, cyclesPerSwitch)
}
