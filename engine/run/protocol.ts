import type { TableOverview } from '../data/overview'
import type { SourceFile } from '../data/table'
import type { Outcome } from '../input-error'
import type { Dataset } from '../models/family'
import type { NetworkFigure } from '../report/network-figure'
import type { Tuning } from '../sampler/warm-up/warm-up'
import type { Analysis } from './analysis'
import type { Chain, Slice } from './chain'
import type { FinishedRun, FitResult } from './result'
import type { Spec } from './spec'

/** What a worker can do. Inputs and outputs are plain data. */
export interface Tasks {
  example(): SourceFile
  /** Reads a file, and keeps its table for `prepare`. */
  open(file: SourceFile): TableOverview
  prepare(spec: Spec): Dataset
  warmUp(analysis: Analysis): Tuning
  /** Readies the worker for `start` and `advance`. */
  load(run: { analysis: Analysis; tuning: Tuning }): void
  start(chain: { seed: number; index: number }): Chain
  advance(chain: Chain): Slice
  summarise(run: FinishedRun): FitResult
  layOut(result: FitResult): NetworkFigure
}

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
