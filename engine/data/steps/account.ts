import { counted, listed, quoted } from '../../words'
import { codeText, type Reason } from '../columns/missing-codes'
import { totalOf } from '../columns/tally'
import { MOST_CATEGORIES } from '../limits'
import { sourcesOf, type Measure } from './measures'

/** What was done to the data: `preparation` tells a reader, and `warnings` tell the user what to check. */
export interface Account {
  preparation: string[]
  warnings: string[]
}

const GROUNDS: Partial<Record<Reason, string>> = {
  declared: ', as the file declares',
  label: ', because of its wording',
}

/** Adds the recoding of the measures that an analysis uses. Columns that were treated alike share a sentence. */
export function accountFor(measures: Measure[], { preparation, warnings }: Account): void {
  const sources = [...new Map(measures.flatMap(sourcesOf).map((source) => [source.profile.name, source])).values()]
  const alike = (describe: (source: Measure) => string[]): [text: string, names: string, Measure[]][] => {
    const groups = new Map<string, Measure[]>()
    for (const source of sources)
      for (const text of describe(source)) groups.set(text, [...(groups.get(text) ?? []), source])
    return Array.from(groups, ([text, group]) => [text, namesOf(group), group])
  }

  for (const isKept of [false, true]) {
    const codesOf = ({ profile }: Measure): [string, number][] =>
      profile.codes
        .filter((code) => code.isKept === isKept)
        .map((code) => [`${codeText(code)}\n${isKept ? '' : (GROUNDS[code.reason] ?? '')}`, code.count])
    for (const [text, names, group] of alike((source) => codesOf(source).map(([text]) => text))) {
      const [code, reason] = text.split('\n')
      const times = counted(
        totalOf(
          group
            .flatMap(codesOf)
            .filter(([other]) => other === text)
            .map(([, count]) => ({ count })),
        ),
        'time',
      )
      warnings.push(
        isKept
          ? `Kept ${code} as an answer: ${times} in ${names}.`
          : `Treated ${code} as missing${reason}: ${times} in ${names}.`,
      )
      preparation.push(
        `The value ${code} was ${isKept ? 'kept as an answer' : 'treated as missing'} in ${names} (${times}).`,
      )
    }
  }

  for (const [scoring, names, [first]] of alike(scoringOf)) {
    preparation.push(`The answers to ${names} were scored ${scoring}.`)
    if (first.profile.orderedBy === 'wording')
      warnings.push(`Put the answers to ${names} in order by their wording: ${scoring}.`)
  }
  const mergesOf = ({ merged = [] }: Measure): string[] =>
    merged.map((set) =>
      listed(
        set.map((code) => codeText({ code })),
        MOST_CATEGORIES,
      ),
    )
  for (const [set, names] of alike(mergesOf)) preparation.push(`The answers ${set} were merged in ${names}.`)
  for (const [ends, names, group] of alike(({ reversed }) => (reversed ? [reversed.join(' to ')] : [])))
    preparation.push(`${names} ${group.length === 1 ? 'was' : 'were'} reverse-scored on a scale from ${ends}.`)
  for (const { profile, average } of measures) {
    if (!average) continue
    preparation.push(
      `${quoted(profile.name)} is the mean of ${namesOf(average.of)}, for persons who answered at least ${average.fewest} of them.`,
    )
  }
  const unordered = sources.filter(({ profile }) => profile.kind === 'categories' && profile.distinct > 2)
  if (unordered.length > 0) {
    warnings.push(
      `The numbers in ${namesOf(unordered)} seem to name unordered categories, but are taken as a scale. Check that they have an order.`,
    )
  }
}

const namesOf = (measures: Measure[]): string =>
  listed(
    measures.map(({ profile }) => quoted(profile.name)),
    12,
  )

/** "Never" = 1, "Often" = 2, as they were scored before any reversal. */
function scoringOf({ profile: { orderedBy, answers }, reversed }: Measure): string[] {
  if (!orderedBy) return []
  const scored = answers.map(
    ({ code, label, score = NaN }) =>
      `${codeText({ code: label ?? code })} = ${reversed ? reversed[0] + reversed[1] - score : score}`,
  )
  return [(reversed ? scored.reverse() : scored).join(', ')]
}
