import type { FinishedRun, FitResult } from '../run/result'
import { buildResult } from '../run/result'
import { networkFigure, type NetworkFigure } from './network-figure'

/** All that the results and the exports need of a run, as plain data. */
export interface RunReport {
  result: FitResult
  figure: NetworkFigure
}

export function buildRunReport(run: FinishedRun): RunReport {
  const result = buildResult(run)
  return { result, figure: networkFigure(result) }
}
