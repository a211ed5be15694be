import { toFailure } from '../input-error'
import type { Reply, ReportProgress, Request } from '../run/protocol'
import { createChainTasks } from '../run/tasks/chain-tasks'
import { createLedgerTasks } from '../run/tasks/ledger-tasks'

type AnyTask = (input: unknown, report: ReportProgress) => unknown

const PROGRESS_STEP = 0.01

/** The worker's side of the protocol. */
export function createResponder(reply: (reply: Reply) => void): (request: Request) => Promise<void> {
  const tasks: Record<PropertyKey, unknown> = { ...createChainTasks(), ...createLedgerTasks(perform) }
  // Most workers only advance chains, and start sooner without these. They are loaded in turn until the task is found.
  const unloaded: (() => Promise<object>)[] = [
    async () => (await import('./tasks/report-tasks')).reportTasks,
    async () => (await import('./tasks/data-tasks')).createDataTasks(),
    () => import('../project/project-file'),
    async () => (await import('../study/tasks')).createStudyTasks(),
  ]

  async function perform(task: PropertyKey, input: unknown): Promise<unknown> {
    while (!tasks[task] && unloaded.length > 0) Object.assign(tasks, await unloaded.shift()?.())
    let reported = 0
    return (tasks[task] as AnyTask)(input, (progress) => {
      if (Math.abs(progress - reported) >= PROGRESS_STEP) reply({ progress: (reported = progress) })
    })
  }

  return async ({ task, input }) => {
    try {
      reply({ ok: true, output: await perform(task, input) })
    } catch (error) {
      reply({ ok: false, failure: toFailure(error) })
    }
  }
}
