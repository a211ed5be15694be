import type { AnalysisInput } from './target'
import type { Chain, Slice } from './chain'
import type { LiveView } from './live-view'
import { Pace } from './pace'
import { WorkerDeath, WorkerPool } from './pool'
import type { StartWorker } from './protocol'
import type { FitResult } from './result'
import { isOver, type Convergence } from './stopping'
import { Stopwatch } from './stopwatch'
import type { ChainTasks } from './tasks/chain-tasks'
import type { Chains, LastTask, LedgerTasks } from './tasks/ledger-tasks'

export interface SamplingProgress {
  phase: 'sampling'
  seconds: number
  secondsLeft: number
  /** Whether the time limit looks set to end the run before it converges. */
  outOfTime: boolean
  convergence: Convergence
}

export type Progress = { phase: 'warm-up'; fraction?: number } | SamplingProgress

/** A run between two rounds of slices. Going on from it gives the numbers that the run would have given undisturbed. */
export interface Checkpoint {
  /** A `RunState`, encoded. */
  bytes: Uint8Array
  /** The time that the run has taken, and how much of that came before the first slice. */
  seconds: number
  warmUpSeconds: number
}

export interface RunOptions {
  startWorker: StartWorker
  /** For the worker that keeps the histories and applies the stopping rule, if it is of another kind. */
  startLedger?: StartWorker
  cores: number
  onProgress?(progress: Progress): void
  onLiveView?(view: LiveView): void
  /** Called every few seconds, on a pause, and when the chains have ended. */
  onCheckpoint?(checkpoint: Checkpoint): void
  /** A worker died, and the run goes back to its last checkpoint. */
  onRestart?(): void
  /** Where to go on from. The analysis must be that of the checkpoint, but for its precision and its time limit. */
  from?: Checkpoint
  /** The least time between two checkpoints. */
  checkpointSeconds?: number
  /** Aborting ends the run with its result so far, as soon as there is one. */
  stop?: AbortSignal
  /** Aborting takes a checkpoint, if warm-up is over, and the run fails with the signal's reason. */
  pause?: AbortSignal
  /** Aborting stops the workers at once, and the run fails with the signal's reason. */
  signal?: AbortSignal
}

const CHECKPOINT_SECONDS = 5
/** More workers than one are started only for a run that has this much left. Each costs about as much to get up to speed. */
const WORTH_SHARING_SECONDS = 0.6
/** Roughly, and over all chains. */
const FEWEST_CYCLES = 2000
const WORK_PER_SECOND = 1.5e9
const GLANCE_SECONDS = 0.25
const LIVE_VIEW_SECONDS = 0.5
/** So many deaths of a worker, with no checkpoint reached between them, end the run. */
const MOST_DEATHS = 3

/** Fits an analysis. The numbers depend on the analysis alone, unless the time limit or the user ends the run. */
export function runAnalysis(analysis: AnalysisInput, options: RunOptions): Promise<FitResult> {
  return runThen('summarise', analysis, options)
}

/** As `runAnalysis`, with a choice of what a worker makes of the finished run. */
export async function runThen<Output>(last: LastTask, analysis: AnalysisInput, options: RunOptions): Promise<Output> {
  let { from } = options
  let deaths = 0
  for (;;) {
    options.signal?.throwIfAborted()
    options.pause?.throwIfAborted()
    const attempt = new Attempt(analysis, { ...options, from })
    try {
      return (await attempt.run(last)) as Output
    } catch (error) {
      if (!(error instanceof WorkerDeath)) throw error
      deaths = attempt.reached ? 1 : deaths + 1
      if (deaths === MOST_DEATHS) throw new WorkerDeath(`${error.reason}, ${deaths} times in a row`)
      from = attempt.reached ?? from
      options.onRestart?.()
    }
  }
}

/** A run on one set of workers, from its start or a checkpoint until it ends or one of them dies. */
class Attempt {
  /** The last checkpoint that was taken on the way. */
  reached?: Checkpoint
  private readonly workers: WorkerPool<ChainTasks> = new WorkerPool(this.options.startWorker, 1)
  private readonly ledger: WorkerPool<LedgerTasks>
  private readonly stopwatch = new Stopwatch()
  private warmUpSeconds?: number

  constructor(
    private readonly analysis: AnalysisInput,
    private readonly options: RunOptions,
  ) {
    this.ledger = new WorkerPool(options.startLedger ?? options.startWorker, 1)
  }

  async run(last: LastTask): Promise<unknown> {
    const { signal, pause, stop, onCheckpoint } = this.options
    const abort = (): void => this.close(signal?.reason)
    const leaveWarmUp = (): void => {
      if (this.warmUpSeconds === undefined) this.close(pause?.reason)
    }
    signal?.addEventListener('abort', abort)
    pause?.addEventListener('abort', leaveWarmUp)
    try {
      await this.sample(await this.prepare())
      this.workers.close()
      if (onCheckpoint) await this.checkpoint()
      return await this.ledger.run('finish', { last, stopped: stop?.aborted ?? false })
    } finally {
      signal?.removeEventListener('abort', abort)
      pause?.removeEventListener('abort', leaveWarmUp)
      this.close()
    }
  }

