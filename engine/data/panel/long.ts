import { InputError } from '../../input-error'
import { counted, listed, listedNames, quoted } from '../../words'
import { codeText, labelOf, listedCodes } from '../columns/missing-codes'
import { isCommonCode } from '../columns/off-scale'
import type { ColumnProfile } from '../columns/profile'
import { findColumn } from '../find-column'
import { describeRows, firstRepeat, requiredCodes } from '../identifiers'
import { FEWEST_PANEL_VARIABLES, MOST_PANEL_VARIABLES, MOST_WAVES } from '../limits'
import { asCode, compareCodes } from '../numbers'
import type { LongOptions } from '../schema'
import type { Measure, Measures } from '../steps/measures'
import { amountProblem } from '../steps/usable'
import type { Code, Column } from '../table'
import { checkMeasures, checkPanelSize, type Layout } from './layout'
import { acrossCentury, AFTER_START, daysOf, monthsOf, phaseOrder } from './moments'
import type { Wave } from './wave-names'
import { judgeOrder } from './wave-order'

const YEAR_NAME = /year|^yr|jaar|jahr|ann[eé]e|año|anno/i
const UNIT_NAME = /day|week|month|min|hour|dag|maand|tag|woche|monat|age/i
const ISO_DATE = /^\d{4}-\d\d-\d\d/

/** The columns that differ both within persons and within waves. */
export function timeVarying(measures: Measures, { id, wave }: LongOptions): string[] {
  const keys = [id, wave].map((name) => findColumn(measures.table, name, 'panel'))
  const variesWithin = ({ values: groups }: Column, scores: Float64Array): boolean => {
    const firstIn = new Map<Code | null, number>()
    return scores.some((score, row) => {
      if (Number.isNaN(score)) return false
      if (!firstIn.has(groups[row])) firstIn.set(groups[row], score)
      return firstIn.get(groups[row]) !== score
    })
  }
  const isVariable = ({ profile, scores }: Measure): boolean => {
    if (amountProblem(profile) || ['date', 'weight', 'categories', 'export-record'].includes(profile.kind)) return false
    const column = scores()
    return keys.every((key) => variesWithin(key, column))
  }
  return measures
    .all()
    .filter(isVariable)
    .map(({ profile }) => profile.name)
}

/** Waves in the order of time, if their values tell it: numbers, ISO dates, "T1" and "T2", "6 months", or "pre" and "post". */
export function sortWaves(codes: Code[], columnName = ''): Code[] | undefined {
  const by = (orders: number[]): Code[] | undefined =>
    orders.some(Number.isNaN) || new Set(orders).size < orders.length
      ? undefined
      : [...codes].sort((a, b) => orders[codes.indexOf(a)] - orders[codes.indexOf(b)])
  const times = yearsOf(codes, columnName) ?? daysAt(codes)
  if (times) return by(times)
  const texts = codes.map(textOf)
  const sharePattern = (some: string[]): boolean =>
    new Set(some.map((text) => text.toLowerCase().replace(/\d+/, '#'))).size === 1
  if (
    codes.every((code) => typeof code === 'number') ||
    sharePattern(texts) ||
    texts.every((text) => ISO_DATE.test(text))
  )
    return [...codes].sort(compareCodes)
  const counted = texts.filter((text) => !isStart(text))
  if (counted.length === texts.length - 1 && sharePattern(counted) && /\d/.test(counted[0]))
    return by(texts.map((text) => (isStart(text) ? -1 : numberIn(text))))
  return by(texts.map((text) => phaseOrder(text) ?? NaN))
}

/** REDCap ends each event with its arm. */
const textOf = (code: Code): string => String(code).replace(/_arm_\d+$/, '')
const isStart = (text: string): boolean => (phaseOrder(text) ?? Infinity) < AFTER_START
const numberIn = (code: Code): number =>
  typeof code === 'number' ? code : Number(/^\D*(\d+)\D*$/.exec(textOf(code))?.[1])

/** For years of two digits that cross 2000. A lone 99 may as well be a missing code. */
function yearsOf(codes: Code[], columnName: string): number[] | undefined {
  const numbers = codes.map(numberIn)
  const century = acrossCentury(numbers)
  const isLikely = century?.isLikely && numbers.some((number) => number >= 50 && number < 99)
  return isLikely || YEAR_NAME.test(columnName) ? century?.years : undefined
}

