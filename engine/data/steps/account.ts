import { counted, listedNames, quoted } from '../../words'
import { codeText, listedCodes, type MissingCode, type Reason } from '../columns/missing-codes'
import { plainWords } from '../columns/missing-words'
import type { ColumnProfile } from '../columns/profile'
import { MOST_CATEGORIES } from '../limits'
import { describeReliability, reviewScale, scalesAmong } from './scale'
import { rareZeros, ZERO_QUESTION } from './rare-zeros'
import { sourcesOf, type Measure } from './measures'

/** What was done to the data: `preparation` tells a reader, and `warnings` tell the user what to check. */
export interface Account {
  preparation: string[]
  warnings: string[]
}

/** A note is short, but the report names every column. */
const NAMES_IN_A_NOTE = 6
const GROUNDS: Partial<Record<Reason, string>> = {
  declared: ', as the file declares',
  label: ', because of its wording',
}

/** Adds the recoding of the measures that an analysis uses. Columns that were treated alike share a sentence. */
export function accountFor(
  measures: Measure[],
  { preparation, warnings }: Account,
  scales = scalesAmong(measures),
): void {
  const sources = [...new Map(measures.flatMap(sourcesOf).map((source) => [source.profile.name, source])).values()]
  const alike = (describe: (source: Measure) => string[]): [text: string, names: string, Measure[]][] => {
    const groups = new Map<string, Measure[]>()
    for (const source of sources)
      for (const text of describe(source)) groups.set(text, [...(groups.get(text) ?? []), source])
    return Array.from(groups, ([text, group]) => [text, namesOf(group), group])
  }

  accountForCodes(sources, { preparation, warnings })
  for (const [scoring, names, group] of alike(scoringOf)) {
    preparation.push(`The responses to ${names} were scored ${scoring}.`)
    if (group[0].profile.orderedBy === 'wording')
      warnings.push(`Put the responses to ${namesOf(group, NAMES_IN_A_NOTE)} in order by their wording: ${scoring}.`)
  }
  const mergesOf = ({ merged = [] }: Measure): string[] => merged.map((set) => listedCodes(set, MOST_CATEGORIES))
  for (const [set, names] of alike(mergesOf)) preparation.push(`The responses ${set} were merged in ${names}.`)
  for (const [ends, names, group] of alike(({ reversed }) => (reversed ? [reversed.join(' to ')] : [])))
    preparation.push(`${names} ${group.length === 1 ? 'was' : 'were'} reverse-scored on a scale from ${ends}.`)
  for (const { profile, average } of measures) {
    if (!average) continue
    preparation.push(
      `${quoted(profile.name)} is the mean of ${namesOf(average.of)}, for participants who answered at least ${average.fewest} of them.`,
    )
  }
  for (const scale of scales) {
    const review = reviewScale(scale.waves)
    preparation.push(...describeReliability(scale, review))
    warnings.push(...review.flaws.map(({ text }) => `In the average ${quoted(scale.name)}, ${text}`))
  }
  const assumed = sources.filter(({ profile }) => profile.isOrderAssumed)
  if (assumed.length > 0) {
    warnings.push(
      `Took the responses to ${namesOf(assumed, NAMES_IN_A_NOTE)} to be ordered by their numbers, since they share their labels as the items of a scale do. Check that they have an order.`,
    )
  }
  const zeros = rareZeros(sources, profileOf)
  if (zeros.length > 0) {
    warnings.push(
      `${ZERO_QUESTION} in ${namesOf(zeros, NAMES_IN_A_NOTE)}? It is rare beside what looks like a scale from 1 up, and counts as the lowest response. If it does, treat it as missing ("missingCodes" in a spec).`,
    )
  }
  const unordered = sources.filter(({ profile }) => profile.kind === 'categories' && profile.distinct > 2)
  if (unordered.length > 0) {
    warnings.push(
      `The numbers in ${namesOf(unordered)} seem to name unordered categories, but are taken as a scale. Check that they have an order.`,
    )
  }
}

function accountForCodes(sources: Measure[], { preparation, warnings }: Account): void {
  const groups = new Map<string, { first: MissingCode; count: number; sources: Measure[] }>()
  for (const source of sources) {
    for (const code of source.profile.codes) {
      const key = JSON.stringify([code.code, plainWords(code.label ?? ''), code.isKept || code.reason])
      const group = groups.get(key) ?? { first: code, count: 0, sources: [] }
      groups.set(key, { ...group, count: group.count + code.count, sources: [...group.sources, source] })
    }
  }
  for (const { first, count, sources } of groups.values()) {
    const [code, times, names] = [codeText(first), counted(count, 'time'), namesOf(sources)]
    const done = first.isKept
      ? `Kept ${code} as a response`
      : `Treated ${code} as missing${GROUNDS[first.reason] ?? ''}`
    warnings.push(`${done}: ${times} in ${namesOf(sources, NAMES_IN_A_NOTE)}.`)
    preparation.push(
      `The value ${code} was ${first.isKept ? 'kept as a response' : 'treated as missing'} in ${names} (${times}).`,
    )
  }
}

export const namesOf = (measures: Measure[], most = Infinity): string => listedNames(measures.map(profileOf), most)
const profileOf = ({ profile }: Measure): ColumnProfile => profile

/** "Never" = 1, "Often" = 2, as they were scored before any reversal. */
function scoringOf({ profile: { orderedBy, answers }, reversed }: Measure): string[] {
  if (!orderedBy) return []
  const scored = answers.map(
    ({ code, label, score = NaN }) =>
      `${codeText({ code: label ?? code })} = ${reversed ? reversed[0] + reversed[1] - score : score}`,
  )
  return [(reversed ? scored.reverse() : scored).join(', ')]
}
