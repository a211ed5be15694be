import type { Chance, ChanceName, SizeChances } from './chances'
import type { EndedTrial, Threshold } from './findings'
import type { Plan } from './plan'

/** The chance that is conventionally asked of a study. */
export const USUAL_TARGET = 0.8

/** A plan with what is known of it so far: all that its figure, its table and its paragraph need. */
export interface Outlook {
  plan: Plan
  /** For a plan from a fitted result, the number of persons in that fit. */
  fittedPersons?: number
  threshold: Threshold
  trials: EndedTrial[]
  chances: SizeChances[]
}

export const CHANCE_TITLES: Record<ChanceName, string> = {
  found: 'Evidence for a real effect',
  ruledOut: 'Evidence against an absent effect',
  falselyFound: 'False finding, per absent effect',
  anyFalse: 'Any false finding in a study',
}

/** Whole percentages, with a decimal where rounding would suggest that something never or always happens. */
export function formatChance(share: number): string {
  const percent = 100 * share
  if (percent > 0 && percent < 0.05) return '< 0.1%'
  if (percent < 100 && percent >= 99.95) return '> 99.9%'
  return `${percent.toFixed(percent % 100 > 0 && (percent < 5 || percent > 99) ? 1 : 0)}%`
}

export function formatRange({ lower, upper }: Chance): string {
  return `${formatChance(lower)} to ${formatChance(upper)}`
}
