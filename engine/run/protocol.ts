import type { Outcome } from '../input-error'
import type { ChainTasks } from './tasks/chain-tasks'
import type { DataTasks } from './tasks/data-tasks'
import type { ReportTasks } from './tasks/report-tasks'

/** What a worker can do. Inputs and outputs are plain data. */
export type Tasks = DataTasks & ChainTasks & ReportTasks

export type TaskName = keyof Tasks
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0]
export type TaskOutput<Name extends TaskName> = ReturnType<Tasks[Name]>

/** A worker answers each request with one reply, in order. */
export type Request = { [Name in TaskName]: { task: Name; input: TaskInput<Name> } }[TaskName]
export type Reply = Outcome<TaskOutput<TaskName>>

export interface WorkerListener {
  onReply(reply: Reply): void
  /** The worker ended. After `stop` that is expected, and ignored. */
  onExit(reason: string): void
}

/** Starts a thread or a process that answers requests with `createResponder`. */
export type StartWorker = (listener: WorkerListener) => { send(request: Request): void; stop(): void }
