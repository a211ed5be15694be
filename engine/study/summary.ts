import { groupBy } from '../group-by'
import { sum } from '../math/vectors'
import { csvOf } from '../documents/csv-text'
import { capitalised, formatDuration } from '../results/format'
import { LIKELIHOOD_NAMES } from '../results/likelihood'
import { counted } from '../words'
import { describeCell, variedFactors, type Cell } from './cells'
import { factorsOf, isSelected, type Design } from './design'
import { MEASURE_NAMES, MEASURE_TITLES, type MeasureName } from './measure-names'
import { meanOf, medianOf } from './measures'
import { valuesOf, type Row } from './rows'

const MOST_FAILURES_LISTED = 20
const STATISTICS = {
  median: medianOf,
  mean: meanOf,
  largest: (values: number[]) => values.reduce((a, b) => Math.max(a, b)),
  total: sum,
}

/** The tables split the fits by these factors where they vary. The size of the model matters most to a sampler. */
const SECTIONS: { title: string; note: string; by: (factor: string) => boolean; measures: MeasureName[] }[] = [
  {
    title: 'Samplers',
    note:
      "ESS is the median over a fit's effects, per CPU second of retained sampling. A difference is the mean absolute " +
      'one from reversible jump on the same data, beside what Monte Carlo error alone would give.',
    by: (factor) => ['items', 'variables', 'sampler'].includes(factor),
    measures: [
      'essPerCpuSecond',
      'gradients',
      'cpuSeconds',
      'inclusionDifference',
      'expectedDifference',
      'meanDifference',
      'sizeDifference',
      'balancedAccuracy',
      'relativeSizeError',
    ],
  },
  {
    title: 'Recovery',
    note: 'Over all samplers. An effect is selected if its inclusion probability is above 0.5. Intervals are 95%.',
    by: (factor) => factor !== 'sampler',
    measures: [
      'auc',
      'sensitivity',
      'specificity',
      'precision',
      'falsePositiveRate',
      'balancedAccuracy',
      'sizeError',
      'rmse',
      'coverage',
      'presentCoverage',
    ],
  },
]

/** `cells` are all that the design asks for, and `rows` those that have ended. */
export function summaryMarkdown(design: Design, cells: Cell[], rows: Row[]): string {
  const sections = SECTIONS.flatMap(({ title, note, by, measures }) => [
    `## ${title}`,
    `Medians over fits. ${note}`,
    mediansTable(design, rows, variedFactors(design).filter(by), measures),
  ])
  const parts = [
    `# ${design.title}`,
    describeProgress(cells, rows),
    ...describeLikelihood(design, rows),
    ...design.notes,
    ...comparisons(design, rows),
    ...sections,
    ...failures(design, rows),
  ]
  return `${parts.join('\n\n')}\n`
}

/** A row for each condition, with the median of each measure over its replications. */
export function summaryCsv(rows: Row[]): string {
  return csvOf(
    [...groupBy(rows, ({ cell }) => JSON.stringify(cell.levels)).values()].map((group) => ({
      ...group[0].cell.levels,
      fits: group.length,
      failed: group.filter(hasFailed).length,
      converged: group.filter(({ converged }) => converged).length,
      ...Object.fromEntries(MEASURE_NAMES.map((name) => [name, medianOf(valuesOf(group, name))])),
    })),
  )
}

const hasFailed = ({ failure }: Row): boolean => failure !== undefined

function describeProgress(cells: Cell[], rows: Row[]): string {
  const replications = groupBy(cells, ({ replication }) => replication).size
  const whole = [...groupBy(rows, ({ cell }) => cell.replication).values()].filter(
    ({ length }) => length === cells.length / replications,
  )
  const count = (test: (row: Row) => boolean): string => rows.filter(test).length.toLocaleString('en-US')
  return (
    `All data are simulated. ${count(() => true)} of ${counted(cells.length, 'fit')} ended, with ${whole.length} of ` +
    `${counted(replications, 'replication')} whole, in ${formatDuration(sum(valuesOf(rows, 'cpuSeconds')))} of CPU time. ` +
    `Converged: ${count(({ converged }) => converged === true)}. Ended at the cap on cycles, and counted like the ` +
    `others: ${count(({ converged }) => converged === false)}. Failed: ${count(hasFailed)}.`
  )
}

