import { quantile, sum } from '../math/vectors'
import type { EffectResult } from '../results/effect'
import type { Measures } from './measure-names'

/** An effect counts as selected if it is more likely included than not. */
const SELECTED_ABOVE = 0.5

/** On the scale of the truth. */
export type EffectEstimate = Pick<EffectResult, 'inclusion' | 'inclusionMcse' | 'mean' | 'lower' | 'upper'>

export function meanOf(values: number[]): number | undefined {
  return values.length === 0 ? undefined : sum(values) / values.length
}

export function medianOf(values: number[]): number | undefined {
  return values.length === 0 ? undefined : quantile(Float64Array.from(values).sort(), 0.5)
}

/** How well a fit found the truth. */
export function recovery(estimates: EffectEstimate[], truth: number[]): Measures {
  const effects = estimates.map((estimate, at) => ({ ...estimate, value: truth[at] }))
  type Effect = (typeof effects)[number]
  const shareOf = (among: Effect[], test: (effect: Effect) => boolean): number | undefined =>
    meanOf(among.map((effect) => Number(test(effect))))
  const isPresent = ({ value }: Effect): boolean => value !== 0
  const isSelected = ({ inclusion }: Effect): boolean => inclusion > SELECTED_ABOVE
  const isCovered = ({ lower, value, upper }: Effect): boolean => lower <= value && value <= upper

  const present = effects.filter(isPresent)
  const absent = effects.filter((effect) => !isPresent(effect))
  const selected = effects.filter(isSelected)
  const sensitivity = shareOf(present, isSelected)
  const specificity = shareOf(absent, (effect) => !isSelected(effect))
  const modelSize = sum(effects.map(({ inclusion }) => inclusion))
  const sizeError = Math.abs(modelSize - present.length)
  // The chance that a present effect outranks an absent one, a tie counting half.
  const outranks = (effect: Effect): number =>
    sum(absent.map(({ inclusion }) => (1 + Math.sign(effect.inclusion - inclusion)) / 2)) / absent.length
  return {
    auc: absent.length > 0 ? meanOf(present.map(outranks)) : undefined,
    sensitivity,
    specificity,
    precision: shareOf(selected, isPresent),
    falsePositiveRate: shareOf(absent, isSelected),
    falsePositives: absent.filter(isSelected).length,
    // Without present effects this is the specificity, as in the paper.
    balancedAccuracy: meanOf([sensitivity, specificity].filter((share) => share !== undefined)),
    trueSize: present.length,
    selectedSize: selected.length,
    modelSize,
    sizeError,
    relativeSizeError: present.length > 0 ? sizeError / present.length : undefined,
    rmse: Math.sqrt(sum(effects.map(({ mean, value }) => (mean - value) ** 2)) / effects.length),
    coverage: shareOf(effects, isCovered),
    presentCoverage: shareOf(present, isCovered),
  }
}

/** How far apart two fits of one posterior are. */
export function agreement(estimates: EffectEstimate[], reference: EffectEstimate[]): Measures {
  const differences = (key: 'inclusion' | 'mean'): number[] =>
    estimates.map((estimate, at) => estimate[key] - reference[at][key])
  // For a normal error with that sd, E|error| = sd √(2/π).
  const byChance = estimates.map(
    ({ inclusionMcse }, at) => Math.hypot(inclusionMcse, reference[at].inclusionMcse) * Math.sqrt(2 / Math.PI),
  )
  return {
    inclusionDifference: meanOf(differences('inclusion').map(Math.abs)),
    expectedDifference: meanOf(byChance),
    meanDifference: meanOf(differences('mean').map(Math.abs)),
    sizeDifference: Math.abs(sum(differences('inclusion'))),
  }
}
