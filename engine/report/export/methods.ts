import type { FitResult } from '../../run/result'
import { counted, listed } from '../../words'
import { isBridge } from '../../posterior/centrality'
import { formatSetting } from '../format'
import { describeInclusionPrior, describeSlab } from '../prior-words'
import type { RunReport } from '../run-report'
import type { SensitivityFit } from '../sensitivity'
import { termsOf } from '../subject'
import { cite } from './references'

function model(result: FitResult): string[] {
  const persons = counted(result.n, 'person')
  const complete = result.spec.missing === 'listwise'
  if (result.model === 'omrf') {
    return [
      `We estimated a network of ${counted(result.items.length, 'item')} from ${persons} with the ordinal Markov random field (${cite('omrf')}), in which an edge is the association of two items given all others.`,
      'Each item’s observed answers were scored 0, 1, and so on.',
      complete
        ? 'Only persons who answered every item were used.'
        : 'Missing answers were imputed during sampling, which assumes that they are missing at random.',
      'The likelihood was replaced by the pseudolikelihood, so credible intervals and inclusion probabilities are approximate and not calibrated.',
    ]
  }
  return [
    `We fitted a random-intercept cross-lagged panel model (${cite('riclpm')}) to ${counted(result.variables.length, 'variable')} at ${counted(result.waves.length, 'wave')} from ${persons}.`,
    'The lagged effects and the innovation covariances were equal across waves, and the within-person covariances of the first wave were free.',
    'Each variable was standardised by one number for all waves, the root of its mean variance over waves, and the priors apply on that scale.',
    complete
      ? 'Only persons with complete data were used.'
      : 'Missing values were handled by the full-information likelihood, which assumes that they are missing at random.',
  ]
}

function priors(result: FitResult): string[] {
  const { inclusion, slab } = result.spec.prior
  return [
    `Each ${termsOf(result).effect} had a spike-and-slab prior (${cite('paper')}): a ${describeInclusionPrior(inclusion)} prior on its inclusion, and the ${describeSlab(slab)} slab for its size if included.`,
    result.model === 'omrf'
      ? 'The exponentiated thresholds had beta-prime(0.5, 0.5) priors.'
      : 'Autoregressions were always included, with Normal(0, sd 0.5) priors; wave means had flat priors; and each covariance matrix had half-normal(0, 1) standard deviations and an LKJ(2) correlation matrix.',
  ]
}

function sampler({ result: { spec, diagnostics }, version }: RunReport): string[] {
  const sticky = (name: string, key: Parameters<typeof cite>[0]): string =>
    `the sticky ${name} sampler (${cite(key)}; ${cite('sticky')})`
  const moves: Record<string, string> = {
    zigzag: sticky('Zig-Zag', 'zigzag'),
    bps: sticky('Bouncy Particle', 'bps'),
    boomerang: sticky('Boomerang', 'boomerang'),
    metropolis: `Metropolis steps along the orbits of the Boomerang sampler (${cite('boomerang')})`,
    hamiltonian: `split Hamiltonian Monte Carlo (${cite('splitHamiltonian')})`,
    'reversible-jump': `reversible-jump Markov chain Monte Carlo (${cite('reversibleJump')})`,
  }
  const { method, jumps, chains, seed } = spec.sampler
  const extras = [
    ...(jumps ? ['informed Metropolis jumps between models'] : []),
    ...(diagnostics.subsampled ? ['subsampled gradients'] : []),
  ]
  return [
    `The posterior was sampled in Edgewise ${version} by ${moves[method === 'auto' ? diagnostics.flow : method]}${extras.length > 0 ? `, with ${listed(extras)}` : ''} (${counted(chains, 'chain')}, seed ${seed}).`,
  ]
}

function convergence(result: FitResult): string[] {
  const { largestInclusionMcse, largestRhat, smallestEss } = result.diagnostics
  const figures = [
    `the largest Monte Carlo error of an inclusion probability was ${largestInclusionMcse.toFixed(4)} (target ${result.spec.sampler.precision})`,
    `the largest split R-hat was ${largestRhat.toFixed(3)}`,
    ...(smallestEss === null
      ? []
      : [
          `the smallest effective sample size of an included ${termsOf(result).effect} was ${Math.floor(smallestEss).toLocaleString('en-US')}`,
        ]),
  ]
  return [
    `${result.converged ? 'The chains converged' : 'The chains did not converge, so the results are provisional'}: ${listed(figures)}.`,
  ]
}

function inference({ centrality, fitCheck, sensitivity }: RunReport): string[] {
  const values = (fits: SensitivityFit[], varied: SensitivityFit['varied']): string =>
    listed(fits.filter((fit) => fit.varied === varied).map(({ value }) => formatSetting(value)))
  return [
    'Evidence was measured by the inclusion Bayes factor, the posterior over the prior odds of inclusion. We took 10 or more as evidence of presence, 1/10 or less as evidence of absence, and values between as not settling the question.',
    'Estimates are model-averaged posterior means with central 95% credible intervals.',
    `Centrality${centrality.some(isBridge) ? `, including bridge centrality (${cite('bridge')}),` : ''} was computed for each posterior draw.`,
    `Fit was checked against ${fitCheck.replicates} datasets simulated from the posterior.`,
    ...(sensitivity
      ? [
          `To assess prior sensitivity we refitted the model with slab scales of ${values(sensitivity, 'slab')}, and with prior inclusion probabilities of ${values(sensitivity, 'inclusion')}.`,
        ]
      : []),
  ]
}

/** For the methods section of a paper. */
export function methodsParagraphs(report: RunReport): string[] {
  const { result } = report
  const paragraphs = [
    [...model(result), ...priors(result)],
    [...sampler(report), ...convergence(result)],
    inference(report),
  ]
  return paragraphs.map((sentences) => sentences.join(' '))
}
