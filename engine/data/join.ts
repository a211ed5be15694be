import { InputError } from '../input-error'
import { sum } from '../math/vectors'
import { counted, listed, quoted } from '../words'
import { isIdName, isPersonId } from './columns/kinds'
import { codeText } from './columns/missing-codes'
import { columnNamed, findColumn } from './find-column'
import { describeRows, firstRepeat, requiredCodes } from './identifiers'
import { checkTableSize } from './limits'
import { compareCodes } from './numbers'
import { takeRows, type Cells, type Code, type Column, type Table } from './table'

/** The columns that every table has, with the likeliest identifier first. */
export function sharedColumns([first, ...others]: Table[]): string[] {
  const rank = (name: string): number => Number(isPersonId(name)) + Number(isIdName(name))
  return first.columns
    .map(({ name }) => name)
    .filter((name) => others.every((table) => columnNamed(table, name)))
    .sort((a, b) => rank(b) - rank(a))
}

/** The column to join on, if the spec names none: one that is named as an identifier, or the only one that is shared. */
export function findJoinColumn(tables: Table[]): string {
  const shared = sharedColumns(tables)
  if (shared.length === 1 || (shared.length > 0 && isIdName(shared[0]))) return shared[0]
  const files = listed(tables.map(({ fileName }) => quoted(fileName)))
  throw new InputError(
    shared.length === 0
      ? `${files} have no column in common, so their rows cannot be matched. Use files that share the participant's identifier, or one file alone.`
      : `It is not clear which column identifies a participant in ${files}. Choose one of ${listed(shared.map(quoted), 8, 'or')} ("join" in a spec).`,
  )
}

/** A full outer join: one row for everyone who is in any of the tables, in the order of their identifiers. */
export function joinTables(tables: Table[], key: string, fileName: string): Table {
  const idColumns = tables.map((table) => findColumn(table, key, 'join'))
  const idsByTable = tables.map((table, at) => uniqueIds(table, idColumns[at]))
  if (tables.length === 1) return tables[0]
  const filesWith = new Map<Code, number>()
  for (const ids of idsByTable) for (const id of ids) filesWith.set(id, (filesWith.get(id) ?? 0) + 1)
  const stranger = idsByTable.findIndex((ids) => ids.every((id) => filesWith.get(id) === 1))
  if (stranger >= 0) {
    throw new InputError(
      `Nobody in ${quoted(tables[stranger].fileName)} is in another of the files, going by ${quoted(key)}. ` +
        'Join on a column that holds the same identifiers in each file, or leave that file out.',
    )
  }
  const everyone = [...filesWith.keys()].sort(compareCodes)
  checkTableSize(fileName, everyone.length, 1 + sum(tables.map(({ columns }) => columns.length - 1)))
  const rowOf = new Map(everyone.map((id, row) => [id, row]))

  const shared = new Set<string>()
  const columns = tables.flatMap((table, at) => {
    const rows = new Int32Array(everyone.length).fill(-1)
    idsByTable[at].forEach((id, row) => (rows[rowOf.get(id) ?? 0] = row))
    return table.columns
      .filter((column) => column !== idColumns[at])
      .map((column) => {
        const isShared = tables.some((other) => other !== table && columnNamed(other, column.name))
        if (isShared) shared.add(column.name)
        return { ...takeRows(column, rows), name: isShared ? `${column.name}_w${at + 1}` : column.name }
      })
  })
  const [clash] = firstRepeat(columns.map(({ name }) => name)) ?? []
  if (clash !== undefined)
    throw new InputError(
      `Joining the files gives two columns named ${quoted(columns[clash].name)}. Rename one in its file.`,
    )

  const { name, label } = idColumns[0]
  const inAll = [...filesWith.values()].filter((count) => count === tables.length).length
  const outcome = `${counted(everyone.length, 'participant')}, of whom ${inAll.toLocaleString('en-US')} are in every file`
  const warnings = tables.flatMap((table) => table.warnings.map((warning) => `${quoted(table.fileName)}: ${warning}`))
  warnings.push(`Joined ${tables.length} files on ${quoted(name)}: ${outcome}.`)
  if (shared.size > 0) {
    const marks = tables.map((table, at) => `_w${at + 1} for ${quoted(table.fileName)}`)
    warnings.push(
      `Columns that are in several files, such as ${quoted([...shared][0])}, now end in ${listed(marks, Infinity)}.`,
    )
  }
  return {
    fileName,
    rows: everyone.length,
    columns: [{ name, label, valueLabels: {}, ...cellsOf(everyone) }, ...columns],
    preparation: [
      ...tables.flatMap((table) => table.preparation),
      `The files were joined on ${quoted(name)}, keeping everyone: ${outcome}.`,
    ],
    warnings,
  }
}

function uniqueIds(table: Table, column: Column): Code[] {
  const ids = requiredCodes(table, column, 'identifier')
  const rows = firstRepeat(ids)
  if (!rows) return ids
  throw new InputError(
    `${describeRows(table, rows)} have the same identifier: ${quoted(column.name)} is ${codeText({ code: ids[rows[0]] })} in both. ` +
      'A file that is joined needs one row for each participant. Remove the duplicate, or join on another column.',
  )
}

function cellsOf(ids: Code[]): Cells {
  return ids.every((id) => typeof id === 'number')
    ? { type: 'number', values: Float64Array.from(ids) }
    : { type: 'text', values: ids.map(String) }
}
