import { readCsv } from '../data/csv'
import { overviewOf } from '../data/overview'
import type { Table } from '../data/table'
import { toFailure } from '../input-error'
import { exampleSurvey } from '../models/omrf/example'
import { modelFamilies } from '../models/registry'
import { networkFigure } from '../report/network-figure'
import { warmUp } from '../sampler/warm-up/warm-up'
import { buildTarget } from './analysis'
import { ChainRunner } from './chain'
import type { Reply, Request, TaskName, TaskOutput, Tasks } from './protocol'
import { buildResult } from './result'

/** The worker's side of the protocol. */
export function createResponder(): (request: Request) => Reply {
  let table: Table | undefined
  let runner: ChainRunner | undefined
  const tasks: Tasks = {
    example: exampleSurvey,
    open: (file) => overviewOf((table = readCsv(file))),
    prepare: (spec) => modelFamilies[spec.model].prepare(after('open', table), spec),
    warmUp: (analysis) => warmUp(buildTarget(analysis), analysis.spec.sampler),
    load: ({ analysis, tuning }) => {
      runner = new ChainRunner(buildTarget(analysis), tuning)
    },
    start: ({ seed, index }) => after('load', runner).start(seed, index),
    advance: (chain) => after('load', runner).advance(chain),
    summarise: buildResult,
    layOut: networkFigure,
  }
  return ({ task, input }) => {
    try {
      return { ok: true, output: (tasks[task] as (input: Request['input']) => TaskOutput<TaskName>)(input) }
    } catch (error) {
      return { ok: false, failure: toFailure(error) }
    }
  }
}

function after<Value>(task: TaskName, value: Value | undefined): Value {
  if (value === undefined) throw new Error(`A worker got a task that must come after "${task}".`)
  return value
}
