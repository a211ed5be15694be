import { InputError } from '../../input-error'
import { counted, listed, quoted } from '../../words'
import { codeText, labelOf } from '../columns/missing-codes'
import { findColumn } from '../find-column'
import { asCode } from '../numbers'
import type { Filter, Preparation } from '../schema'
import { cellAt, rowNumber, rowsWhere, takeRows, type Code, type Table } from '../table'
import { Measures } from './measures'
import { amountProblem, checkSuspects, refuse } from './usable'

const lastFiltered = new WeakMap<Table, { rows: Int32Array; columns: Table['columns'] }>()

/** The rows that pass every filter. A filter sees the values of the file, before any merging or reversing. */
export function filterRows(table: Table, { filters = [], missingCodes, keepCodes, order }: Preparation): Table {
  if (filters.length === 0) return table
  const measures = new Measures(table, { missingCodes, keepCodes, order })
  const tests = filters.map((filter) => testOf(measures, filter))
  const rows = rowsWhere(table.rows, (row) => tests.every((test) => test(row)))
  const condition = listed(
    filters.map((filter) =>
      describeFilter(filter, (code) => labelOf(findColumn(table, filter.column, 'filters'), code)),
    ),
    Infinity,
  )
  if (rows.length === 0) throw new InputError(`In no row is it true that ${condition}. Change or remove a filter.`)

  // The same columns keep their profiles.
  let last = lastFiltered.get(table)
  if (last?.rows.length !== rows.length || last.rows.some((row, at) => row !== rows[at]))
    lastFiltered.set(table, (last = { rows, columns: table.columns.map((column) => takeRows(column, rows)) }))
  const kept = `${rows.length.toLocaleString('en-US')} of the ${counted(table.rows, 'row')}`
  return {
    ...table,
    rows: rows.length,
    columns: last.columns,
    rowNumbers: rows.map((row) => rowNumber(table, row)),
    preparation: [...table.preparation, `Only rows where ${condition} were kept: ${kept}.`],
    warnings: [...table.warnings, `The filters keep ${kept}.`],
  }
}

/** "age" is at least 18 */
export function describeFilter(
  { column, keep, min, max }: Filter,
  label: (code: Code) => string | undefined = () => undefined,
): string {
  const conditions = [
    keep &&
      listed(
        keep.map((code) => codeText({ code, label: label(code) })),
        8,
        'or',
      ),
    min !== undefined && `at least ${min}`,
    max !== undefined && `at most ${max}`,
  ]
  return `${quoted(column)} is ${conditions.filter(Boolean).join(' and ')}`
}

function testOf(measures: Measures, { column: name, keep, min, max }: Filter): (row: number) => boolean {
  const column = findColumn(measures.table, name, 'filters')
  const kept = keep && new Set(keep.map(asCode))
  const isKept = (row: number): boolean => kept?.has(asCode(cellAt(column, row) ?? '')) ?? true
  if (min === undefined && max === undefined) return isKept
  const measure = measures.ofColumn(column)
  if (!measure.profile.range) refuse(amountProblem(measure.profile))
  checkSuspects([measure])
  const scores = measure.scores()
  return (row) => isKept(row) && scores[row] >= (min ?? -Infinity) && scores[row] <= (max ?? Infinity)
}
