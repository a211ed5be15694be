import { bernoulli, betaBernoulli, type InclusionPrior } from './inclusion'
import type { PriorSpec } from './schema'
import { CauchySlab, NormalSlab, type Slab } from './slab'

export function createInclusionPrior(spec: PriorSpec['inclusion'], effectCount: number): InclusionPrior {
  switch (spec.type) {
    case 'bernoulli':
      return bernoulli(spec.probability)
    case 'beta-bernoulli':
      return betaBernoulli(spec.a, spec.b, effectCount)
  }
}

export function createSlab(spec: PriorSpec['slab']): Slab {
  switch (spec.type) {
    case 'cauchy':
      return new CauchySlab(spec.scale)
    case 'normal':
      return new NormalSlab(spec.sd)
  }
}
