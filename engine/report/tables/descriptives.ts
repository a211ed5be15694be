import { detail, numberColumn, tableOf, textColumn, type ColumnOf, type Table } from '../../documents/table'
import { capitalised, formatNumber, formatSetting } from '../../results/format'
import { shortNames } from '../../results/nodes'
import { subjectOf } from '../subject'
import { counted } from '../../words'
import type { DescribedColumn, NodeDescriptives } from '../descriptives'
import type { RunReport } from '../run-report'

export function descriptivesTable(report: RunReport, { rows, columns }: NodeDescriptives): Table {
  const { nodes, terms } = subjectOf(report)
  const names = shortNames(nodes)
  const endText = (value: number): string =>
    (Number.isInteger(value) ? String(value) : formatSetting(value)).replace('-', '−')
  const missingText = ({ missing }: DescribedColumn): string =>
    `${missing} (${formatNumber((100 * missing) / rows, 1)}%)`
  const end = (title: string, key: 'lowest' | 'highest'): ColumnOf<DescribedColumn> =>
    numberColumn(
      title,
      (row) => row[key],
      (row) => endText(row[key]),
    )
  return tableOf<DescribedColumn>(
    'Descriptive statistics and missing responses',
    `Missing responses are counted among all ${counted(rows, 'participant')}, before any was excluded for them. The ` +
      'other columns describe the responses that were analysed, after any recoding.',
    columns,
    [
      textColumn(capitalised(terms.node), ({ node }) => names[node]),
      ...(columns.some(({ wave }) => wave) ? [textColumn<DescribedColumn>('Wave', ({ wave = '' }) => wave)] : []),
      numberColumn('n', ({ responses }) => responses, 0),
      numberColumn('M', ({ mean }) => mean, 2),
      numberColumn('SD', ({ sd }) => sd, 2),
      end('Min', 'lowest'),
      end('Max', 'highest'),
      numberColumn('Skewness', ({ skewness }) => skewness, 2),
      numberColumn('Missing', ({ missing }) => missing, missingText),
      detail(numberColumn('Share missing', (column) => column.missing / rows)),
    ],
  )
}

export function predictabilityTable(report: RunReport, shares: number[]): Table {
  const { nodes, effects, terms } = subjectOf(report)
  const names = shortNames(nodes)
  const likely = effects.filter(({ inclusion }) => inclusion > 0.5)
  return tableOf<number>(
    'Predictability',
    `R² is the share of the ${terms.node}’s variance that a linear regression on its neighbours explains, adjusted for ` +
      `their number. Neighbours are joined by an ${terms.effect} with an inclusion probability above 0.5. They were ` +
      'chosen with the same data, so R² would be somewhat lower in a new sample.',
    [...nodes.keys()],
    [
      textColumn(capitalised(terms.node), (node) => names[node]),
      numberColumn(
        'Neighbours',
        (node) => likely.filter(({ source, target }) => source === node || target === node).length,
        0,
      ),
      numberColumn('R²', (node) => shares[node], 2),
    ],
  )
}
