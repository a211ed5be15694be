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

/** Workers that take tasks from one queue, in order. If one dies, the pool closes and every open task fails. */
export class WorkerPool {
  private readonly workers: ReturnType<StartWorker>[]
  private readonly running: (Job | undefined)[]
  private queue: Job[] = []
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
        onExit: (reason) =>
          this.close(
            new Error(
              `A worker stopped unexpectedly (${reason}). Try again. If memory ran out, close other programs or use fewer items.`,
            ),
          ),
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

  /** Fails the tasks that no worker has taken yet. */
  dropQueued(reason = new Error('The task was dropped.')): void {
    for (const job of this.queue) job.reject(reason)
    this.queue = []
  }

  close(reason = new Error('The workers were stopped.')): void {
    if (this.closedBy) return
    this.closedBy = reason
    this.dropQueued(reason)
    for (const job of this.running) job?.reject(reason)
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
