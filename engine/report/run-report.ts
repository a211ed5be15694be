import { version } from '../../package.json'
import { presentationOf } from '../analyses/presentations'
import type { AnalysisInput, FinishedRun } from '../run/target'
import { centralities } from '../posterior/centrality'
import { drawsOf, drawTable } from '../posterior/draw-table'
import { batchedCycles } from '../posterior/history'
import { countStructures } from '../posterior/structures'
import { namedDraws } from '../run/draws'
import { buildResult } from '../run/result'
import { checkFit, type FitCheck } from './fit-check'
import { runPlaces } from '../drawing/graph'
import { descriptivesOf } from './descriptives'
import { predictabilities } from './predictability'
import type { PriorChange, RunReport, SensitivityFit } from './report-schema'
import { leavesOut, nodesOf, shownDrawsOf } from './subject'
import { graphOf } from './figures/graph-of'

export type { PriorChange, RunReport, SensitivityFit }

/** Eight megabytes. */
const MOST_DRAWN_VALUES = 2e6

export function buildRunReport(run: FinishedRun): RunReport {
  const result = buildResult(run)
  const graph = graphOf({ result, places: [] })
  const { nodes, effects, directed } = graph
  const { names, chains } = namedDraws(run)
  const effectDraws = drawTable(names.slice(0, effects.length), chains)
  const draws = drawTable(names, chains, MOST_DRAWN_VALUES)
  const shown = shownDrawsOf({ result, draws })
  const predicted = presentationOf(result).predicted?.(run.analysis.dataset)
  return {
    version,
    result,
    preparation: run.analysis.dataset.preparation ?? [],
    places: runPlaces(graph),
    draws,
    structures: countStructures(effectDraws, effects.length),
    centrality: leavesOut(result, 'centrality')
      ? []
      : centralities(shown === draws ? effectDraws : shown, {
          ends: effects,
          groups: nodes.map(({ group }) => group),
          directed,
        }),
    descriptives: descriptivesOf(run.analysis),
    predictability:
      predicted &&
      predictabilities(
        predicted,
        effects.filter(({ inclusion }) => inclusion > 0.5),
      ),
    chainLength: {
      warmUp: run.tuning.burnIn.cycles,
      iterations: batchedCycles(run.histories[0]),
      draws: chains[0].length,
    },
  }
}

export function withFitCheck(report: RunReport, analysis: AnalysisInput): RunReport & { fitCheck: FitCheck } {
  return { ...report, fitCheck: checkFit(analysis, nodesOf(report.result), drawsOf(report.draws)) }
}
