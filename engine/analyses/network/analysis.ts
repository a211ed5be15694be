import * as z from 'zod'
import { InputError } from '../../input-error'
import { clamp } from '../../math/vectors'
import { FINEST_PRECISION } from '../../sampler/warm-up/calibrate'
import { listed, quoted } from '../../words'
import type { Analysis } from '../analysis'
import { nodeSchema } from '../result-schema'
import { prepareOrdinalDataset, type OrdinalDataset } from './dataset'
import { BAD_SKEWNESS, skewnessOf } from './kind-notes'
import { FEWEST_PERSONS_PER_ITEM } from './model/full/likelihood'
import { areSeparated } from './model/separation'
import { continuousNodes, hasExactLikelihood, isOrdinalOnly, layoutOf, networkParameters } from './parameters'
import { truncatedPrior } from './prior-odds'
import { networkResult, type NetworkParts } from './result'
import { NETWORK_KEYS, NETWORK_PRIORS, type NetworkSpec } from './spec'
import { networkTarget } from './target'

/** Beyond about this many persons, subsampling keeps the cost of the chains level. */
const SUBSAMPLED_PERSONS = 5000
/** The full likelihood's time over the pseudolikelihood's, and the memory of its correction, which is a dense matrix. */
const FULL_LIKELIHOOD = { slowdown: 1.8, bytesPerPairOfEffects: 12 }
const LONGEST_HESSIAN_SECONDS = 100
/** In a mixed network Q is dense too. */
const DENSE_BYTES_PER_PAIR_OF_EFFECTS = 60

export const network = {
  plural: 'networks',
  specKeys: NETWORK_KEYS,
  defaultMissing: 'listwise',
  priors: NETWORK_PRIORS,

  prepare(table, options, trace) {
    const dataset = prepareOrdinalDataset(table, options, trace)
    const { items, scores } = dataset
    if (options.sampler?.subsample && !isOrdinalOnly(dataset)) {
      throw new InputError(
        'A network with continuous variables or Blume-Capel items has no subsampling. Turn it off ("subsample" in a spec).',
      )
    }
    if (dataset.persons < FEWEST_PERSONS_PER_ITEM * items.length) {
      dataset.warnings.push(
        `There are too few participants for so many items: ${dataset.persons} for ${items.length}. The sample is too ` +
          'small to tell edges from chance, and the results will mostly reflect the prior. Use fewer items, or at least ' +
          `${FEWEST_PERSONS_PER_ITEM} participants for each item.`,
      )
    }
    const separated = layoutOf(dataset)
      .edges.filter((ends) => ends.every((node) => !items[node].continuous))
      .filter(([first, second]) => areSeparated(scores[first], scores[second], items[first].categories.length))
      .map(([first, second]) => `${quoted(items[first].name)} with ${quoted(items[second].name)}`)
    if (separated.length > 0) {
      dataset.warnings.push(
        `Nothing in the data limits the weight of ${listed(separated)}: the responses to one never go against the order ` +
          'of the other. Such a weight reflects the prior, and under a Cauchy slab it may have no mean. ' +
          'Use the Normal slab, or leave one of the two items out.',
      )
    }
    return dataset
  },

  datasetSchema: z.looseObject({
    kind: z.literal('ordinal'),
    items: z.array(nodeSchema.extend({ categories: z.array(z.number()) })),
    scores: z.array(z.instanceof(Uint8Array)),
    values: z.array(z.instanceof(Float32Array)).optional(),
  }),

  overview: ({ items, values = [] }) => ({
    continuous: continuousNodes({ items }).length,
    hasExactLikelihood: hasExactLikelihood({ items }),
    skewed: items.flatMap(({ name, renamedFrom, continuous }, node) =>
      continuous?.rankNormal === false && Math.abs(skewnessOf(Float64Array.from(values[node]))) > BAD_SKEWNESS
        ? (renamedFrom ?? name)
        : [],
    ),
  }),

  parameters: networkParameters,

  target: networkTarget,
  priorOdds: (dataset, spec) => truncatedPrior(dataset, spec).odds,
  clusterWeights: (dataset, spec) => truncatedPrior(dataset, spec).clusterWeights,
  result: networkResult,

  cost({ persons, nodes: { length: nodes }, effects }, { sampler, likelihood, continuous = [] }) {
    const sampled = (sampler.subsample ?? sampler.method === 'auto') ? Math.min(persons, SUBSAMPLED_PERSONS) : persons
    const factor = likelihood === 'full' ? FULL_LIKELIHOOD.slowdown : 1
    const slowdown = { auto: 500, boomerang: 500, bps: 1000, zigzag: 2000, 'reversible-jump': 10 }
    if (continuous.length > 0) {
      const isGaussian = continuous.length === nodes
      return {
        warmUp: isGaussian ? 0 : factor * effects ** 2 * 5e-5,
        sampling: 1 + (isGaussian ? nodes ** 2 * 4e-3 : factor * effects ** 2 * 4e-4),
        bytesPerWorker: isGaussian ? 0 : DENSE_BYTES_PER_PAIR_OF_EFFECTS * effects ** 2,
        slowdown,
      }
    }
    const hessian = Math.min(effects ** 2 * 8e-6, LONGEST_HESSIAN_SECONDS)
    const simulation = likelihood === 'full' ? 0.05 * nodes ** 1.3 + hessian + sampled * nodes ** 2 * 2e-6 : 0
    return {
      warmUp:
        simulation * (0.01 / clamp(sampler.precision, FINEST_PRECISION, 0.02)) ** 2 +
        factor * (persons * nodes ** 3 * 2.5e-9 + effects ** 2 * 1e-7),
      sampling: factor * (0.5 + effects ** 0.9 * 0.009 + sampled * nodes ** 2 * 7e-7),
      bytesPerWorker: likelihood === 'full' ? FULL_LIKELIHOOD.bytesPerPairOfEffects * effects ** 2 : 0,
      slowdown,
    }
  },
} satisfies Analysis<OrdinalDataset, NetworkSpec, NetworkParts>