/** For "baseline", "6 months" and "2 years", or for "Nov 2019" and "Mar 2020". */
function daysAt(codes: Code[]): number[] | undefined {
  const days = codes.map(textOf).map((text) => daysOf(text) ?? (isStart(text) ? 0 : 30 * (monthsOf(text) ?? NaN)))
  return days.some(Number.isNaN) || new Set(days).size < days.length ? undefined : days
}

export function longLayout(measures: Measures, long: LongOptions, warnings: string[]): Layout {
  const { table } = measures
  const [idColumn, waveColumn] = [long.id, long.wave].map((name) => findColumn(table, name, 'panel'))
  if (idColumn === waveColumn)
    throw new InputError(`${quoted(long.id)} cannot identify both the participant and the wave. Choose two columns.`)
  const ids = requiredCodes(table, idColumn, 'identifier')
  const times = requiredCodes(table, waveColumn, 'wave')
  const codes = waveCodes(measures.ofColumn(waveColumn).profile, new Set(times), long)
  const names = long.variables ?? timeVarying(measures, long)
  if (!long.variables && names.length > MOST_PANEL_VARIABLES)
    askForVariables(
      long,
      names,
      `Its ${names.length} columns that change over time are more than the limit of ${MOST_PANEL_VARIABLES}`,
    )
  if (!long.variables)
    warnings.push(`Took the columns that change over time as the variables: ${listed(names.map(quoted), 20)}.`)
  checkPanelSize(names.length, codes.length)
  const chosen = names.map((name) => measures.named(name, 'panel'))
  checkMeasures(chosen.map((measure) => [measure]))

  const waveOf = new Map(codes.map((code, wave) => [code, wave]))
  const used = ids.filter((_, row) => waveOf.has(times[row]))
  const personOf = new Map([...new Set(used)].sort(compareCodes).map((id, person) => [id, person]))
  const cells = ids.map((id, row) => (personOf.get(id) ?? NaN) * codes.length + (waveOf.get(times[row]) ?? NaN))
  const repeat = firstRepeat(cells)
  if (repeat) {
    throw new InputError(
      `${describeRows(table, repeat)} are of the same participant at the same wave: ${quoted(idColumn.name)} is ${codeText({ code: ids[repeat[0]] })} ` +
        `and ${quoted(waveColumn.name)} is ${codeText({ code: times[repeat[0]] })}. Remove one of them, or choose other columns for the participant and the wave.`,
    )
  }
  if (used.length < ids.length) warnings.push(`Left out ${counted(ids.length - used.length, 'row')} at other waves.`)
  const byWave = (measure: Measure): Float64Array[] => {
    const values = codes.map(() => new Float64Array(personOf.size).fill(NaN))
    measure.scores().forEach((score, row) => {
      if (!Number.isNaN(cells[row])) values[cells[row] % codes.length][Math.floor(cells[row] / codes.length)] = score
    })
    return values
  }
  const variables = chosen.map((measure) => {
    const parts = measure.average?.of.map(byWave) ?? []
    const items = codes.map((_, wave) => parts.map((part) => part[wave]))
    return { name: measure.profile.name, measures: [measure], values: byWave(measure), items }
  })
  if (!long.variables) refuseAbsentVariables(variables, long)
  const years = yearsOf(codes, long.wave)
  const moments = years ?? daysAt(codes.map((code) => labelOf(waveColumn, code) ?? code)) ?? codes.map(timeOf)
  if (mayCrossCentury(codes)) {
    const verdict = judgeOrder(variables.map(({ values }) => values))
    // Several high numbers, unless they count days, look as much like years as not.
    const isWeak = !years && !UNIT_NAME.test(long.wave) && codes.filter((code) => numberIn(code) >= 50).length > 1
    const order = `${listed(codes, Infinity)} in ${quoted(long.wave)}`
    const doubt = `The correlations between the waves ${verdict === 'open' ? `leave it open whether ${order} are` : `suggest that ${order} are not`} in the order of time.`
    if (!long.waves && (verdict === 'contradicted' || (isWeak && verdict === 'open')))
      throw new InputError(`${doubt} List them from first to last ("waves" in a spec).`)
    if (verdict === 'contradicted') warnings.push(`${doubt} Check their order.`)
  }
  return {
    waves: codes.map((code, at): Wave => ({
      label: labelOf(waveColumn, code) ?? String(years?.[at] ?? code),
      time: moments[at],
    })),
    variables,
    personOfRow: Int32Array.from(ids, (id) => personOf.get(id) ?? -1),
  }
}

