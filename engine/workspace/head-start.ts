import { encode } from '../run/codec'
import type { Reply, StartWorker, WorkerListener } from '../run/protocol'
import type { AnalysisInput } from '../run/target'

/**
 * Warms an analysis up before its run is asked for, while the user still looks at the data. Warm-up depends on the
 * analysis alone, so the run gets the numbers that it would have got without this.
 */
export class HeadStart {
  private ready?: { key: Uint8Array; worker: ReturnType<StartWorker>; replies: Reply[]; listener?: WorkerListener }

  constructor(private readonly startWorker: StartWorker) {}

  begin(analysis: AnalysisInput): void {
    if (this.isFor(analysis)) return
    this.drop()
    const worker = this.startWorker({
      onReply: (reply) => (ready.listener ? ready.listener.onReply(reply) : void ready.replies.push(reply)),
      onExit: (reason) => (ready.listener ? ready.listener.onExit(reason) : this.ready === ready && this.drop()),
    })
    const ready: NonNullable<typeof this.ready> = (this.ready = { key: encode(analysis), worker, replies: [] })
    worker.send({ task: 'warmUp', input: analysis })
  }

  drop(): void {
    const { ready } = this
    this.ready = undefined
    ready?.worker.stop()
  }

  /** For the chains of a fresh run of this analysis. The first worker's first task must be its warm-up. */
  workersFor(analysis: AnalysisInput): StartWorker {
    if (!this.isFor(analysis)) this.drop()
    return (listener) => {
      const { ready } = this
      if (!ready) return this.startWorker(listener)
      this.ready = undefined
      let isWarm = false
      const { worker, replies } = ready
      ready.listener = {
        ...listener,
        onReply: (reply) => (isWarm ? listener.onReply(reply) : void replies.push(reply)),
      }
      return {
        send(request) {
          if (isWarm) return worker.send(request)
          queueMicrotask(() => {
            isWarm = true
            replies.slice(-1).forEach(listener.onReply)
          })
        },
        stop: worker.stop,
      }
    }
  }

  private isFor(analysis: AnalysisInput): boolean {
    const { key } = this.ready ?? {}
    const other = key && encode(analysis)
    return other?.length === key?.length && Boolean(other?.every((byte, at) => byte === key?.[at]))
  }
}
