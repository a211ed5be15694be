// The data of a recent JASP file: an SQLite database with the tables DataSets, Columns, Labels and DataSet_<id>.
import { groupBy } from '../../group-by'
import { checkTableSize } from '../limits'
import { asCode } from '../numbers'
import type { Code, SourceFile } from '../table'
import { unknownVersion, type Contents } from './format'
import { MISSING_INTEGER, noteFilter, toColumn, type Level, type LevelledColumn } from './levelled-column'
import { Sqlite, type SqlRow } from './sqlite'

type Values = (Code | null)[]
/** In place of a level's key: the cell is a number without a level. */
const NO_LEVEL = -1

export function readJaspDatabase(file: SourceFile): Contents {
  const database = new Sqlite(file)
  const [dataSet, ...otherSets] = database.all('DataSets')
  if (!dataSet || otherSets.length > 0) throw unknownVersion(file.name, 'JASP')
  const data = database.table(`DataSet_${dataSet.id}`)
  const labelsByColumn = groupBy(sortedBy(database.all('Labels'), 'ordering'), ({ columnid }) => columnid)
  const columns = sortedBy(database.all('Columns'), 'colidx').map((column) => {
    const levels = new Map(labelsByColumn.get(column.id)?.map((label) => [label.value, levelOf(label, column)]))
    const missing = new Set([dataSet, column].flatMap(missingValuesOf))
    const source: LevelledColumn = {
      name: String(column.name),
      label: String((column.title !== column.name && column.title) || column.description || ''),
      isOrdinal: column.columntype === 'ordinal',
      cells: [],
      levels: [...levels.values()],
      isMissing: ({ value, label }) => missing.has(asCode(value)) || (label !== '' && missing.has(label)),
    }
    return { source, read: cellReader(column, levels, data.columns) }
  })

  // The first filter is the data's own. Any others belong to single analyses.
  const filter = data.columns.findIndex((name) => name.startsWith('filter_'))
  let rows = 0
  let hiddenRows = 0
  for (const values of data.rows) {
    checkTableSize(file.name, ++rows, columns.length)
    if (values[filter] === 0) hiddenRows++
    for (const { source, read } of columns) {
      const cell = read(values)
      if (cell === undefined) throw unknownVersion(file.name, 'JASP')
      source.cells.push(cell)
    }
  }
  const warnings: string[] = []
  noteFilter('JASP', hiddenRows, warnings)
  return { rows, columns: columns.map(({ source }) => toColumn(source, warnings)), warnings }
}

/** Gives undefined for a cell that cannot be read for certain. */
function cellReader(
  column: SqlRow,
  levels: Map<unknown, Level>,
  names: string[],
): (values: Values) => Code | null | undefined {
  const [only, keys, numbers] = ['', '_int', '_dbl'].map((end) => names.indexOf(`column_${column.id}${end}`))
  // The newest files have one field for a column: its level's key, or its value if it has no levels.
  if (only >= 0) {
    const hasLevels = column.haslabels !== 0 && levels.size > 0
    return (values) => {
      const stored = values[only] ?? MISSING_INTEGER
      if (stored === MISSING_INTEGER) return null
      return hasLevels ? levels.get(stored)?.value : asCode(stored)
    }
  }
  if (keys < 0 || numbers < 0) return () => undefined
  return (values) => {
    const stored = values[numbers]
    const number = typeof stored === 'number' ? stored : null
    const key = values[keys] ?? MISSING_INTEGER
    if (column.columntype === 'scale') return number
    if (key === MISSING_INTEGER) return null
    const value = levels.get(key)?.value
    if (value === undefined) return key === NO_LEVEL ? number : undefined
    const disagree = typeof value === 'number' && number !== null && Math.abs(value - number) > 1e-6 * Math.abs(value)
    return disagree ? undefined : value
  }
}

function levelOf({ value, label: shown, originalvaluejson: json }: SqlRow, column: SqlRow): Level {
  const label = String(shown ?? '')
  const original = parseJson(json) ?? (column.columntype === 'nominalText' ? label : value)
  const code = typeof original === 'number' ? original : asCode(String(original))
  return { value: typeof code === 'number' ? code : label || code, label }
}

/** A list of texts, or in later versions an object that holds one. */
function missingValuesOf({ emptyvaluesjson: json }: SqlRow): Code[] {
  const parsed = parseJson(json)
  const list = Array.isArray(parsed) ? parsed : (parsed as { strings?: unknown } | undefined)?.strings
  return Array.isArray(list) ? list.map((text) => asCode(String(text))) : []
}

function parseJson(text: SqlRow[string]): unknown {
  try {
    return JSON.parse(String(text ?? null))
  } catch {
    return text || undefined
  }
}

function sortedBy(rows: SqlRow[], key: string): SqlRow[] {
  return rows.sort((a, b) => Number(a[key]) - Number(b[key]))
}
