import {
  EVIDENCE_NAMES,
  describeAnalysis,
  describeEvidence,
  describeRun,
  formatBayesFactor,
  formatFixed,
  formatMoment,
} from '../../engine/report/format'
import { strongestFirst } from '../../engine/report/order'
import type { FitResult } from '../../engine/run/result'
import { textTable } from './text-table'

/** The table comes first, so that the verdict and the warnings are what stays on the screen. */
export function resultText(result: FitResult, seconds: number): string {
  const table = textTable([...result.effects].sort(strongestFirst), [
    { title: 'from', align: 'left', cell: ({ from }) => from },
    { title: 'to', align: 'left', cell: ({ to }) => to },
    { title: 'inclusion', align: 'right', cell: ({ inclusion }) => formatFixed(inclusion) },
    { title: 'Bayes factor', align: 'right', cell: ({ bayesFactor }) => formatBayesFactor(bayesFactor) },
    { title: 'evidence', align: 'left', cell: ({ bayesFactor }) => EVIDENCE_NAMES[bayesFactor.evidence] },
    { title: 'mean', align: 'right', cell: (effect) => formatMoment(effect, 'mean') },
    { title: 'sd', align: 'right', cell: (effect) => formatMoment(effect, 'sd') },
    { title: '2.5%', align: 'right', cell: ({ lower }) => formatFixed(lower) },
    { title: '97.5%', align: 'right', cell: ({ upper }) => formatFixed(upper) },
  ])
  return [
    table,
    '',
    describeAnalysis(result),
    describeEvidence(result),
    `Expected number of edges: ${formatFixed(result.modelSize, 1)}.`,
    describeRun(result, seconds),
    ...result.warnings.map((warning) => `Note: ${warning}`),
  ].join('\n')
}