function askForVariables({ id, wave }: LongOptions, names: string[], cause: string): never {
  throw new InputError(
    `The file is long, with the participant in ${quoted(id)} and the wave in ${quoted(wave)}. ${cause}. ` +
      `Choose among ${listed(names.map(quoted), 40)} ("variables" in a spec).`,
  )
}

function refuseAbsentVariables(variables: Layout['variables'], long: LongOptions): void {
  const absent = variables.filter(({ values }) => values.some((column) => column.every(Number.isNaN)))
  const others = variables.filter((variable) => !absent.includes(variable)).map(({ name }) => name)
  if (absent.length > 0 && others.length >= FEWEST_PANEL_VARIABLES)
    askForVariables(long, others, `Not every wave has responses to ${listedNames(absent)}`)
}

function waveCodes(profile: ColumnProfile, present: Set<Code>, { wave, waves }: LongOptions): Code[] {
  if (waves) {
    const codes = [...new Set(waves.map(asCode))]
    const absent = codes.filter((code) => !present.has(code))
    if (absent.length > 0)
      throw new InputError(
        `No row has ${listedCodes(absent)} in ${quoted(wave)}. Choose waves among ${listedCodes([...present])}.`,
      )
    return codes
  }
  if (present.size > MOST_WAVES) {
    throw new InputError(
      `${quoted(wave)} has ${counted(present.size, 'different value')}, and a panel has at most ${MOST_WAVES} waves. ` +
        'Choose the column that counts the waves, or fewer waves ("waves" in a spec).',
    )
  }
  const areYears = YEAR_NAME.test(wave) && yearsOf([...present], wave) !== undefined
  const notWaves = profile.codes.filter(
    ({ code, reason, isKept }) =>
      !isKept && present.has(code) && (reason !== 'off-scale' || (isCommonCode(Number(code)) && !areYears)),
  )
  const sorted = notWaves.length === 0 && sortWaveColumn(profile, [...present])
  if (sorted) return sorted
  throw new InputError(
    `Edgewise cannot tell which of ${listedCodes([...present])} in ${quoted(wave)} are waves, and in what order. List them in the order of time ("waves" in a spec).`,
  )
}

export const sortWaveColumn = (profile: ColumnProfile, codes: Code[]): Code[] | undefined =>
  sortByLabels(profile, new Set(codes)) ?? sortWaves(codes, profile.name)

/** Whether the waves may be years of two digits on both sides of 2000, so that their order needs a check. */
export const mayCrossCentury = (codes: Code[]): boolean => acrossCentury(codes.map(numberIn)) !== undefined

/** SPSS's automatic recoding numbers "baseline", "6 months" and "12 months" alphabetically. */
function sortByLabels({ answers }: ColumnProfile, present: Set<Code>): Code[] | undefined {
  const codeOf = new Map(answers.flatMap(({ code, label }): [Code, Code][] => (label ? [[label, code]] : [])))
  if (codeOf.size < present.size || [...codeOf.keys()].some((label) => !/\p{L}/u.test(String(label)))) return undefined
  return sortWaves([...codeOf.keys()])?.flatMap((label) => codeOf.get(label) ?? [])
}

function timeOf(code: Code): number | undefined {
  const text = String(code)
  if (ISO_DATE.test(text)) return Date.parse(text.slice(0, 10))
  const [, year, month] = /^((?:19|20)\d\d)(0[1-9]|1[0-2])$/.exec(text) ?? []
  if (year) return 12 * Number(year) + Number(month)
  if (typeof code === 'number') return code
  const digits = phaseOrder(text) === undefined && /^\D*(\d+)\D*$/.exec(text)
  return digits ? Number(digits[1]) : undefined
}
