import { InputError } from '../../input-error'
import { counted, listed, quoted } from '../../words'
import { isIdName, isPersonId } from '../columns/kinds'
import { codeText, labelOf } from '../columns/missing-codes'
import { isCommonCode } from '../columns/off-scale'
import type { ColumnProfile } from '../columns/profile'
import { findColumn } from '../find-column'
import { describeRows, firstRepeat, requiredCodes } from '../identifiers'
import { MOST_WAVES } from '../limits'
import { asCode, compareCodes } from '../numbers'
import type { LongOptions } from '../schema'
import type { Measure, Measures } from '../steps/measures'
import { amountProblem } from '../steps/usable'
import type { Code, Column } from '../table'
import { checkMeasures, checkPanelSize, type Layout } from './layout'
import { phaseOrder, type Wave } from './wave-names'

const WAVE_NAME =
  /^(wave|occasion|time|t|w|timepoint|visit|session|round|year|period|golf|meting|meetmoment|tijd|jaar)([_. ]?(n[or]|num(ber)?|point))?$/i
const ISO_DATE = /^\d{4}-\d\d-\d\d/

/** The columns of a table with a row for each person at each wave, if their names and repeats show it to be one. */
export function findLongColumns(profiles: ColumnProfile[], rows: number): { id: string; wave: string } | undefined {
  const ids = profiles.filter(({ name, distinct }) => isIdName(name) && distinct > 1 && distinct <= rows / 1.5)
  const id =
    ids.find(({ name }) => isPersonId(name)) ?? (profiles.some(({ name }) => isPersonId(name)) ? undefined : ids[0])
  const wave = profiles.find(({ name, distinct }) => WAVE_NAME.test(name) && distinct > 1 && distinct <= MOST_WAVES)
  return id && wave && { id: id.name, wave: wave.name }
}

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
    if (amountProblem(profile) || ['date', 'weight', 'categories'].includes(profile.kind)) return false
    const column = scores()
    return keys.every((key) => variesWithin(key, column))
  }
  return measures
    .all()
    .filter(isVariable)
    .map(({ profile }) => profile.name)
}

/** Waves in the order of time, if their values tell it: numbers, ISO dates, "T1" and "T2", or "pre" and "post". */
export function sortWaves(codes: Code[]): Code[] | undefined {
  const texts = codes.map(String)
  const sharePattern = new Set(texts.map((text) => text.toLowerCase().replace(/\d+/, '#'))).size === 1
  if (codes.every((code) => typeof code === 'number') || sharePattern || texts.every((text) => ISO_DATE.test(text)))
    return [...codes].sort(compareCodes)
  const orders = texts.map((text) => phaseOrder(text) ?? NaN)
  if (orders.some(Number.isNaN) || new Set(orders).size < orders.length) return undefined
  return [...codes].sort((a, b) => orders[codes.indexOf(a)] - orders[codes.indexOf(b)])
}

export function longLayout(measures: Measures, long: LongOptions, warnings: string[]): Layout {
  const { table } = measures
  const [idColumn, waveColumn] = [long.id, long.wave].map((name) => findColumn(table, name, 'panel'))
  if (idColumn === waveColumn)
    throw new InputError(`${quoted(long.id)} cannot tell both the person and the wave. Choose two columns.`)
  const ids = requiredCodes(table, idColumn, 'identifier')
  const times = requiredCodes(table, waveColumn, 'wave')
  const codes = waveCodes(measures.ofColumn(waveColumn).profile, new Set(times), long)
  const names = long.variables ?? timeVarying(measures, long)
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
      `${describeRows(table, repeat)} are of the same person at the same wave: ${quoted(idColumn.name)} is ${codeText({ code: ids[repeat[0]] })} ` +
        `and ${quoted(waveColumn.name)} is ${codeText({ code: times[repeat[0]] })}. Remove one of them, or choose other columns for the person and the wave.`,
    )
  }
  if (used.length < ids.length) warnings.push(`Left out ${counted(ids.length - used.length, 'row')} at other waves.`)
  const variables = chosen.map((measure) => {
    const values = codes.map(() => new Float64Array(personOf.size).fill(NaN))
    measure.scores().forEach((score, row) => {
      if (!Number.isNaN(cells[row])) values[cells[row] % codes.length][Math.floor(cells[row] / codes.length)] = score
    })
    return { name: measure.profile.name, measures: [measure], values }
  })
  return {
    waves: codes.map((code): Wave => ({ label: labelOf(waveColumn, code) ?? String(code), time: timeOf(code) })),
    variables,
  }
}

function waveCodes(profile: ColumnProfile, present: Set<Code>, { wave, waves }: LongOptions): Code[] {
  const show = (codes: Code[]): string => listed(codes.map((code) => codeText({ code })))
  if (waves) {
    const codes = [...new Set(waves.map(asCode))]
    const absent = codes.filter((code) => !present.has(code))
    if (absent.length > 0)
      throw new InputError(`No row has ${show(absent)} in ${quoted(wave)}. Choose waves among ${show([...present])}.`)
    return codes
  }
  if (present.size > MOST_WAVES) {
    throw new InputError(
      `${quoted(wave)} has ${counted(present.size, 'different value')}, and a panel has at most ${MOST_WAVES} waves. ` +
        'Choose the column that counts the waves, or fewer waves ("waves" in a spec).',
    )
  }
  const notWaves = profile.codes.filter(
    ({ code, reason, isKept }) =>
      !isKept && present.has(code) && (reason !== 'off-scale' || isCommonCode(Number(code))),
  )
  const sorted = notWaves.length === 0 && sortWaves([...present])
  if (sorted) return sorted
  throw new InputError(
    `Edgewise cannot tell which of ${show([...present])} in ${quoted(wave)} are waves, and in what order. List them in the order of time ("waves" in a spec).`,
  )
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
