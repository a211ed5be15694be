import { toFailure } from '../input-error'
import type { Reply, Request, TaskName, TaskOutput, Tasks } from './protocol'
import { createChainTasks } from './tasks/chain-tasks'
import { createDataTasks } from './tasks/data-tasks'
import { createReportTasks } from './tasks/report-tasks'

/** The worker's side of the protocol. */
export function createResponder(): (request: Request) => Reply {
  const tasks: Tasks = { ...createDataTasks(), ...createChainTasks(), ...createReportTasks() }
  return ({ task, input }) => {
    try {
      return { ok: true, output: (tasks[task] as (input: Request['input']) => TaskOutput<TaskName>)(input) }
    } catch (error) {
      return { ok: false, failure: toFailure(error) }
    }
  }
}
