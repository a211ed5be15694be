import { sum } from '../../math/vectors'
import type { EndedTrial, Threshold, TrialCounts } from './findings'

const Z_95 = 1.96

/** The 97.5% point of Student's t: exact for 1 and 2 degrees of freedom, and then by its expansion in 1 / ν. */
function studentT(freedom: number): number {
  return [12.706, 4.303][freedom - 1] ?? Z_95 + 2.372 / freedom + 2.823 / freedom ** 2 + 2.556 / freedom ** 3
}

/** An estimated chance, with the 95% interval of its simulation error. */
export interface Chance {
  value: number
  lower: number
  upper: number
}

export type ChanceName = 'found' | 'ruledOut' | 'falselyFound' | 'anyFalse'

/** A chance is missing until two studies have had an effect of its kind. */
export interface SizeChances extends Partial<Record<ChanceName, Chance>> {
  persons: number
  studies: number
}

/** A study that could not be fitted is left out of these, and reported beside them. */
export function chancesBySize(sizes: number[], trials: EndedTrial[], threshold: Threshold): SizeChances[] {
  return sizes.map((persons) => {
    const studies = trials.flatMap((trial) =>
      trial.persons !== persons || 'failure' in trial.outcome ? [] : [trial.outcome],
    )
    const over = (counts: (study: TrialCounts) => [number, number]): Chance | undefined =>
      pooledChance(studies.map(counts))
    return {
      persons,
      studies: studies.length,
      found: over(({ findings, real }) => [findings[threshold].found, real]),
      ruledOut: over(({ findings, absent }) => [findings[threshold].ruledOut, absent]),
      falselyFound: over(({ findings, absent }) => [findings[threshold].falselyFound, absent]),
      anyFalse: over(({ findings, absent }) => [Math.min(1, findings[threshold].falselyFound), Math.min(1, absent)]),
    }
  })
}

/**
 * The share of hits among all tries, from each study's [hits, tries]. A study's effects share its data, so Wilson's
 * interval takes the number of independent tries that would vary as much as the studies do, and never more than there were.
 */
export function pooledChance(counts: [number, number][]): Chance | undefined {
  const studies = counts.filter(([, tries]) => tries > 0)
  if (studies.length < 2) return undefined
  const total = sum(studies.map(([, tries]) => tries))
  const value = sum(studies.map(([hits]) => hits)) / total
  const spread = sum(studies.map(([hits, tries]) => (hits - value * tries) ** 2))
  const variance = (spread * studies.length) / (studies.length - 1) / total ** 2
  const widened = variance * (studentT(studies.length - 1) / Z_95) ** 2
  const independent = variance > 0 ? Math.min(total, (value * (1 - value)) / widened) : total
  const pull = Z_95 ** 2 / independent
  const centre = (value + pull / 2) / (1 + pull)
  const half = Math.sqrt(pull * value * (1 - value) + pull ** 2 / 4) / (1 + pull)
  return { value, lower: value === 0 ? 0 : centre - half, upper: value === 1 ? 1 : centre + half }
}
