import { prepareOrdinalDataset, type OrdinalDataset } from '../../data/ordinal-dataset'
import { listed, quoted } from '../../words'
import type { ModelFamily } from '../family'
import { omrfLayout } from './layout'
import { OmrfModel } from './model'
import { areSeparated } from './separation'

const categoryCounts = ({ items }: OrdinalDataset): number[] => items.map(({ categories }) => categories.length)

export const omrf: ModelFamily = {
  prepare(table, options) {
    const dataset = prepareOrdinalDataset(table, options)
    const { items, scores } = dataset
    const separated = omrfLayout(categoryCounts(dataset))
      .edges.filter(([first, second]) => areSeparated(scores[first], scores[second], items[first].categories.length))
      .map(([first, second]) => `${quoted(items[first].name)} with ${quoted(items[second].name)}`)
    if (separated.length > 0) {
      dataset.warnings.push(
        `Nothing in the data limits the weight of ${listed(separated)}: the answers to one never go against the order ` +
          'of the other. Such a weight reflects the prior, and under a Cauchy slab it may have no mean. ' +
          'Use the Normal slab, or leave one of the two items out.',
      )
    }
    return dataset
  },

  build: (dataset) => new OmrfModel(dataset.scores, categoryCounts(dataset)),

  parameters(dataset) {
    const { items } = dataset
    return {
      effects: omrfLayout(categoryCounts(dataset)).edges.map(([a, b]) => ({ from: items[a].name, to: items[b].name })),
      nuisance: items.flatMap(({ name, categories }) =>
        categories.slice(1).map((category) => ({ item: name, category })),
      ),
    }
  },
}
