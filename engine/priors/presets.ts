import type { PriorOffer } from './schema'

const SPARSE = { type: 'beta-bernoulli', a: 1, b: 4 } as const

/** Each model's priors. The presets are the four specifications of van den Bergh and Marsman. */
export const PRIOR_OFFERS = {
  omrf: {
    slabs: ['cauchy', 'normal', 'node-scale'],
    probability: 0.5,
    sd: 1,
    presets: {
      'omrf-independent': { inclusion: SPARSE, slab: { type: 'cauchy', scale: 1 } },
      'omrf-dependent': { inclusion: SPARSE, slab: { type: 'node-scale', scale: 1, globalScale: 1, nodeScale: 1 } },
    },
  },
  riclpm: {
    slabs: ['normal', 'exchangeable'],
    probability: 0.2,
    sd: 0.35,
    presets: {
      'riclpm-independent': { inclusion: { type: 'bernoulli', probability: 0.2 }, slab: { type: 'normal', sd: 0.35 } },
      'riclpm-dependent': { inclusion: SPARSE, slab: { type: 'exchangeable', sd: 0.35, correlation: 0.25 } },
    },
  },
} satisfies Record<string, PriorOffer>