function describeLikelihood({ likelihood }: Design, rows: Row[]): string[] {
  if (!likelihood) return []
  const fallen = rows.filter((row) => row.likelihood === 'halved-pseudo').length
  const fallback = ` In ${counted(fallen, 'fit')} it could not be approximated, and the halved pseudolikelihood stood in.`
  return [`The networks were fitted with the ${LIKELIHOOD_NAMES[likelihood]}.${fallen > 0 ? fallback : ''}`]
}

function comparisons(design: Design, rows: Row[]): string[] {
  if (design.comparisons.length === 0) return []
  const lines = design.comparisons.map(({ label, measure, statistic, where, published }) => {
    const values = valuesOf(
      rows.filter(({ cell }) => isSelected(cell.levels, where)),
      measure,
    )
    const ours = values.length > 0 ? STATISTICS[statistic](values) : undefined
    return [label, statistic, String(values.length), formatMeasure(ours), published || '–']
  })
  return [
    '## Beside the published figures',
    markdownTable(['Figure', 'Statistic', 'Fits', 'Ours', 'Published'], lines, 2),
  ]
}

function mediansTable(design: Design, rows: Row[], factors: string[], measures: MeasureName[]): string {
  const shown = measures.filter((measure) => valuesOf(rows, measure).length > 0)
  const order = factorsOf(design)
  const placeOf = ({ cell }: Row): number =>
    factors.reduce((place, factor) => place * order[factor].length + order[factor].indexOf(cell.levels[factor]), 0)
  const lines = [...groupBy(rows, placeOf)]
    .sort(([a], [b]) => a - b)
    .map(([, group]) => [
      ...factors.map((factor) => String(group[0].cell.levels[factor])),
      String(group.length),
      String(group.filter(({ converged }) => converged).length),
      ...shown.map((measure) => formatMeasure(medianOf(valuesOf(group, measure)))),
    ])
  const titles = [...factors.map(capitalised), 'Fits', 'Converged', ...shown.map((measure) => MEASURE_TITLES[measure])]
  return markdownTable(titles, lines, factors.length)
}

function failures(design: Design, rows: Row[]): string[] {
  const lines = rows.filter(hasFailed).map(({ cell, failure }) => `- ${describeCell(design, cell)}: ${failure}`)
  if (lines.length === 0) return []
  const rest = lines.splice(MOST_FAILURES_LISTED)
  if (rest.length > 0) lines.push(`- ${rest.length} more, in results.csv`)
  return ['## Failed fits', lines.join('\n')]
}

/** Three significant digits, and two for a small difference. */
function formatMeasure(value: number | undefined): string {
  if (value === undefined) return '–'
  return value.toLocaleString('en-US', { maximumSignificantDigits: Math.abs(value) < 0.1 ? 2 : 3 })
}

/** The first `textColumns` are aligned left, and the rest right. */
function markdownTable(titles: string[], rows: string[][], textColumns: number): string {
  const lines = [titles, ...rows].map((line) =>
    line.map((text) => text.replaceAll('|', '\\|').replace(/\p{Cc}/gu, ' ')),
  )
  const widths = titles.map((_, at) => lines.reduce((widest, line) => Math.max(widest, line[at].length), 3))
  const rule = widths.map((width, at) => (at < textColumns ? '' : ':').padStart(width, '-'))
  const pad = (text: string, at: number): string => text[at < textColumns ? 'padEnd' : 'padStart'](widths[at])
  return [lines[0], rule, ...lines.slice(1)].map((line) => `| ${line.map(pad).join(' | ')} |`).join('\n')
}
