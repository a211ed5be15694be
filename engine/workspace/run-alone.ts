import type * as projectFile from '../project/project-file'
import { WorkerPool } from '../run/pool'
import type { StartWorker, TaskInput, TaskOutput } from '../run/protocol'
import type { ReportTasks } from './tasks/report-tasks'

type Tasks = typeof projectFile & ReportTasks

/** One task, on a worker that is started for it. */
export async function runAlone<Name extends keyof Tasks>(
  startWorker: StartWorker,
  task: Name,
  input: TaskInput<Tasks[Name]>,
): Promise<TaskOutput<Tasks[Name]>> {
  const pool = new WorkerPool<Tasks>(startWorker, 1)
  return pool.run(task, input).finally(() => pool.close())
}
