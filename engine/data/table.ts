/** A file as the user gave it. */
export interface SourceFile {
  name: string
  bytes: Uint8Array
}

/** A missing cell is NaN among numbers, and null among text. */
export type Cells = { type: 'number'; values: Float64Array } | { type: 'text'; values: (string | null)[] }

export type Column = Cells & {
  name: string
  label: string | null
  valueLabels: Record<string, string>
}

/** A file as read, before any choice of the user's. */
export interface Table {
  fileName: string
  rows: number
  columns: Column[]
  /** What the reader skipped or assumed. */
  warnings: string[]
}

export function cellAt(column: Cells, row: number): number | string | null {
  const value = column.values[row]
  return Number.isNaN(value) ? null : value
}
