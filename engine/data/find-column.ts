import { InputError } from '../input-error'
import { listed, quoted } from '../words'
import type { Column, Table } from './table'

const fold = (name: string): string => name.normalize().trim().toLowerCase()
const indexes = new WeakMap<Table, Map<string, Column[]>>()

/** As in SPSS, the case of a name does not matter, unless two columns differ in nothing else. */
export function columnNamed(table: Table, name: string): Column | undefined {
  let index = indexes.get(table)
  if (!index) {
    indexes.set(table, (index = new Map<string, Column[]>()))
    for (const column of table.columns) index.set(fold(column.name), [...(index.get(fold(column.name)) ?? []), column])
  }
  const alike = index.get(fold(name)) ?? []
  return alike.length === 1 ? alike[0] : alike.find((column) => column.name === name.normalize())
}

/** `key` is the key of the spec that names the column. */
export function findColumn(table: Table, name: string, key: string): Column {
  const column = columnNamed(table, name)
  if (column) return column
  const names = table.columns.map((candidate) => quoted(candidate.name))
  throw new InputError(
    `"${key}" names ${quoted(name)}, but there is no such column in ${quoted(table.fileName)}. Use one of ${listed(names, 20, 'or')}.`,
  )
}
