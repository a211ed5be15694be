export interface TextColumn<Row> {
  title: string
  align: 'left' | 'right'
  cell(row: Row): string
}

export function textTable<Row>(rows: Row[], columns: TextColumn<Row>[]): string {
  // Control characters in a user's names would garble the terminal.
  const lines = [
    columns.map(({ title }) => title),
    ...rows.map((row) => columns.map(({ cell }) => cell(row).replace(/\p{Cc}/gu, ' '))),
  ]
  const widths = columns.map((_, at) => lines.reduce((widest, line) => Math.max(widest, line[at].length), 0))
  const pad = (cell: string, at: number): string =>
    columns[at].align === 'left' ? cell.padEnd(widths[at]) : cell.padStart(widths[at])
  return lines.map((line) => line.map(pad).join('  ').trimEnd()).join('\n')
}
