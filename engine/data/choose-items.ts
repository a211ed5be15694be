import { InputError } from '../input-error'
import { counted, listed, quoted } from '../words'
import { MOST_ITEMS } from './limits'
import type { CodeCount } from './missing-codes'
import { KIND_NAMES, MOST_CATEGORIES, MOST_DEFAULT_CATEGORIES, profileColumn, type ColumnProfile } from './profile'
import type { DataOptions } from './schema'
import type { Column, Table } from './table'

export interface ChosenItem {
  column: Column
  profile: ColumnProfile
}

/** The spec's variables, or else the table's ordinal columns, each checked. Adds to `warnings` what it leaves out. */
export function chooseItems(table: Table, { variables, missingCodes }: DataOptions, warnings: string[]): ChosenItem[] {
  const withProfile = (column: Column): ChosenItem => ({ column, profile: profileColumn(column, missingCodes) })
  for (const name of Object.keys(missingCodes)) if (name !== '*') findColumn(table, name, 'missingCodes')

  let items: ChosenItem[]
  if (variables) {
    const repeated = variables.find((name, index) => variables.indexOf(name) !== index)
    if (repeated !== undefined) throw new InputError(`The item ${quoted(repeated)} is chosen twice. List it once.`)
    items = variables.map((name) => withProfile(findColumn(table, name, 'variables')))
    items.forEach(({ profile }) => checkKind(profile))
    if (items.length < 2)
      throw new InputError(`A network needs two items or more. Choose at least ${2 - items.length} more.`)
  } else {
    const all = table.columns.map(withProfile)
    items = all.filter(({ profile }) => profile.kind === 'ordinal')
    const others = all
      .filter(({ profile }) => profile.kind !== 'ordinal')
      .map(({ profile }) => `${quoted(profile.name)} (${KIND_NAMES[profile.kind]})`)
    if (items.length < 2) throw tooFewOrdinalColumns(table, items, others)
    if (others.length > 0) warnings.push(`Left out ${counted(others.length, 'column')}: ${listed(others, 20)}.`)
  }
  if (items.length > MOST_ITEMS) {
    throw new InputError(
      `${items.length} items are more than the limit of ${MOST_ITEMS}. Choose fewer ("variables" in a spec).`,
    )
  }
  items.forEach(({ profile }) => checkSuspects(profile))
  return items
}

export function describeCodes(codes: CodeCount[]): string {
  return listed(codes.map(({ code, count }) => `${JSON.stringify(code)} (${counted(count, 'time')})`))
}

/** Why a column cannot be an item, with the remedy. */
export function kindProblem({ name, kind, distinct, answers }: ColumnProfile): string | undefined {
  const column = quoted(name)
  const leaveOut = 'Leave it out of the items'
  switch (kind) {
    case 'continuous':
      return (
        `${column} is continuous (${counted(distinct, 'different value')}), and an item needs whole-number answers ` +
        `in at most ${MOST_CATEGORIES} categories. ${leaveOut}, or recode it into categories.`
      )
    case 'identifier':
      return `${column} is an identifier: it tells persons apart, and holds no answers. ${leaveOut}.`
    case 'text':
      return `${column} holds text, which has no order. ${leaveOut}, or recode its answers as numbers in their order.`
    case 'constant':
      return `${column} is constant: every answer is ${JSON.stringify(answers[0].code)}, so it can show no association. ${leaveOut}.`
    case 'empty':
      return `${column} has no answers, so no row is complete. ${leaveOut}.`
    default:
      return undefined
  }
}

export function findColumn(table: Table, name: string, key: string): Column {
  const column = table.columns.find((candidate) => candidate.name === name.normalize())
  if (column) return column
  const names = table.columns.map((candidate) => candidate.name)
  const similar = names.find((candidate) => candidate.toLowerCase() === name.trim().toLowerCase())
  throw new InputError(
    `"${key}" names ${quoted(name)}, but ${quoted(table.fileName)} has no such column. ` +
      (similar ? `Did you mean ${quoted(similar)}?` : `Use one of ${listed(names.map(quoted), 20, 'or')}.`),
  )
}

function checkKind(profile: ColumnProfile): void {
  const problem = kindProblem(profile)
  if (problem) throw new InputError(problem)
}

function checkSuspects({ name, suspects, answers }: ColumnProfile): void {
  if (suspects.length === 0) return
  const entry = (codes: CodeCount[]): string =>
    `"missingCodes": {${JSON.stringify(name)}: ${JSON.stringify(codes.map(({ code }) => code))}}`
  const keep = suspects.every(({ code }) => typeof code === 'number')
    ? ` To keep it as an answer, add ${entry([])}.`
    : ''
  throw new InputError(
    `${quoted(name)} has answers from ${answers[0].code} to ${answers[answers.length - 1].code}, but also ` +
      `${describeCodes(suspects)}. If that stands for no answer, add ${entry(suspects)} to the spec ` +
      `("*" for the name means all columns).${keep}`,
  )
}

function tooFewOrdinalColumns(table: Table, items: ChosenItem[], others: string[]): InputError {
  const found = items.length === 0 ? 'no ordinal column' : `only one ordinal column, ${quoted(items[0].column.name)}`
  return new InputError(
    `${quoted(table.fileName)} has ${found}, and a network needs two or more.` +
      (others.length > 0 ? ` It has ${listed(others)}.` : '') +
      ` Use a file with one column for each item, its answers coded as 2 to ${MOST_DEFAULT_CATEGORIES} whole numbers.`,
  )
}
