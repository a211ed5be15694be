import type { Model } from '../models/model'
import type { InclusionPrior } from '../priors/inclusion'
import type { Slab } from '../priors/slab'

/** The posterior to sample: p(A) × slab(θ_A) × exp(−potential(θ)), over models A and positions θ. */
export interface Target {
  model: Model
  inclusion: InclusionPrior
  slab: Slab
}

/** The effects whose posterior keeps the slab's heavy tail. Under a Cauchy slab they have no mean. */
export function heavyTailedEffects({ model, slab }: Target): readonly number[] {
  return slab.heavyTailed ? model.unlimitedEffects : []
}
