import type { BayesFactor, Evidence } from '../posterior/bayes-factor'
import type { SamplingProgress } from '../run/coordinator'
import type { EffectResult, FitResult } from '../run/result'
import { counted } from '../words'

/** Never "-0.000". */
export function formatFixed(value: number, digits = 3): string {
  const text = value.toFixed(digits)
  return Number(text) === 0 ? (0).toFixed(digits) : text
}

/** A mean or an sd, or a dash where the posterior has none. */
export function formatMoment(effect: EffectResult, moment: 'mean' | 'sd'): string {
  return effect.hasMean ? formatFixed(effect[moment]) : '–'
}

export function formatBayesFactor({ relation, value }: BayesFactor): string {
  const number = value.toLocaleString('en-US', {
    minimumSignificantDigits: relation === '=' ? 2 : 1,
    maximumSignificantDigits: value >= 100 ? 3 : 2,
    useGrouping: false,
  })
  // Rounding must not carry a value over a cut, where it would seem to contradict its category.
  const looksLikeCut = relation === '=' && ['10', '3.0', '0.33', '0.10'].includes(number)
  const shown = looksLikeCut ? value.toPrecision(4) : number
  return relation === '=' ? shown : `${relation} ${shown}`
}

function formatDuration(seconds: number): string {
  if (seconds < 10) return `${seconds.toFixed(1)} s`
  if (seconds < 100) return `${Math.round(seconds)} s`
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`
}

export function describeTimeLeft({ secondsLeft, outOfTime }: SamplingProgress): string {
  return outOfTime ? `time limit in ${formatDuration(secondsLeft)}` : `about ${formatDuration(secondsLeft)} left`
}

export const EVIDENCE_NAMES: Record<Evidence, string> = {
  present: 'present',
  'leans-present': 'leans present',
  undecided: 'undecided',
  'leans-absent': 'leans absent',
  absent: 'absent',
}

export function describeEvidence({ effects }: FitResult): string {
  const count = (evidence: Evidence): number =>
    effects.filter((effect) => effect.bayesFactor.evidence === evidence).length
  const present = count('present')
  const absent = count('absent')
  return (
    `Of ${counted(effects.length, 'possible edge')}, the evidence is strong for ${present} (Bayes factor of 10 or more), ` +
    `strong against ${absent} (1/10 or less), and not strong either way for ${effects.length - present - absent}.`
  )
}

export function describeAnalysis({ items, n, spec }: FitResult): string {
  const { inclusion, slab } = spec.prior
  const inclusionText =
    inclusion.type === 'bernoulli'
      ? `Bernoulli(${inclusion.probability})`
      : `Beta-Bernoulli(${inclusion.a}, ${inclusion.b})`
  const slabText = slab.type === 'cauchy' ? `Cauchy(0, ${slab.scale})` : `Normal(0, sd ${slab.sd})`
  return `${counted(items.length, 'item')}, ${counted(n, 'person')}; ${inclusionText} inclusion prior, ${slabText} slab.`
}

export function describeRun({ converged, diagnostics }: FitResult, seconds: number): string {
  const { largestInclusionMcse, largestRhat, smallestEss } = diagnostics
  const ess = smallestEss === null ? '' : `, smallest ESS of an included edge ${Math.floor(smallestEss)}`
  return (
    `${converged ? 'Converged in' : 'Stopped after'} ${formatDuration(seconds)}. ` +
    `Largest error of an inclusion probability ${largestInclusionMcse.toFixed(4)}, largest R-hat ${largestRhat.toFixed(3)}${ess}.`
  )
}

export function resultJson(result: FitResult): string {
  return `${JSON.stringify(result, null, 2)}\n`
}
