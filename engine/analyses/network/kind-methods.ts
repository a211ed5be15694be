// The methods of a network that has continuous nodes or Blume-Capel items.
import { cite } from '../../documents/references'
import { formatNumber } from '../../results/format'
import { counted, listed, listedNames } from '../../words'
import type { Item } from './dataset'
import { MEAN_PRECISION } from './model/mixed/gaussian'
import { blumeCapelItems, continuousNodes } from './parameters'
import type { NetworkResult } from './result'

const namesOf = (items: Item[]): string => listedNames(items, Infinity)
const sentences = (...each: (string | false)[]): string[] => each.filter((sentence) => sentence !== false)

/** "9 items and 2 continuous variables" */
export function describeNodes(result: Pick<NetworkResult, 'items'>): string {
  const { length } = continuousNodes(result)
  const items = result.items.length - length
  return listed(sentences(items > 0 && counted(items, 'item'), length > 0 && counted(length, 'continuous variable')))
}

/** `ofLikelihood` holds the sentences on missing responses and on the likelihood. */
export function kindMethods(result: NetworkResult, ofLikelihood: string[]): { model: string[]; priors: string[] } {
  const continuous = continuousNodes(result)
  const blumeCapel = blumeCapelItems(result)
  const items = result.items.length - continuous.length
  const ordinal = items - blumeCapel.length
  const isMixed = items > 0 && continuous.length > 0
  const field = `the ordinal Markov random field (${cite('ordinalField')})`
  const family = isMixed
    ? `a mixed graphical model, which joins ${field} to the Gaussian graphical model`
    : items > 0
      ? field
      : 'the Gaussian graphical model'
  const neutrals = [...new Set(blumeCapel.map(({ neutral }) => neutral))].map(
    (neutral) => `${neutral} for ${namesOf(blumeCapel.filter((item) => item.neutral === neutral))}`,
  )
  const real = result.effects.flatMap(({ partialCorrelation, priorInclusion = 0 }) =>
    partialCorrelation && priorInclusion > 0 && priorInclusion < 1 ? formatNumber(priorInclusion, 3) : [],
  )
  const [lowest, highest] = [real.sort()[0], real[real.length - 1]]
  return {
    model: sentences(
      `We estimated a network of ${describeNodes(result)} with ${family}. An edge is the association of two variables given all others.`,
      ordinal > 0 && 'Each ordinal item’s observed responses were scored 0, 1, and so on.',
      blumeCapel.length > 0 &&
        `A Blume-Capel item was scored as its response less the neutral one, s, with thresholds α s + β s². The neutral response was ${neutrals.join('; ')}.`,
      continuous.length > 0 &&
        `The continuous variables${isMixed ? ` (${namesOf(continuous)})` : ''} were standardised.`,
      continuous.length > 1 &&
        'The weight of an edge between two of them is minus their entry in the precision matrix, and is reported as a partial correlation.',
      isMixed &&
        'The weight of an edge with an item is the log odds ratio for one step up on the item and one standard deviation up on the variable.',
      isMixed &&
        items > 1 &&
        'The likelihood of the continuous variables given the items is exact, and what follows concerns that of the items.',
      ...ofLikelihood,
    ),
    priors: sentences(
      items > 0 &&
        `The exponentiated ${listed(sentences(ordinal > 0 && 'thresholds', blumeCapel.length > 0 && 'parameters α and β'))} had beta-prime(0.5, 0.5) priors.`,
      continuous.length > 0 &&
        `The diagonal of the precision matrix had exponential priors with mean ${MEAN_PRECISION}, and the ${isMixed ? 'intercepts had Normal(0, 1)' : 'means had flat'} priors.`,
      real.length > 0 &&
        `The joint prior was restricted to positive definite matrices. That made the prior inclusion probability of an edge between continuous variables ${lowest === highest ? lowest : `${lowest} to ${highest}`}, ` +
          'which was found by simulation. The Bayes factors use the prior odds after this restriction.',
    ),
  }
}
