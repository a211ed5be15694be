import { cite } from '../../documents/references'
import type { UsedLikelihood } from '../../results/likelihood'
import { counted } from '../../words'
import { kindMethods } from './kind-methods'
import { isOrdinalOnly } from './parameters'
import type { NetworkResult } from './result'

const LIKELIHOOD_METHODS: Record<UsedLikelihood, string> = {
  full:
    'Inference was based on the full likelihood. Its normalising constant is intractable, so its logarithm was approximated by ' +
    'half the log pseudolikelihood plus a quadratic correction that gives it the gradient and curvature of the full log ' +
    'likelihood. These were estimated by Gibbs sampling from the model and averaged over posterior draws, and the error of ' +
    'that simulation is included in the Monte Carlo errors.',
  pseudo:
    'The likelihood was replaced by the pseudolikelihood, which overstates the evidence for edges and gives credible ' +
    'intervals that are too narrow, so neither is calibrated.',
  'halved-pseudo':
    'A simulation-based approximation of the full likelihood failed its check for these data, so the likelihood was ' +
    'replaced by the pseudolikelihood raised to a power of at most one half. That is a cautious substitute, whose credible intervals and ' +
    'inclusion probabilities are approximate and not calibrated.',
  exact: 'Inference was based on the exact likelihood.',
}

export function networkMethods(result: NetworkResult): { model: string[]; priors: string[] } {
  const complete = result.spec.missing === 'listwise'
  const likelihood = result.likelihood ?? 'pseudo'
  const missing = likelihood === 'full' ? 'integrated out of the likelihood by simulation' : 'imputed during sampling'
  const imputed = complete ? [] : [`Missing responses were ${missing}, which assumes that they are missing at random.`]
  const ofLikelihood = [...imputed, LIKELIHOOD_METHODS[likelihood]]
  if (!isOrdinalOnly(result)) return kindMethods(result, ofLikelihood)
  const model = [
    `We estimated a network of ${counted(result.items.length, 'item')} with the ordinal Markov random field (${cite('ordinalField')}), in which an edge is the association of two items given all others.`,
    'Each item’s observed responses were scored 0, 1, and so on.',
    ...ofLikelihood,
  ]
  return { model, priors: ['The exponentiated thresholds had beta-prime(0.5, 0.5) priors.'] }
}
