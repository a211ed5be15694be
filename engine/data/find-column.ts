import { groupBy } from '../group-by'
import { InputError } from '../input-error'
import { listedNames, quoted } from '../words'
import type { Column, Table } from './table'

const fold = (name: string): string => name.normalize().trim().toLowerCase()
const indexes = new WeakMap<Table, Map<string, Column[]>>()

/** As in SPSS, the case of a name does not matter, unless two columns differ in nothing else. */
export function columnNamed(table: Table, name: string): Column | undefined {
  const index = indexes.get(table) ?? groupBy(table.columns, (column) => fold(column.name))
  indexes.set(table, index)
  const alike = index.get(fold(name)) ?? []
  return alike.length === 1 ? alike[0] : alike.find((column) => column.name === name.normalize())
}

/** `key` is the key of the spec that names the column. */
export function findColumn(table: Table, name: string, key: string): Column {
  const column = columnNamed(table, name)
  if (column) return column
  throw new InputError(
    `"${key}" names ${quoted(name)}, but there is no such column in ${quoted(table.fileName)}. Use one of ${listedNames(table.columns, 20, 'or')}.`,
  )
}
