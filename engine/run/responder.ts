import { toFailure } from '../input-error'
import type { Reply, ReportProgress, Request, TaskName, TaskOutput, Tasks } from './protocol'
import { createChainTasks } from './tasks/chain-tasks'
import { createDataTasks } from './tasks/data-tasks'
import { createReportTasks } from './tasks/report-tasks'

type AnyTask = (input: Request['input'], report: ReportProgress) => TaskOutput<TaskName> | Promise<TaskOutput<TaskName>>

const PROGRESS_STEP = 0.01

/** The worker's side of the protocol. */
export function createResponder(reply: (reply: Reply) => void): (request: Request) => Promise<void> {
  const tasks: Tasks = { ...createDataTasks(), ...createChainTasks(), ...createReportTasks() }
  return async ({ task, input }) => {
    let reported = 0
    const report: ReportProgress = (progress) => {
      if (Math.abs(progress - reported) >= PROGRESS_STEP) reply({ progress: (reported = progress) })
    }
    try {
      reply({ ok: true, output: await (tasks[task] as AnyTask)(input, report) })
    } catch (error) {
      reply({ ok: false, failure: toFailure(error) })
    }
  }
}
