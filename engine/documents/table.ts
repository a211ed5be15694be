import { clamp } from '../math/vectors'
import type { Summary } from '../posterior/posterior'
import { formatInterval, formatNumber } from '../results/format'

/** `text` is for readers, and `value`, which is not rounded, for programs and for sorting. */
export interface Cell {
  text: string
  value: string | number | null
}

export interface Column {
  title: string
  align: 'left' | 'right'
  /** Too fine a detail for the screen and for print, and only in CSV and xlsx. */
  detail?: boolean
}

export interface Table {
  title: string
  note: string
  columns: Column[]
  rows: Cell[][]
  /** For each row, the effect that it is about. */
  effects?: number[]
}

export interface ColumnOf<Row> extends Column {
  cell(row: Row): Cell
}

export function tableOf<Row>(title: string, note: string, rows: Row[], columns: ColumnOf<Row>[]): Table {
  return {
    title,
    note,
    columns: columns.map(({ title: heading, align, detail }) => ({ title: heading, align, detail })),
    rows: rows.map((row) => columns.map(({ cell }) => cell(row))),
  }
}

export function textColumn<Row>(title: string, text: (row: Row) => string): ColumnOf<Row> {
  return { title, align: 'left', cell: (row) => ({ text: text(row), value: text(row) }) }
}

/** A number that does not exist is a dash. */
function numberCell(value: number | null, digits: number): Cell {
  return { text: value === null ? '–' : formatNumber(value, digits), value }
}

/** `shown` is the number of decimals, or makes a row's text itself. */
export function numberColumn<Row>(
  title: string,
  number: (row: Row) => number | null,
  shown: number | ((row: Row) => string) = 3,
): ColumnOf<Row> {
  const cell = (row: Row): Cell =>
    typeof shown === 'number' ? numberCell(number(row), shown) : { text: shown(row), value: number(row) }
  return { title, align: 'right', cell }
}

export function detail<Row>(column: ColumnOf<Row>): ColumnOf<Row> {
  return { ...column, detail: true }
}

/** Readers see an estimate and its interval in one cell, and programs get the bounds in columns of their own. */
export function intervalColumns<Row>(
  title: string,
  of: (row: Row) => { value: number; lower: number; upper: number } | null | undefined,
  { absent = '', withInterval = true } = {},
): ColumnOf<Row>[] {
  const text = (row: Row): string => {
    const own = of(row)
    return own ? formatNumber(own.value) + (withInterval ? ` ${formatInterval(own)}` : '') : absent
  }
  return [
    numberColumn(title, (row) => of(row)?.value ?? null, text),
    detail(numberColumn(`${title} 2.5%`, (row) => of(row)?.lower ?? null)),
    detail(numberColumn(`${title} 97.5%`, (row) => of(row)?.upper ?? null)),
  ]
}

export type Estimated = Pick<Summary, 'mean' | 'sd' | 'lower' | 'upper'> & { hasMean?: boolean }

export const INTERVAL_NOTE = 'Mean and SD are those of the posterior; 2.5% and 97.5% bound the 95% credible interval.'

/** In the data's own units an estimate can be of any size, so the decimals follow its SD. */
function decimalsFor({ sd }: Estimated): number {
  return sd > 0 ? clamp(1 - Math.floor(Math.log10(sd)), 0, 10) : 3
}

export function estimateColumns<Row>(of: (row: Row) => Estimated, inDataUnits = false): ColumnOf<Row>[] {
  const titles = { mean: 'Mean', sd: 'SD', lower: '2.5%', upper: '97.5%' }
  return (['mean', 'sd', 'lower', 'upper'] as const).map((key) => ({
    title: titles[key],
    align: 'right',
    cell: (row) => {
      const estimate = of(row)
      const exists = estimate.hasMean !== false || key === 'lower' || key === 'upper'
      const isUsual = !inDataUnits || (estimate.sd >= 0.002 && estimate.sd < 10)
      return numberCell(exists ? estimate[key] : null, isUsual ? 3 : decimalsFor(estimate))
    },
  }))
}

/** The table as readers see it. */
export function withoutDetails(table: Table): Table {
  const isShown = (_: unknown, column: number): boolean => !table.columns[column].detail
  return { ...table, columns: table.columns.filter(isShown), rows: table.rows.map((row) => row.filter(isShown)) }
}

/** The titles and then the values, for CSV and xlsx. */
export function valuesOf({ columns, rows }: Table): Cell['value'][][] {
  return [columns.map(({ title }) => title), ...rows.map((row) => row.map(({ value }) => value))]
}
