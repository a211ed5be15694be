import { describeCodes } from '../../engine/data/choose-items'
import { readCsv } from '../../engine/data/csv'
import { overviewOf } from '../../engine/data/overview'
import { KIND_NAMES } from '../../engine/data/profile'
import { cellAt, type Table } from '../../engine/data/table'
import { counted } from '../../engine/words'
import { readSourceFile } from '../files'
import { textTable } from './text-table'

export async function inspect(path: string, { json }: { json?: boolean }): Promise<void> {
  const table = readCsv(await readSourceFile(path))
  console.log(json ? tableJson(table) : tableText(table))
}

function tableJson({ rows, columns, warnings }: Table): string {
  return JSON.stringify({
    rows,
    columns: columns.map((column) => ({
      name: column.name,
      label: column.label,
      values: Array.from({ length: rows }, (_, row) => cellAt(column, row)),
      valueLabels: column.valueLabels,
    })),
    warnings,
  })
}

function tableText(table: Table): string {
  const columns = textTable(overviewOf(table).columns, [
    { title: 'column', align: 'left', cell: ({ name }) => name },
    { title: 'kind', align: 'left', cell: ({ kind }) => KIND_NAMES[kind] },
    { title: 'values', align: 'right', cell: ({ distinct }) => String(distinct) },
    { title: 'missing', align: 'right', cell: ({ missing }) => String(missing) },
    {
      title: 'answers',
      align: 'left',
      cell: ({ answers, suspects }) =>
        answers.map(({ code }) => code).join(' ') +
        (suspects.length > 0 ? `; off the scale: ${describeCodes(suspects)}` : ''),
    },
  ])
  const size = `${counted(table.rows, 'row')}, ${counted(table.columns.length, 'column')}.`
  return [columns, '', size, ...table.warnings.map((warning) => `Note: ${warning}`)].join('\n')
}