  private get seconds(): number {
    return (this.options.from?.seconds ?? 0) + this.stopwatch.read()
  }

  private close(reason?: Error): void {
    this.workers.close(reason)
    this.ledger.close(reason)
    this.stopwatch.close()
  }

  private async prepare(): Promise<Chains> {
    const { analysis, workers, ledger } = this
    const { from, onProgress } = this.options
    if (from) {
      const { tuning, chains } = await ledger.run('restoreLedger', { analysis, checkpoint: from.bytes })
      const { precision } = analysis.spec.sampler
      // A likelihood that was simulated for another precision is another target, so the run starts again.
      if ((tuning.calibration?.precision ?? precision) === precision) {
        await workers.run('load', { analysis, tuning })
        this.warmUpSeconds = from.warmUpSeconds
        // Starting the workers again is part of the pause.
        this.stopwatch.reset()
        return { tuning, chains }
      }
    }
    onProgress?.({ phase: 'warm-up' })
    const tuning = await workers.run('warmUp', analysis, {
      onProgress: (fraction) => onProgress?.({ phase: 'warm-up', fraction }),
    })
    await workers.run('load', { analysis, tuning })
    const { seed, chains: length } = analysis.spec.sampler
    this.shareIfLong(Math.max(this.seconds, (FEWEST_CYCLES * tuning.workPerCycle) / WORK_PER_SECOND), tuning)
    const chains = await Promise.all(Array.from({ length }, (_, index) => workers.run('start', { seed, index })))
    await ledger.run('openLedger', { analysis, tuning, chains })
    this.warmUpSeconds = this.seconds
    return { tuning, chains }
  }

  private shareIfLong(seconds: number, tuning: Chains['tuning']): void {
    const { analysis, options, workers } = this
    if (seconds < WORTH_SHARING_SECONDS) return
    workers.grow(Math.min(options.cores, analysis.spec.sampler.chains), 'load', { analysis, tuning })
  }

  private async sample({ tuning, chains }: Chains): Promise<void> {
    const { onProgress, onLiveView, stop, pause, checkpointSeconds = CHECKPOINT_SECONDS } = this.options
    const checkpoints = new Pace(checkpointSeconds, checkpointSeconds - this.stopwatch.read())
    const views = new Pace(LIVE_VIEW_SECONDS, 0)
    const glances = new Pace(GLANCE_SECONDS)
    const advance = (chain: Chain): Promise<Slice> => this.workers.run('advance', chain)
    let round = chains.map(advance)
    // The first judgement is of no new slices: a checkpoint may be precise enough already.
    let slices: Slice[] = []
    let hasResult = false
    for (;;) {
      // A round is under way while the last one is judged, so that no worker waits. It is dropped if the run ends.
      void Promise.allSettled(round)
      let convergence = await this.ledger.run('record', slices)
      if (!hasResult || glances.due) convergence ??= await glances.time(() => this.ledger.run('glance', undefined))
      if (convergence) {
        hasResult = true
        const progress = this.progressOf(convergence)
        onProgress?.(progress)
        this.shareIfLong(progress.secondsLeft, tuning)
        if (onLiveView && (views.due || convergence.converged)) {
          onLiveView(await views.time(() => this.ledger.run('liveView', undefined)))
        }
        if (isOver(convergence)) return
      }
      if (hasResult && (stop?.aborted || this.seconds >= this.analysis.spec.sampler.maxSeconds)) return
      if (pause?.aborted) {
        await this.checkpoint()
        throw pause.reason
      }
      if (slices.length > 0 && checkpoints.due) this.reached = await checkpoints.time(() => this.checkpoint())

      const nextRound = round.map(async (slice) => advance((await slice).chain))
      void Promise.allSettled(nextRound)
      slices = await Promise.all(round)
      round = nextRound
    }
  }

  private async checkpoint(): Promise<Checkpoint> {
    const { seconds, warmUpSeconds = 0 } = this
    const checkpoint = { bytes: await this.ledger.run('checkpoint', undefined), seconds, warmUpSeconds }
    this.options.onCheckpoint?.(checkpoint)
    return checkpoint
  }

  private progressOf(convergence: Convergence): SamplingProgress {
    const { seconds, warmUpSeconds = 0 } = this
    const { maxSeconds } = this.analysis.spec.sampler
    const needed = (seconds - warmUpSeconds) * (1 / convergence.fraction - 1)
    return {
      phase: 'sampling',
      seconds,
      secondsLeft: Math.max(0, Math.min(needed, maxSeconds - seconds)),
      outOfTime: !convergence.converged && seconds + needed > maxSeconds,
      convergence,
    }
  }
}
