import { detail, numberColumn, tableOf, textColumn, type ColumnOf, type Table } from '../../../documents/table'
import { formatInterval, formatNumber } from '../../../results/format'
import { listed } from '../../../words'
import type { PanelResult } from '../result'
import { variantName } from '../variant'
import type { PanelFit } from './model-fit'
import { formatP } from './words'

type Row = PanelFit & { model: string }
type Index = Exclude<keyof PanelFit, 'improper'>

const rmseaText = ({ rmsea, rmseaLower: lower, rmseaUpper: upper }: Row): string =>
  `${formatNumber(rmsea, 3)} ${formatInterval({ lower, upper }, 3)}`

function rowsOf({ fit, spec, covariates = [], otherVariants = [] }: PanelResult): Row[] {
  const columns = [...new Set(covariates.map(({ column }) => column))]
  const given = columns.length > 0 ? `, with ${listed(columns, Infinity)}` : ''
  return [
    ...(fit ? [{ ...fit, model: variantName(spec) + given }] : []),
    ...otherVariants.map((other) => ({ ...other, model: variantName(other) + given })),
  ]
}

/** The result's own variant first, and then each other one that was fitted to the same data, in this run or in `others`. */
export function fitTable(result: PanelResult, others: PanelResult[] = []): Table {
  const measuresOf = ({ n, variables, waves }: PanelResult): string =>
    JSON.stringify([n, waves, variables.map(({ name, scale }) => [name, scale.toPrecision(9)])])
  const all = [result, ...others.filter((other) => measuresOf(other) === measuresOf(result))].flatMap(rowsOf)
  const rows = all.filter(({ model }, at) => all.findIndex((row) => row.model === model) === at)
  const index = (title: string, key: Index, shown?: number | ((row: Row) => string)): ColumnOf<Row> =>
    numberColumn(title, (row) => row[key], shown)
  const flaws = rows.flatMap(({ model, improper }) =>
    improper.length > 0 ? [` In the ${model}, ${listed(improper, 3)}.`] : [],
  )
  return tableOf<Row>(
    'Fit of the model and its variants',
    'By full-information maximum likelihood, with every cross-lagged effect in. RI-CLPM is the model with random ' +
      'intercepts, and CLPM that without. The RMSEA has its 90% confidence interval. Lower values of AIC and BIC are ' +
      `better.${result.fit ? ' The first row is the model of this run.' : ''}${flaws.join('')}`,
    rows,
    [
      textColumn('Model', ({ model }) => model),
      index('χ²', 'chisq', 2),
      index('df', 'df', 0),
      index('p', 'pvalue', ({ pvalue }) => (pvalue === null ? '–' : formatP(pvalue))),
      index('CFI', 'cfi'),
      index('TLI', 'tli'),
      index('RMSEA', 'rmsea', rmseaText),
      detail(index('RMSEA 5%', 'rmseaLower')),
      detail(index('RMSEA 95%', 'rmseaUpper')),
      index('SRMR', 'srmr'),
      index('AIC', 'aic', 1),
      index('BIC', 'bic', 1),
      textColumn('Solution', ({ improper }) => (improper.length > 0 ? 'improper' : 'proper')),
    ],
  )
}
