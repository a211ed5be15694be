// What may make waves incomparable. The model takes a variable, and the step from one wave to the next, to stay the same.
import { listed, quoted } from '../../words'
import { plainWords } from '../columns/missing-words'
import { tallyNumbers, totalOf, type CodeCount } from '../columns/tally'
import { MOST_DEFAULT_CATEGORIES } from '../limits'
import { sourcesOf, type Measure } from '../steps/measures'
import type { Layout } from './layout'
import type { Wave } from './wave-names'

/** Gaps count as equal within this ratio, so that months of 28 and 31 days do. */
const EQUAL_GAPS = 1.25
/** An end of a scale is well used if so large a share, and so many persons, chose it. */
const WELL_USED = { share: 0.05, persons: 10 }
const SPREAD_RATIO = 5

export function waveNotes({ waves, variables }: Layout, lagsDiffer = false): string[] {
  const perVariable = variables.flatMap(({ name, measures, values }) => {
    const change = labelledChange(measures, waves) ?? observedChange(values, waves)
    return [
      ...(change
        ? [
            `The scale of ${quoted(name)} seems to change between waves: ${change}. Check the questionnaire, and recode or leave out a wave if it did.`,
          ]
        : []),
      ...unevenSteps(name, measures),
    ]
  })
  return [...unequalGaps(waves, lagsDiffer), ...perVariable, ...changingCodes({ waves, variables })]
}

function unequalGaps(waves: Wave[], lagsDiffer: boolean): string[] {
  const gaps = waves.slice(1).map(({ time = NaN }, at) => Math.abs(time - (waves[at].time ?? NaN)))
  if (!(Math.max(...gaps) > EQUAL_GAPS * Math.min(...gaps))) return []
  const widest = gaps.indexOf(Math.max(...gaps))
  return [
    `The waves ${listed(
      waves.map(({ label }) => label),
      Infinity,
    )} are not equally far apart: the longest gap is from ${waves[widest].label} to ` +
      `${waves[widest + 1].label}. ` +
      (lagsDiffer
        ? 'An effect may differ between waves for that reason alone.'
        : 'The model takes each effect to be the same over every gap, so its estimates mix shorter and longer lags. ' +
          'Consider letting the effects differ by wave ("lags": "by-wave" in a spec).'),
  ]
}

function changingCodes({ waves, variables }: Layout): string[] {
  const namesByChange = new Map<string, string[]>()
  for (const { name, measures } of variables) {
    const codes = measures.map((measure) => [
      ...new Set(
        sourcesOf(measure).flatMap(({ profile }) =>
          profile.codes.filter(({ isKept }) => !isKept).map(({ code }) => code),
        ),
      ),
    ])
    const most = codes.reduce((a, b) => (b.length > a.length ? b : a))
    const isAnswerElsewhere = measures.some(
      (measure) => !measure.average && measure.profile.answers.some(({ code }) => codes.flat().includes(code)),
    )
    // A code that nobody used at some wave is no change.
    if (!isAnswerElsewhere && codes.flat().every((code) => most.includes(code))) continue
    const texts = codes.map((found) => listed(found) || 'none')
    const change = [...new Set(texts)]
      .filter((text) => isAnswerElsewhere || text !== 'none')
      .map((text) => `${text} at ${listed(waves.filter((_, wave) => texts[wave] === text).map(({ label }) => label))}`)
      .join('; ')
    const key = `${change}. ${isAnswerElsewhere ? 'A code of one wave counts as a response at another, so check it.' : 'Each is treated as missing.'}`
    namesByChange.set(key, [...(namesByChange.get(key) ?? []), quoted(name)])
  }
  return Array.from(
    namesByChange,
    ([change, names]) => `The missing code of ${listed(names)} changes between waves: ${change}`,
  )
}

/** By the value labels: other ends, or the same words at other numbers. */
function labelledChange(measures: Measure[], waves: Wave[]): string | undefined {
  const ranges = measures.flatMap(({ profile }, wave) =>
    profile.labelledRange ? [{ wave, text: profile.labelledRange.join(' to ') }] : [],
  )
  const other = ranges.find(({ text }) => text !== ranges[0].text)
  if (other)
    return `it is labelled from ${ranges[0].text} at wave ${waves[ranges[0].wave].label}, and from ${other.text} at ${waves[other.wave].label}`
  const seen = new Map<string, { wave: number; score?: number }>()
  for (const [wave, { profile, merged }] of measures.entries()) {
    for (const { label, score } of merged ? [] : profile.answers) {
      if (!label) continue
      const first = seen.get(plainWords(label)) ?? { wave, score }
      seen.set(plainWords(label), first)
      if (first.score !== score && first.wave !== wave)
        return `${quoted(label)} is ${first.score} at wave ${waves[first.wave].label}, and ${score} at ${waves[wave].label}`
    }
  }
  return undefined
}

/** By the answers: many go beyond an end that is well used at another wave, or the spread is of another order. */
function observedChange(values: Float64Array[], waves: Wave[]): string | undefined {
  const tallies = values.map(tallyNumbers)
  const isWellUsed = (part: CodeCount[], all: CodeCount[]): boolean =>
    totalOf(part) >= Math.max(WELL_USED.persons, WELL_USED.share * totalOf(all))
  const ends = tallies.map((counts) => [counts[0].code, counts[counts.length - 1].code])
  const isShort = (counts: CodeCount<number>[]): boolean =>
    counts.length <= MOST_DEFAULT_CATEGORIES && counts.every(({ code }) => Number.isInteger(code))
  for (const [a, [low, high]] of ends.entries()) {
    for (const [b, other] of tallies.entries()) {
      const own = tallies[a]
      const [below, above] = [other.filter(({ code }) => code < low), other.filter(({ code }) => code > high)]
      const passes = (end: CodeCount[], beyond: CodeCount[]): boolean =>
        isWellUsed(end, own) && isWellUsed(beyond, other)
      const passesEnd = isShort(own) && (passes(own.slice(0, 1), below) || passes(own.slice(-1), above))
      if (passesEnd || ends[b][1] - ends[b][0] > SPREAD_RATIO * (high - low))
        return `it runs from ${low} to ${high} at wave ${waves[a].label}, and from ${ends[b].join(' to ')} at ${waves[b].label}`
    }
  }
  return undefined
}

function unevenSteps(name: string, measures: Measure[]): string[] {
  const differs = (step: (measure: Measure) => unknown): boolean =>
    new Set(measures.map((measure) => JSON.stringify(sourcesOf(measure).map(step)))).size > 1
  if (!differs(({ reversed }) => reversed) && !differs(({ merged }) => merged)) return []
  return [
    `${quoted(name)} is not reversed, merged or averaged in the same way at every wave. Check that this is what you mean.`,
  ]
}
