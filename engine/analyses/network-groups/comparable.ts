import { InputError } from '../../input-error'
import { counted, listed, quoted } from '../../words'
import { network } from '../network/analysis'
import { MISSING_SCORE, type OrdinalDataset } from '../network/dataset'
import { FEWEST_PERSONS_PER_ITEM } from '../network/model/full/likelihood'
import { continuousNodes } from '../network/parameters'
import type { NetworkParts } from '../network/result'
import type { NetworkSpec } from '../network/spec'
import type { Comparable } from '../shared-groups/comparable'
import { priorScale } from '../shared-groups/spec'
import { thresholdTie } from './threshold-tie'

/** docs/manual/groups.md has the simulation behind these. */
const NETWORK_DIFFERENCE = { probability: 0.2, sd: 2 }
const THRESHOLD_DIFFERENCE_SD = 5

export const comparableNetwork: Comparable<OrdinalDataset, NetworkSpec, NetworkParts> = {
  base: network,
  defaultPrior: NETWORK_DIFFERENCE,
  presets: new Map([['bgms-0.2', { difference: { probability: 0.5, sd: 2 }, thresholdDifferenceSd: 1 }]]),
  priorKeys: { thresholdDifferenceSd: priorScale.default(THRESHOLD_DIFFERENCE_SD) },
  tie: ({ prior }) => thresholdTie(prior.thresholdDifferenceSd ?? THRESHOLD_DIFFERENCE_SD),
  extraSampling: ({ nodes, persons }) => (0.04 * nodes.length ** 3) / Math.sqrt(Math.min(persons, 2000)),
  words: { own: 'thresholds' },
  commonParts: ['likelihood', 'items'],

  checkGroup({ items, scores, persons }, group) {
    const continuous = continuousNodes({ items }).map(({ name }) => quoted(name))
    if (continuous.length > 0) {
      throw new InputError(
        `Groups cannot be compared in a network with continuous variables, here ${listed(continuous)}. Leave those out, ` +
          'or estimate each group’s network by itself, with a filter ("filters" in a spec).',
      )
    }
    const unused = items.flatMap(({ name, categories, neutral }, item) => {
      const given = new Set(scores[item])
      given.delete(MISSING_SCORE)
      if (given.size < 2) {
        const flaw = given.size === 0 ? 'nobody answered it' : `every response is ${categories[[...given][0]]}`
        throw new InputError(
          `${quoted(name)} is constant in ${group}: ${flaw}. Its edges cannot be estimated there. Leave out that item, or that group.`,
        )
      }
      const others = categories.filter((_, score) => !given.has(score))
      return others.length > 0 && neutral === undefined ? [`${listed(others, 11, 'or')} to ${quoted(name)}`] : []
    })
    return [
      persons < FEWEST_PERSONS_PER_ITEM * items.length &&
        `There are too few participants in ${group} for so many items: ${persons} for ${items.length}. Its differences will mostly ` +
          `be inconclusive. Use fewer items, or at least ${counted(FEWEST_PERSONS_PER_ITEM, 'participant')} for each item.`,
      unused.length > 0 &&
        `Nobody in ${group} responded ${listed(unused, 6)}. Such a response stays on the scale for all groups, and its ` +
          'threshold in that group reflects the prior. The edges are estimated from the other responses.',
    ].filter((note) => note !== false)
  },
}
