import { prepareOrdinalDataset, type OrdinalDataset } from '../../data/ordinal-dataset'
import { listed, quoted } from '../../words'
import type { ModelFamily } from '../family'
import { TwoImputations } from '../two-imputations'
import { omrfLayout } from './layout'
import { OmrfModel } from './model'
import { areSeparated } from './separation'
import { simulateOmrfByOneChain, type Network } from './simulate'

const categoryCounts = ({ items }: OrdinalDataset): number[] => items.map(({ categories }) => categories.length)

export const omrf: ModelFamily<OrdinalDataset> = {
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

  build(dataset) {
    const model = new OmrfModel(dataset.scores, categoryCounts(dataset))
    return model.imputation ? new TwoImputations(model, new OmrfModel(dataset.scores, categoryCounts(dataset))) : model
  },

  parameters(dataset) {
    const nodes = dataset.items.map(({ name }) => name)
    const { edges } = omrfLayout(categoryCounts(dataset))
    const effects = edges.map(([first, second]) => ({ from: nodes[first], to: nodes[second] }))
    const quantities = [
      ...effects.map(({ from, to }) => `effect[${from},${to}]`),
      ...thresholdNames(dataset).map(({ item, category }) => `threshold[${item},${category}]`),
    ]
    return { nodes, ends: edges, effects, quantities }
  },

  replicate: (dataset, draw, random) => ({
    ...dataset,
    scores: simulateOmrfByOneChain(networkOf(draw, categoryCounts(dataset)), dataset.persons, random),
  }),
}

export interface ThresholdName {
  item: string
  category: number
}

/** In the order of a position. */
export function thresholdNames({ items }: OrdinalDataset): ThresholdName[] {
  return items.flatMap(({ name, categories }) => categories.slice(1).map((category) => ({ item: name, category })))
}

/** The network that a draw stands for. */
export function networkOf(draw: ArrayLike<number>, categoryCounts: number[]): Network {
  const { edges, terms } = omrfLayout(categoryCounts)
  const weights = terms.map(() => terms.map(() => 0))
  edges.forEach(([first, second], edge) => (weights[first][second] = weights[second][first] = draw[edge]))
  const thresholds = terms.map(({ nuisanceStart, nuisanceCount }) =>
    Array.from({ length: nuisanceCount }, (_, u) => draw[nuisanceStart + u]),
  )
  return { thresholds, weights }
}
