import { batchedCycles, emptyHistory, extendHistory } from '../posterior/history'
import { addCounts, zeroCounts } from '../sampler/counts'
import { posteriorOf, type Analysis } from './analysis'
import type { Chain, Slice } from './chain'
import { WorkerPool } from './pool'
import type { StartWorker, TaskInput, TaskOutput } from './protocol'
import type { FinishedRun, FitResult } from './result'
import { assessConvergence, type Convergence } from './stopping'

export interface SamplingProgress {
  phase: 'sampling'
  seconds: number
  secondsLeft: number
  /** Whether the time limit looks set to end the run before it converges. */
  outOfTime: boolean
  convergence: Convergence
}

export type Progress = { phase: 'warm-up' } | SamplingProgress

export interface RunOptions {
  startWorker: StartWorker
  cores: number
  onProgress?(progress: Progress): void
  /** Aborting stops the workers at once, and the run fails with the signal's reason. */
  signal?: AbortSignal
}

/** With fewer batches than this there is no error estimate at all, so not even the time limit ends a run earlier. */
const FEWEST_ASSESSED_BATCHES = 8

/** Fits an analysis. The numbers depend on the analysis alone, unless its time limit ends the run. */
export function runAnalysis(analysis: Analysis, options: RunOptions): Promise<FitResult> {
  return runThen('summarise', analysis, options)
}

/** As `runAnalysis`, with a choice of what a worker makes of the finished run. */
export async function runThen<Last extends 'summarise' | 'report'>(
  last: Last,
  analysis: Analysis,
  options: RunOptions,
): Promise<TaskOutput<Last>> {
  const { startWorker, cores, signal } = options
  signal?.throwIfAborted()
  const pool = new WorkerPool(startWorker, Math.min(cores, analysis.spec.sampler.chains))
  const abort = (): void => pool.close(signal?.reason)
  signal?.addEventListener('abort', abort)
  try {
    const run = await sample(pool, analysis, options)
    pool.dropQueued()
    return await pool.run(last, run as TaskInput<Last>)
  } finally {
    signal?.removeEventListener('abort', abort)
    pool.close()
  }
}

async function sample(pool: WorkerPool, analysis: Analysis, { onProgress }: RunOptions): Promise<FinishedRun> {
  const { chains, seed, precision, maxSeconds } = analysis.spec.sampler
  const began = performance.now()
  const clock = (): number => (performance.now() - began) / 1000
  onProgress?.({ phase: 'warm-up' })
  const tuning = await pool.run('warmUp', analysis)
  await pool.runOnEach('load', { analysis, tuning })
  const starts = await Promise.all(Array.from({ length: chains }, (_, index) => pool.run('start', { seed, index })))

  const samplingBegan = clock()
  const run: FinishedRun = { analysis, tuning, histories: starts.map(emptyHistory), counts: zeroCounts() }
  const advance = (chain: Chain): Promise<Slice> => pool.run('advance', chain)
  let round = starts.map(advance)
  let assessedCycles = 0
  for (;;) {
    // The next round is queued before this one is judged, so that no worker waits. It is dropped if the run stops.
    const nextRound = round.map(async (slice) => advance((await slice).chain))
    void Promise.allSettled(nextRound)
    const slices = await Promise.all(round)
    round = nextRound
    slices.forEach(({ trace, counts }, chain) => {
      extendHistory(run.histories[chain], trace)
      addCounts(run.counts, counts)
    })

    const [history] = run.histories
    if (history.batches.length < FEWEST_ASSESSED_BATCHES) continue
    const seconds = clock()
    if (batchedCycles(history) > assessedCycles) {
      assessedCycles = batchedCycles(history)
      const convergence = assessConvergence(posteriorOf(analysis, run.histories, tuning.cyclesPerSwitch), precision)
      const needed = (seconds - samplingBegan) * (1 / convergence.fraction - 1)
      onProgress?.({
        phase: 'sampling',
        seconds,
        secondsLeft: Math.max(0, Math.min(needed, maxSeconds - seconds)),
        outOfTime: !convergence.converged && seconds + needed > maxSeconds,
        convergence,
      })
      if (convergence.converged) return run
    }
    if (seconds >= maxSeconds) return run
  }
}
