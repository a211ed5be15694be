import { codesFor, countValues, removeCodes, valuesOffScale, type Code, type CodeCount } from './missing-codes'
import type { MissingCodes } from './schema'
import type { Column } from './table'

/** Ordinal columns are items by default. Other whole numbers with few values, such as ages, can be chosen as items. */
export type ColumnKind = 'ordinal' | 'whole-numbers' | 'continuous' | 'identifier' | 'text' | 'constant' | 'empty'

export interface ColumnProfile {
  name: string
  kind: ColumnKind
  distinct: number
  /** Cells that are empty or hold a missing code. */
  missing: number
  /** The answers and their counts, in order, for the kinds that can be items and for a constant. */
  answers: CodeCount[]
  /** The missing codes of the spec that occur. */
  codes: CodeCount[]
  /** Cells that look like no answer, and on which the spec is silent: stray text, or numbers far off the scale. */
  suspects: CodeCount[]
}

/** A scale from 0 to 10. */
export const MOST_DEFAULT_CATEGORIES = 11
export const MOST_CATEGORIES = 21
/** An answer scale starts near zero; years and ages do not. */
const HIGHEST_SCALE_START = 10
const MOST_STRAY_TEXTS = 5
const IDENTIFIER_NAME =
  /^(id|.*[_. ]id|(resp(ondent|onse)?|subj(ect)?|participant|person|case|p)_?(id|nr|no)|no(mem|house)_encr)$/i

export function profileColumn(column: Column, missingCodes: MissingCodes): ColumnProfile {
  const { name } = column
  const counts = countValues(column)
  const codes = removeCodes(counts, codesFor(name, missingCodes))
  const withCounts = (values: Code[]): CodeCount[] => values.map((code) => ({ code, count: counts.get(code) ?? 0 }))
  const total = (values: Code[]): number => values.reduce<number>((sum, code) => sum + (counts.get(code) ?? 0), 0)
  const values = [...counts.keys()]
  const numbers = values.filter((value) => typeof value === 'number').sort((a, b) => a - b)
  const texts = values.filter((value) => typeof value === 'string')
  const present = total(values)
  const profile = (kind: ColumnKind, answers: Code[] = [], suspects: Code[] = []): ColumnProfile => ({
    name,
    kind,
    distinct: values.length - suspects.length,
    missing: column.values.length - present,
    answers: withCounts(answers),
    codes,
    suspects: withCounts(suspects),
  })

  if (values.length === 0) return profile('empty')
  if (values.length === 1) return profile('constant', values)
  const whole = numbers.every(Number.isInteger)
  const allDiffer = values.length === present && present > MOST_DEFAULT_CATEGORIES
  const namedAsIdentifier = IDENTIFIER_NAME.test(name) && values.length > Math.min(MOST_DEFAULT_CATEGORIES, present - 1)
  if (namedAsIdentifier || (allDiffer && whole && texts.length === 0)) return profile('identifier')
  if (total(texts) > present / 2 || texts.length > MOST_STRAY_TEXTS) return profile('text')
  if (!whole) return profile('continuous')

  // A column with its own entry in the spec, even an empty one, has been looked at.
  const offScale = Object.hasOwn(missingCodes, name) ? [] : valuesOffScale(numbers)
  const answers = numbers.filter((value) => !offScale.includes(value))
  if (answers.length > MOST_CATEGORIES) return profile('continuous')
  const isScale = answers.length <= MOST_DEFAULT_CATEGORIES && Math.abs(answers[0]) <= HIGHEST_SCALE_START
  const kind = answers.length === 1 ? 'constant' : isScale ? 'ordinal' : 'whole-numbers'
  return profile(kind, answers, [...offScale, ...texts])
}

export function canBeItem({ kind }: ColumnProfile): boolean {
  return kind === 'ordinal' || kind === 'whole-numbers'
}

export const KIND_NAMES: Record<ColumnKind, string> = {
  ordinal: 'ordinal',
  'whole-numbers': 'whole numbers',
  continuous: 'continuous',
  identifier: 'identifier',
  text: 'text',
  constant: 'constant',
  empty: 'empty',
}
