import { presentationOf } from '../../analyses/presentations'
import type { BayesFactor } from '../../posterior/bayes-factor'
import { clusterTables, coClusteringTable, hasClusters } from '../clusters'
import { disagree, sharedEffects, type EffectPair, type NamedReport } from '../comparison'
import { boundName, CONCLUSION_NAMES, EVIDENCE_NAMES, isFixed } from '../../results/evidence'
import { capitalised, formatBayesFactor } from '../../results/format'
import { shortNames } from '../../results/nodes'
import type { RunReport, SensitivityFit } from '../run-report'
import { changedConclusions, describeOthers, type ChangedConclusion } from '../sensitivity'
import { ranked, type ShownEffect } from '../../results/subject'
import { subjectOf, termsOf } from '../subject'
import {
  detail,
  estimateColumns,
  INTERVAL_NOTE,
  numberColumn,
  tableOf,
  textColumn,
  type ColumnOf,
  type Estimated,
  type Table,
} from '../../documents/table'

function bayesFactorColumns<Row>(title: string, of: (row: Row) => BayesFactor): ColumnOf<Row>[] {
  const valueOf = (row: Row): number | null => (isFixed(of(row).evidence) ? null : of(row).value)
  return [
    numberColumn(title, valueOf, (row) => formatBayesFactor(of(row))),
    detail(textColumn(`${title} is`, (row) => boundName(of(row)))),
  ]
}

/** The tables of an analysis's other parameters. They need the result alone, so the terminal can print them. */
export function parameterTables(result: RunReport['result']): [string, Table][] {
  return [
    ...presentationOf(result).tables(result, (...variant) => effectsTable({ result }, ...variant)),
    ...clusterTables(result),
  ]
}

export function longTables(result: RunReport['result']): [string, Table][] {
  const own = presentationOf(result).longTables?.(result, (...variant) => effectsTable({ result }, ...variant)) ?? []
  return hasClusters(result) ? [...own, ['co-clustering', coClusteringTable(result)]] : own
}

export function effectsTable(
  report: Pick<RunReport, 'result'>,
  title = presentationOf(report.result).effectsTitle(report.result),
  estimateOf?: (index: number) => Estimated,
  inDataUnits = false,
): Table {
  const subject = subjectOf(report)
  const { directed, terms } = subject
  const names = shortNames(subject.nodes)
  const rows = ranked(subject)
  const note = [
    directed && 'Each effect runs from a variable at one wave to another at the next.',
    `Inclusion is the probability that the ${terms.effect} exists. The Bayes factor is the factor by which the data`,
    'changed its odds; > or < marks a bound.',
    INTERVAL_NOTE,
    'These count the effect as zero where it is absent (model-averaged).',
    rows.some(({ hasMean }) => !hasMean) && 'A dash marks a moment that does not exist.',
  ]
  const table = tableOf<ShownEffect>(title, note.filter(Boolean).join(' '), rows, [
    textColumn(directed ? 'From' : 'Item', ({ source }) => names[source]),
    textColumn(directed ? 'To' : 'Other item', ({ target }) => names[target]),
    ...(rows[0].when ? [textColumn<ShownEffect>(terms.when ?? 'When', ({ when = '' }) => when)] : []),
    numberColumn('Inclusion', ({ inclusion }) => inclusion),
    ...bayesFactorColumns<ShownEffect>('Bayes factor', ({ bayesFactor }) => bayesFactor),
    textColumn('Evidence', ({ bayesFactor }) => EVIDENCE_NAMES[bayesFactor.evidence]),
    ...estimateColumns<ShownEffect>((effect) => estimateOf?.(effect.index) ?? effect, inDataUnits),
    detail(numberColumn('Monte Carlo error of inclusion', ({ inclusionMcse }) => inclusionMcse)),
    detail(numberColumn('ESS', ({ ess }) => ess)),
    detail(numberColumn('R-hat', ({ rhat }) => rhat)),
  ])
  return { ...table, effects: rows.map(({ index }) => index) }
}

export function sensitivityTable(report: RunReport, fits: SensitivityFit[]): Table {
  const rows = changedConclusions(report, fits)
  const table = tableOf<ChangedConclusion>(
    'Conclusions that depend on the prior',
    'Present means a Bayes factor of 10 or more, and absent one of 1/10 or less. A change is clear if the two Bayes ' +
      'factors differ by more than twice their Monte Carlo error.',
    rows,
    [
      textColumn(capitalised(termsOf(report.result).effect), ({ effect }) => effect.name),
      ...bayesFactorColumns<ChangedConclusion>('Bayes factor', ({ effect }) => effect.bayesFactor),
      textColumn('In this run', ({ own }) => CONCLUSION_NAMES[own]),
      textColumn('Under other priors', describeOthers),
      textColumn('Clear', ({ clear }) => (clear ? 'yes' : 'no')),
    ],
  )
  return { ...table, effects: rows.map(({ effect }) => effect.index) }
}

export function disagreementsTable(first: NamedReport, second: NamedReport): Table {
  const columnsOf = (run: string, side: number): ColumnOf<EffectPair>[] => [
    ...bayesFactorColumns<EffectPair>(`Bayes factor, ${run}`, (pair) => pair[side].bayesFactor),
    textColumn(`Evidence, ${run}`, (pair) => EVIDENCE_NAMES[pair[side].bayesFactor.evidence]),
    numberColumn(`Mean, ${run}`, (pair) => (pair[side].hasMean ? pair[side].mean : null)),
  ]
  return tableOf<EffectPair>(
    'Conclusions that differ',
    `A is ${first.name}, and B is ${second.name}.`,
    sharedEffects(first.report, second.report).filter(disagree),
    [
      textColumn(capitalised(termsOf(first.report.result).effect), ([{ name }]) => name),
      ...columnsOf('A', 0),
      ...columnsOf('B', 1),
    ],
  )
}
