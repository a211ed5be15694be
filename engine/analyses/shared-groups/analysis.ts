import * as z from 'zod'
import { InputError } from '../../input-error'
import { parseInput, placeIn } from '../../parse-input'
import { oddsOf } from '../../priors/inclusion-prior'
import { priorSchema } from '../../priors/schema'
import type { Analysis, CommonDataset } from '../analysis'
import type { CommonSpec } from '../common-spec'
import type { BaseParts, Comparable } from './comparable'
import { prepareGroups, type Grouped } from './dataset'
import { groupsResult, type GroupsParts } from './result'
import { differenceSchema, GROUPS_RANGE, type Comparing } from './spec'
import { groupsLayout, groupsParameters, groupsTarget, splitProbability } from './target'

const groupingSchema = z.looseObject({
  column: z.string(),
  groups: z
    .array(z.looseObject({ value: z.string(), label: z.string(), n: z.int().min(1) }))
    .min(GROUPS_RANGE.min)
    .max(GROUPS_RANGE.max),
  groupOf: z.instanceof(Uint8Array),
})

export function refuseInComparison(path: string[], why: string): never {
  throw new InputError(`${placeIn('spec', path)} cannot go with a comparison of groups: ${why}`)
}

/** One joint model of several groups, each of which has the model of the base analysis. */
export function comparisonOf<Data extends CommonDataset, Spec extends CommonSpec, Parts extends BaseParts>(
  comparable: Comparable<Data, Spec, Parts>,
): Analysis<Grouped<Data>, Comparing<Spec>, GroupsParts<Parts>> {
  const { base, defaultPrior, priorKeys } = comparable
  const ownPrior = z.object({ difference: differenceSchema(defaultPrior), ...priorKeys })
  return {
    plural: base.plural,
    specKeys: base.specKeys,
    defaultMissing: base.defaultMissing,
    priors: base.priors,

    parsePrior(input) {
      const written = parseInput(z.looseObject({}), input, 'spec', ['prior'])
      const given = Object.entries({ ...comparable.presets?.get(written.preset), ...written })
      const part = <Prior>(schema: z.ZodType<Prior>, isOwn: boolean): Prior =>
        parseInput(schema, Object.fromEntries(given.filter(([key]) => key in ownPrior.shape === isOwn)), 'spec', [
          'prior',
        ])
      return { ...part(priorSchema(base.priors), false), ...part(ownPrior, true) }
    },

    checkSpec(spec) {
      base.checkSpec?.(spec)
      if (spec.sampler.subsample) refuseInComparison(['sampler', 'subsample'], 'it has no subsampling. Remove it.')
      const always = 'it keeps every effect in the model, and selects the differences. Remove it.'
      if (spec.prior.inclusion.type === 'block') refuseInComparison(['prior', 'inclusion'], always)
      if (spec.prior.effects) refuseInComparison(['prior', 'effects'], always)
      if (spec.prior.slab.type === 'node-scale')
        refuseInComparison(['prior', 'slab'], 'the node-scale slab is for selecting edges. Choose another slab.')
    },

    prepare: (table, spec) => prepareGroups(comparable, table, spec),
    datasetSchema: z
      .looseObject({ grouping: groupingSchema })
      .refine((data) => base.datasetSchema.safeParse(data).success),
    overview: (dataset) => ({ ...base.overview?.(dataset), groups: dataset.grouping.groups }),
    parameters: (dataset, spec) =>
      groupsParameters(base.parameters(dataset, spec), dataset, groupsLayout(comparable, dataset, spec)),
    target: (dataset, spec) => groupsTarget(comparable, dataset, spec),
    priorOdds(dataset, spec) {
      const layout = groupsLayout(comparable, dataset, spec)
      const odds = oddsOf(splitProbability(spec.prior.difference, layout))
      return new Float64Array(layout.effectCount).fill(odds).fill(Infinity, 0, layout.weights)
    },
    result: (run) => groupsResult(comparable, run),
    // A run's size counts each δ as an effect.
    cost(size, spec) {
      const own = base.cost(size, spec)
      return { ...own, sampling: own.sampling + (comparable.extraSampling?.(size) ?? 0) }
    },
  }
}
