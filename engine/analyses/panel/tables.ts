import {
  estimateColumns,
  INTERVAL_NOTE,
  intervalColumns,
  tableOf,
  textColumn,
  type ColumnOf,
  type Table,
} from '../../documents/table'
import { shortNames } from '../../results/nodes'
import { quoted } from '../../words'
import type { EffectsTable } from '../presentation'
import { fitTable } from './fit/table'
import type { CovarianceResult, CovariateEffect, Lagged, PanelResult, ShareResult } from './result'
import { describeStep, hasWithin, shownScale, TOTAL_SCALE } from './shown'
import { hasIntercepts, isByWave } from './variant'

const RAW_SCALE = 'in the data’s units'
const COVARIANCE_KEYS = { between: 'between', firstWave: 'first-wave', innovation: 'innovation' }
type Matrix = keyof typeof COVARIANCE_KEYS

/** A key that ends in "-raw" is the table before it, in the data's units. */
export function panelTables(result: PanelResult, effectsTable: EffectsTable): [string, Table][] {
  const onBothScales = (key: string, table: (isRaw: boolean) => Table): [string, Table][] => [
    [key, table(false)],
    [`${key}-raw`, table(true)],
  ]
  const tables: [string, Table][] = [
    ['effects-raw', effectsTable(`Cross-lagged effects, ${RAW_SCALE}`, (at) => result.effects[at].raw, true)],
    ['autoregressions-within', autoregressionsTable(result, true)],
    ['autoregressions', autoregressionsTable(result, false)],
    ['r-squared', rSquaredTable(result)],
    ['between-shares', betweenSharesTable(result)],
    ...onBothScales('covariate-effects', (isRaw) => covariateEffectsTable(result, isRaw)),
    ...(Object.keys(COVARIANCE_KEYS) as Matrix[]).flatMap((matrix) =>
      onBothScales(`covariances-${COVARIANCE_KEYS[matrix]}`, (isRaw) => covariancesTable(result, matrix, isRaw)),
    ),
    ['fit-indices', fitTable(result)],
  ]
  return tables.filter(([, { rows }]) => rows.length > 0)
}

/** The table that the first release had under the key "effects" keeps that key, and its scale. */
export function totalScaleTables(result: PanelResult, effectsTable: EffectsTable): [string, Table][] {
  if (!hasWithin(result)) return []
  return [['effects', effectsTable(`Cross-lagged effects, ${TOTAL_SCALE}`, (at) => result.effects[at], false)]]
}

function nameColumn<Row>({ variables }: PanelResult, title: string, nameOf: (row: Row) => string): ColumnOf<Row> {
  const names = new Map(shortNames(variables).map((short, at) => [variables[at].name, short]))
  return textColumn(title, (row) => names.get(nameOf(row)) ?? '(variance)')
}

function whenColumns<Row extends { wave?: number }>(result: PanelResult, rows: Row[]): ColumnOf<Row>[] {
  return rows[0]?.wave ? [textColumn('When', ({ wave = 0 }) => describeStep(result, wave))] : []
}

function autoregressionsTable(result: PanelResult, isWithin: boolean): Table {
  const rows = result.autoregressions.filter(({ within }) => within || !isWithin)
  const what = hasIntercepts(result.spec) ? 'a participant’s deviation from their stable level' : 'a score'
  return tableOf<Lagged>(
    `Autoregressions, ${isWithin ? shownScale(result) : RAW_SCALE}`,
    `How much of ${what} carries over to the next wave. ${INTERVAL_NOTE}`,
    rows,
    [
      nameColumn(result, 'Variable', ({ from }) => from),
      ...whenColumns(result, rows),
      ...estimateColumns<Lagged>((row) => (isWithin && row.within) || row),
    ],
  )
}

function sharesTable(result: PanelResult, title: string, note: string, rows: ShareResult[]): Table {
  return tableOf<ShareResult>(title, `${note} ${INTERVAL_NOTE}`, rows, [
    nameColumn(result, 'Variable', ({ variable }) => variable),
    ...whenColumns(result, rows),
    ...estimateColumns<ShareResult>((row) => row),
  ])
}

function rSquaredTable(result: PanelResult): Table {
  const { spec, rSquared = [], covariates } = result
  const variance = hasIntercepts(spec)
    ? 'within-person variance'
    : covariates
      ? 'variance, given the covariates,'
      : 'variance'
  return sharesTable(
    result,
    hasIntercepts(spec) ? 'Within-person R²' : 'R²',
    `The share of a variable’s ${variance} that the wave before explains${isByWave(spec) ? '' : ', averaged over waves'}.`,
    rSquared,
  )
}

function betweenSharesTable(result: PanelResult): Table {
  const including = result.covariates ? ', including those that the covariates explain' : ''
  return sharesTable(
    result,
    'Share of the variance that lies between persons',
    `The share of a variable’s variance that comes from stable differences between participants${including}. It is the same on every scale.`,
    result.betweenShares,
  )
}

function covariateEffectsTable(result: PanelResult, isRaw: boolean): Table {
  const level = hasIntercepts(result.spec) ? 'random intercept' : 'level at every wave'
  const unit = isRaw
    ? 'for one unit of the covariate, or between two categories'
    : 'in total standard deviations, for one standard deviation of the covariate'
  return tableOf<CovariateEffect>(
    `Effects of the covariates, ${isRaw ? RAW_SCALE : TOTAL_SCALE}`,
    `The difference in a variable’s ${level}, ${unit}. These effects are always in the model, so they have no Bayes factor. ${INTERVAL_NOTE}`,
    result.covariateEffects ?? [],
    [
      textColumn('Covariate', ({ from, category, reference = '' }) =>
        category === undefined ? from : `${from}: ${quoted(category)} against ${quoted(reference)}`,
      ),
      nameColumn(result, 'Variable', ({ to }) => to),
      ...estimateColumns<CovariateEffect>((row) => (isRaw ? row.raw : row), isRaw),
    ],
  )
}

function describeMatrix({ spec, covariates }: PanelResult, matrix: Matrix): [title: string, meaning: string] {
  const given = covariates ? ', given the covariates' : ''
  if (matrix === 'between')
    return ['Random intercepts: variances and correlations', `Of participants’ stable levels${given}.`]
  if (matrix === 'innovation') {
    const same = isByWave(spec) ? '' : ', the same at all later waves'
    return ['Residual variances and correlations', `Of what the previous wave leaves unexplained${same}.`]
  }
  return hasIntercepts(spec)
    ? [
        'Within-person variances and correlations at the first wave',
        'Of participants’ deviations from their stable levels.',
      ]
    : ['Variances and correlations at the first wave', `Of the scores${given}.`]
}

function covariancesTable(result: PanelResult, matrix: Matrix, isRaw: boolean): Table {
  const [title, meaning] = describeMatrix(result, matrix)
  const rows = result.covariances[matrix]
  return tableOf<CovarianceResult>(
    `${title}, ${isRaw ? RAW_SCALE : TOTAL_SCALE}`,
    `${meaning} The estimates are of the variance or covariance. ${INTERVAL_NOTE} The correlation is a posterior mean with its 95% interval.`,
    rows,
    [
      nameColumn(result, 'Variable', ({ first }) => first),
      nameColumn(result, 'With', ({ second, correlation }) => (correlation ? second : '')),
      ...whenColumns(result, rows),
      ...estimateColumns<CovarianceResult>((row) => (isRaw ? row.raw : row), isRaw),
      ...intervalColumns<CovarianceResult>('Correlation', ({ correlation: r }) => r && { ...r, value: r.mean }),
    ],
  )
}
