// A comparison's own sentences of the answer, the Method, the Results and the verdict on trust.
import { groupBy } from '../../group-by'
import { formatInterval, formatNumber } from '../../results/format'
import { describeSlab } from '../../results/prior-words'
import type { Terms } from '../../results/subject'
import { bayesFactorWords, sectionOf, see, type Mentions, type Section, type TrustCheck } from '../../results/write-up'
import { listed, quoted } from '../../words'
import { MOST_FREELY_SPLIT } from './model/layout'
import { contrastOf } from './reported'
import type { GroupsResult } from './result'

const EVIDENCE_OF_ANY = {
  present: 'strong evidence that the groups differ',
  'leans-present': 'moderate evidence that the groups differ',
  undecided: 'no clear evidence on whether the groups differ at all',
  'leans-absent': 'moderate evidence that the groups are alike',
  absent: 'strong evidence that the groups are alike',
}

function describeAny({ anyDifference: bayesFactor }: GroupsResult, { effect }: Terms, verb: string): string[] {
  if (!bayesFactor) return []
  const evidence = EVIDENCE_OF_ANY[bayesFactor.evidence as keyof typeof EVIDENCE_OF_ANY]
  return [`Over all ${effect}s, there ${verb} ${evidence} (${bayesFactorWords({ bayesFactor })} for any difference).`]
}

function describeStrength(result: GroupsResult, verb: string, interval: string): string {
  const gaps = result.groups.flatMap(({ globalStrengthDifference: gap }, group) =>
    gap ? `${formatNumber(gap.mean)}, ${interval} ${formatInterval(gap)}, for ${contrastOf(result, group)}` : [],
  )
  return `The difference in global strength ${verb} ${gaps.join('; ')}.`
}

function describeDirection({ groups }: GroupsResult, { size }: Terms, verb: string): string {
  const which = groups.length === 2 ? groups[1].label : 'a group'
  return `A difference ${verb} the ${size} in ${which} less that in ${groups[0].label}.`
}

export function groupsAnswer(result: GroupsResult, terms: Terms): string[] {
  return [
    describeDirection(result, terms, 'is'),
    ...describeAny(result, terms, 'is'),
    describeStrength(result, 'is', '95% interval'),
  ]
}

export function groupsMethods(result: GroupsResult, terms: Terms, own: string): { model: string[]; priors: string[] } {
  const { groups, spec, anyDifference } = result
  const { effect, size } = terms
  const splits =
    groups.length > MOST_FREELY_SPLIT
      ? 'each group against all others'
      : 'each way of dividing the groups into two sets'
  return {
    model: [
      `We compared the ${groups.length} groups in ${quoted(spec.compare.column)} in one joint model, in which each group had its own ${own}.`,
      groups.length === 2
        ? `Each ${size} was its mean over the two groups, plus or minus half their difference.`
        : `Each ${size} was its mean over the groups plus a selected contrast for ${splits}, so that the model treated all groups alike. Two groups differed if a contrast between them was included.`,
      describeDirection(result, terms, 'was'),
    ],
    priors: [
      groups.length > 2 &&
        'That slab applied to each contrast, and the contrasts’ inclusion probability was set to give every pair of groups that probability of differing.',
      `The mean ${size}s were always in the model, with the ${describeSlab(spec.prior.slab)} prior, so the analysis did not test whether ${effect}s exist.`,
      spec.prior.thresholdDifferenceSd !== undefined &&
        `A threshold’s usual prior applied to its mean over the groups, and its difference between two groups was Normal(0, sd ${spec.prior.thresholdDifferenceSd}).`,
      anyDifference &&
        'The Bayes factor for any difference compared no differences with k ≥ 1 of them, where k had a prior probability proportional to 1 / (k(k + 1)). It was computed from a normal approximation of the likelihood.',
    ].filter((sentence) => typeof sentence === 'string'),
  }
}

export function groupsSections(result: GroupsResult, terms: Terms, { figure, table }: Mentions): Section[] {
  const strengths = result.groups.map(({ label, globalStrength }) => `${formatNumber(globalStrength.mean)} in ${label}`)
  return sectionOf('The Groups as a Whole', [
    [
      describeDirection(result, terms, 'was'),
      `${figure('groups')} shows each group’s ${terms.effect}s${see(table('by-group'))}, and ${figure('group-differences')} their differences.`,
      ...describeAny(result, terms, 'was'),
      `Global strength, the sum of the absolute ${terms.size}s, was ${listed(strengths)}${see(table('groups'))}.`,
      describeStrength(result, 'was', '95% CrI'),
    ],
  ])
}

const WORST_FIRST = ['problem', 'caution', 'unknown', 'good']

/** For each topic, the check of the group that does worst on it. */
export function worstChecks({ groups }: GroupsResult, own: TrustCheck[][]): TrustCheck[] {
  const all = own.flatMap((checks, group) => checks.map((check) => ({ check, label: groups[group].label })))
  return [...groupBy(all, ({ check }) => check.topic).values()].map((ofTopic) => {
    const [{ check: worst }] = [...ofTopic].sort(
      (a, b) => WORST_FIRST.indexOf(a.check.standing) - WORST_FIRST.indexOf(b.check.standing),
    )
    if (ofTopic.length > 1 && ofTopic.every(({ check }) => check.finding === worst.finding)) return worst
    return {
      ...worst,
      finding: ofTopic.map(({ check, label }) => `Group ${quoted(label)}: ${check.finding}`).join(' '),
    }
  })
}
