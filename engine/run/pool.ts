import { fromFailure, type Outcome } from '../input-error'
import type { ReportProgress, Request, StartWorker, TaskInput, TaskName, TaskOutput } from './protocol'

interface JobOptions {
  /** The one worker that may take it, if it matters which. */
  worker?: number
  onProgress?: ReportProgress
}

interface Job extends JobOptions {
  request: Request
  settle(outcome: Outcome<unknown>): void
  reject(reason: Error): void
}

export class WorkerDeath extends Error {
  constructor(readonly reason: string) {
    super(
      `A worker stopped unexpectedly (${reason}). Try again. If memory ran out, close other programs or use fewer items.`,
    )
  }
}

/** One task, on a worker that is started for it. */
export async function runAlone<Name extends TaskName>(
  startWorker: StartWorker,
  task: Name,
  input: TaskInput<Name>,
): Promise<TaskOutput<Name>> {
  const pool = new WorkerPool(startWorker, 1)
  return pool.run(task, input).finally(() => pool.close())
}

/** Workers that take tasks from one queue, in order. If one dies, the pool closes and every open task fails. */
export class WorkerPool {
  private readonly workers: ReturnType<StartWorker>[]
  private readonly running: (Job | undefined)[]
  private readonly queue: Job[] = []
  private closedBy?: Error
  private closesWhenIdle = false

  constructor(startWorker: StartWorker, size: number) {
    this.running = Array.from({ length: size }, () => undefined)
    this.workers = this.running.map((_, index) =>
      startWorker({
        onReply: (reply) => {
          const job = this.running[index]
          if ('progress' in reply) return job?.onProgress?.(reply.progress)
          this.running[index] = undefined
          this.dispatch()
          job?.settle(reply)
        },
        onExit: (reason) => this.close(new WorkerDeath(reason)),
      }),
    )
  }

  get closed(): boolean {
    return this.closedBy !== undefined
  }

  run<Name extends TaskName>(task: Name, input: TaskInput<Name>, options?: JobOptions): Promise<TaskOutput<Name>> {
    return new Promise((resolve, reject) => {
      if (this.closedBy) return reject(this.closedBy)
      const settle = (outcome: Outcome<unknown>): void =>
        outcome.ok ? resolve(outcome.output as TaskOutput<Name>) : reject(fromFailure(outcome.failure))
      this.queue.push({ request: { task, input } as Request, ...options, settle, reject })
      this.dispatch()
    })
  }

  async runOnEach<Name extends TaskName>(task: Name, input: TaskInput<Name>): Promise<void> {
    await Promise.all(this.workers.map((_, index) => this.run(task, input, { worker: index })))
  }

  close(reason = new Error('The workers were stopped.')): void {
    if (this.closedBy) return
    this.closedBy = reason
    for (const job of [...this.queue.splice(0), ...this.running]) job?.reject(reason)
    for (const worker of this.workers) worker.stop()
  }

  closeWhenIdle(): void {
    this.closesWhenIdle = true
    this.dispatch()
  }

  private dispatch(): void {
    this.workers.forEach((worker, index) => {
      const next = this.queue.findIndex((job) => (job.worker ?? index) === index)
      if (this.running[index] || next < 0) return
      const [job] = this.queue.splice(next, 1)
      this.running[index] = job
      worker.send(job.request)
    })
    if (this.closesWhenIdle && this.running.every((job) => !job)) this.close()
  }
}
