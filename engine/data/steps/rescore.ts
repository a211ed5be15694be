import { InputError } from '../../input-error'
import { listed, quoted } from '../../words'
import { kindOfScores } from '../columns/kinds'
import { codeText, listedCodes } from '../columns/missing-codes'
import type { Answer, ColumnProfile } from '../columns/profile'
import { asCode } from '../numbers'
import type { Code } from '../table'

/** Each set of neighbouring answers takes the score of its first. */
export function mergeAnswers(profile: ColumnProfile, sets: Code[][]): ColumnProfile {
  const { name, answers } = profile
  if (!profile.range || answers.length === 0)
    throw new InputError(`${quoted(name)} has no ordered responses to merge. Undo that merge.`)
  const scores = new Map<Answer, number | undefined>()
  for (const set of sets) {
    // After a filter, or in a corrected file, an answer of the set may have gone.
    const members = set.flatMap((code) => answers.filter((answer) => answer.code === asCode(code)))
    const places = members.map((member) => answers.indexOf(member))
    const between = answers
      .slice(Math.min(...places), Math.max(...places))
      .filter((answer) => !members.includes(answer))
    const refuse = (cause: string): never => {
      throw new InputError(`In ${quoted(name)}, ${listedCodes(set)} cannot be merged: ${cause}.`)
    }
    if (members.length === 0) refuse(`nobody gave those responses. Merge some of ${listed(answers.map(codeText))}`)
    if (between.length > 0) refuse(`${codeText(between[0])} lies between. Merge only neighbouring responses`)
    if (members.some((member) => scores.has(member)))
      refuse('one is merged with others already. List them all in one set')
    for (const member of members) scores.set(member, members[0].score)
  }
  const merged = answers.map((answer) => ({ ...answer, score: scores.get(answer) ?? answer.score }))
  const sorted = [...new Set(merged.map(({ score = NaN }) => score))]
  const kind = profile.kind === 'categories' && sorted.length > 1 ? profile.kind : kindOfScores(sorted)
  return { ...profile, kind, answers: merged, distinct: sorted.length, range: [sorted[0], sorted[sorted.length - 1]] }
}

/** On a scale from `low` to `high`, a score x becomes low + high − x. */
export function reverseScores(profile: ColumnProfile, [low, high]: number[]): ColumnProfile {
  const { name, range, answers, histogram } = profile
  if (!range)
    throw new InputError(`${quoted(name)} has no ordered responses to reverse. Put its responses in order first.`)
  if (range[0] < low || range[1] > high) {
    throw new InputError(
      `${quoted(name)} is to be reversed on a scale from ${low} to ${high}, but its responses run from ${range[0]} to ${range[1]}. ` +
        'Correct the ends of the scale, or treat the values outside it as missing.',
    )
  }
  return {
    ...profile,
    range: [low + high - range[1], low + high - range[0]],
    answers: answers.map(({ score = NaN, ...answer }) => ({ ...answer, score: low + high - score })).reverse(),
    histogram: histogram && [...histogram].reverse(),
  }
}
