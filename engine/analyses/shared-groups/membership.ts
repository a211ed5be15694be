// From a column of the table to each row's group.
import { KIND_NAMES } from '../../data/columns/kinds'
import type { Answer, ColumnProfile } from '../../data/columns/profile'
import { asCode, compareCodes } from '../../data/numbers'
import type { Measure } from '../../data/steps/measures'
import { checkSuspects, refuse } from '../../data/steps/usable'
import { cellAt, type Code, type Column } from '../../data/table'
import { groupBy } from '../../group-by'
import { InputError } from '../../input-error'
import { counted, listed, quoted } from '../../words'
import { GROUPS_RANGE } from './spec'

export const FEWEST_PER_GROUP = 20

export interface GroupName {
  /** As the file has it. */
  value: string
  /** The file's label of that value, or else the value. A bare number follows the column's name, so that "1 − 0" is no sum. */
  label: string
}

export interface Level extends GroupName {
  codes: Code[]
  rows: number
}

const isBareNumber = ({ code, label }: Answer): boolean => typeof code === 'number' && label === undefined

/** In sorted order. Answers that were merged are one group. */
export function levelsOf({ name, answers }: ColumnProfile): Level[] {
  const sorted = [...answers].sort((a, b) => compareCodes(a.code, b.code))
  const sets = groupBy(sorted, ({ score, code }) => score ?? code)
  const levels = Array.from(sets.values(), (set) => ({
    value: String(set[0].code),
    label: `${set.every(isBareNumber) ? `${name} ` : ''}${set.map(({ code, label }) => label ?? code).join(' or ')}`,
    codes: set.map(({ code }) => code),
    rows: set.reduce((total, { count }) => total + count, 0),
  }))
  const isRepeated = (own: Level): boolean => levels.some((other) => other !== own && other.label === own.label)
  return levels.map((level) => (isRepeated(level) ? { ...level, label: `${level.label} (${level.value})` } : level))
}

/** Why a column cannot hold the groups, with the remedy. */
export function groupingProblem({ name, kind, distinct, answers, doubt }: ColumnProfile): string | undefined {
  const column = quoted(name)
  const choose = `Choose a column with ${GROUPS_RANGE.min} to ${GROUPS_RANGE.max} groups`
  if (doubt) return doubt
  if (distinct === 0) return `${column} is empty, so it has no groups to compare. ${choose}.`
  if (distinct === 1)
    return `${column} has only one group, ${quoted(String(answers[0].label ?? answers[0].code))}. ${choose}, or remove a filter on it.`
  if (distinct <= GROUPS_RANGE.max) return undefined
  const values = counted(distinct, 'different value')
  if (kind === 'identifier') return `${column} is an identifier (${values}), and names no groups. ${choose}.`
  return kind === 'continuous' || kind === 'date'
    ? `${column} is ${kind === 'date' ? `a ${KIND_NAMES.date}` : kind} (${values}), and names no groups. ${choose}, or recode it into groups.`
    : `${column} has ${values}, and at most ${GROUPS_RANGE.max} groups can be compared. Merge some, or keep some with a filter ("merge" or "filters" in a spec).`
}

/** The reference comes first. `ofRow` is −1 for a row without a group. */
export function readGroups(column: Column, measure: Measure, reference?: Code): { levels: Level[]; ofRow: Int8Array } {
  refuse(groupingProblem(measure.profile))
  checkSuspects([measure])
  const sorted = levelsOf(measure.profile)
  const first = reference === undefined ? sorted[0] : findLevel(sorted, reference, column.name)
  const levels = [first, ...sorted.filter((level) => level !== first)]
  const places = new Map(levels.flatMap(({ codes }, group) => codes.map((code) => [code, group])))
  const ofRow = new Int8Array(column.values.length).map((_, row) => places.get(asCode(cellAt(column, row) ?? '')) ?? -1)
  return { levels, ofRow }
}

function findLevel(levels: Level[], reference: Code, column: string): Level {
  const found =
    levels.find(({ codes }) => codes.includes(asCode(reference))) ??
    levels.find(({ label }) => label.toLowerCase() === String(reference).toLowerCase())
  if (found) return found
  const known = levels.map(({ value, label }) => quoted(value) + (label.endsWith(value) ? '' : ` (${label})`))
  throw new InputError(
    `The reference group ${quoted(String(reference))} does not occur in ${quoted(column)}. Use ${listed(known, 8, 'or')}.`,
  )
}
