import { kindProblem } from './choose-items'
import { profileColumn, type ColumnProfile } from './profile'
import { cellAt, type Table } from './table'

const PREVIEW_ROWS = 8

export interface ColumnOverview extends ColumnProfile {
  /** Why it cannot be an item, if it cannot. */
  problem?: string
  firstCells: (number | string | null)[]
}

/** What the user needs to see of a table to choose items. Its size does not grow with the rows. */
export interface TableOverview {
  fileName: string
  rows: number
  columns: ColumnOverview[]
}

export function overviewOf({ fileName, rows, columns }: Table): TableOverview {
  return {
    fileName,
    rows,
    columns: columns.map((column) => {
      const profile = profileColumn(column, {})
      const firstCells = Array.from({ length: Math.min(rows, PREVIEW_ROWS) }, (_, row) => cellAt(column, row))
      return { ...profile, problem: kindProblem(profile), firstCells }
    }),
  }
}
