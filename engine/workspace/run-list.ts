import { runAlone } from './run-alone'
import { FitChecks } from './fit-checks'
import { HeadStart } from './head-start'
import type { Emit } from './host'
import type { ListedRun, RunCalls, RunEnding } from './run-calls'
import { InputError } from '../input-error'
import type { Dataset } from '../analyses/registry'
import { decode, encode } from '../run/codec'
import type { RunHeading } from '../project/manifest'
import { newHeading, type CompletedRun, type Project, type StoredRun } from '../project/project'
import type { AnalysisInput } from '../run/target'
import { runAnalysis, runThen, type Progress, type RunOptions } from '../run/coordinator'
import type { FitResult } from '../run/result'
import { parseSpec } from '../run/spec'

/** How far the work under way has come, from 0 to 1. */
export type Activity = number | 'unknown' | 'idle'

export interface RunListOptions extends Pick<RunOptions, 'startWorker' | 'cores' | 'checkpointSeconds'> {
  prepare(spec: unknown): Promise<AnalysisInput>
  emit: Emit
  /** Something changed that a project file holds. */
  onChange(): void
  onActivity(activity: Activity): void
}

type Controls = Record<'signal' | 'pause' | 'stop', AbortController>

/** A project's runs and their life cycle. Pausing, running longer and recovering all go on from a checkpoint. */
export class RunList {
  completed: CompletedRun[] = []
  unfinished?: StoredRun
  readonly fitChecks = new FitChecks(this.options.startWorker, this.options.onChange)
  private readonly headStart = new HeadStart(this.options.startWorker)
  /** The last that `expectRun` was told. */
  private expected?: Promise<AnalysisInput>
  private running?: Controls
  private refitting?: AbortController

  constructor(private readonly options: RunListOptions) {}

  readonly calls: RunCalls = {
    startRun: ({ spec: input, name, dataName }) =>
      this.drive(async () => {
        const { spec, dataset } = await this.options.prepare(input)
        return { ...newHeading(), name, dataName, spec, dataset: encode(dataset) }
      }),
    extendRun: ({ id, name, precision, moreSeconds }) =>
      this.drive(() => {
        const { report: _outdated, ...run } = this.find(id)
        const maxSeconds = Math.floor(run.checkpoint?.seconds ?? 0) + moreSeconds
        return {
          ...run,
          name,
          spec: parseSpec({ ...run.spec, sampler: { ...run.spec.sampler, precision, maxSeconds } }),
        }
      }),
    resumeRun: async ({ stop }) => {
      const { unfinished } = this
      return unfinished ? this.drive(() => unfinished, stop) : 'cancelled'
    },
    expectRun: async ({ spec }) => {
      const expected = (this.expected = spec && this.options.prepare(spec))
      const analysis = await expected
      if (expected !== this.expected) return
      if (analysis && !this.running) this.headStart.begin(analysis)
      else this.headStart.drop()
    },
    pauseRun: async () => this.running?.pause.abort(),
    stopRun: async () => this.running?.stop.abort(),
    cancelRun: async () => {
      this.halt()
      this.keep(undefined)
    },
    refit: ({ id, specs }) => this.refit(this.find(id), specs),
    cancelRefit: async () => this.refitting?.abort(),
    checkFit: async ({ id }) => {
      const run = this.find(id)
      return this.fitChecks.add(run, { dataset: datasetOf(run), spec: run.spec })
    },
    zipDataFiles: async ({ id }) => {
      const run = this.find(id)
      const analysis = { dataset: datasetOf(run), spec: run.spec }
      return runAlone(this.options.startWorker, 'zipDataFiles', analysis)
    },
    replaceReport: async ({ id, report }) => {
      this.find(id).report = report
      this.options.onChange()
    },
  }

  get isRunning(): boolean {
    return this.running !== undefined
  }

  load({ runs, unfinished }: Project): void {
    this.close()
    this.completed = runs
    this.unfinished = unfinished
  }

  /** Ends all work at once. The unfinished run stays, at its last checkpoint. */
  close(): void {
    this.halt()
    this.expected = undefined
    this.headStart.drop()
    this.fitChecks.close()
    this.refitting?.abort()
  }

  private halt(): void {
    this.running?.signal.abort()
    this.running = undefined
  }

  private find(id: string): CompletedRun {
    const run = this.completed.find((run) => run.id === id)
    if (!run) throw new Error('The project has no such run.')
    return run
  }

  private keep(unfinished: StoredRun | undefined): void {
    this.unfinished = unfinished
    this.options.onChange()
  }

  private async drive(begin: () => StoredRun | Promise<StoredRun>, stopAtOnce = false): Promise<RunEnding> {
    if (this.running) throw new InputError('A run is under way. Wait for it, or stop it first.')
    const controls = { signal: new AbortController(), pause: new AbortController(), stop: new AbortController() }
    this.running = controls
    if (stopAtOnce) controls.stop.abort()
    try {
      const run = await begin()
      controls.signal.signal.throwIfAborted()
      return await this.complete(run, controls)
    } catch (error) {
      if (controls.signal.signal.aborted) return 'cancelled'
      if (controls.pause.signal.aborted && error === controls.pause.signal.reason) return 'paused'
      throw error
    } finally {
      if (this.running === controls) {
        this.running = undefined
        this.options.onChange()
      }
      this.noteIdle()
    }
  }

  private async complete(run: StoredRun, { signal, pause, stop }: Controls): Promise<ListedRun> {
    const { emit, onActivity, startWorker, cores, checkpointSeconds } = this.options
    const analysis = { spec: run.spec, dataset: datasetOf(run) }
    if (run.checkpoint) this.headStart.drop()
    this.keep(run)
    emit('runBegan', headingOf(run))
    onActivity('unknown')
    let converged = false
    const report = await runThen<Uint8Array>('encodedReport', analysis, {
      startWorker: this.headStart.workersFor(analysis),
      startLedger: startWorker,
      cores,
      checkpointSeconds,
      from: run.checkpoint,
      signal: signal.signal,
      pause: pause.signal,
      stop: stop.signal,
      onProgress: (progress) => {
        emit('progress', progress)
        converged = progress.phase === 'sampling' && progress.convergence.converged
        onActivity(progress.phase === 'sampling' ? progress.convergence.fraction : 'unknown')
      },
      onLiveView: (view) => emit('liveView', view),
      onRestart: () => emit('runRestarted', undefined),
      onCheckpoint: (checkpoint) => this.keep((run = { ...run, checkpoint, seconds: checkpoint.seconds })),
    })
    const completed = this.add({ ...run, report }, converged)
    this.keep(undefined)
    return listingOf(completed)
  }

  /** A longer run replaces its shorter self, unless it fell short of a finer precision: that would cost a result. */
  private add(run: CompletedRun, converged: boolean): CompletedRun {
    const shorter = this.completed.find(({ id }) => id === run.id)
    if (shorter && (converged || shorter.spec.sampler.precision === run.spec.sampler.precision)) {
      this.completed = this.completed.map((other) => (other === shorter ? run : other))
      return run
    }
    const added = shorter ? { ...run, id: newHeading().id, name: `${run.name.slice(0, 100)}, longer` } : run
    this.completed = [...this.completed, added]
    return added
  }

  private async refit(run: CompletedRun, inputs: unknown[]): Promise<FitResult[] | null> {
    const { emit, onActivity, startWorker, cores } = this.options
    const dataset = datasetOf(run)
    const specs = inputs.map((input) => parseSpec(input))
    this.refitting?.abort()
    const { signal } = (this.refitting = new AbortController())
    const results: FitResult[] = []
    const onProgress = (progress: Progress): void => {
      const fraction = progress.phase === 'sampling' ? progress.convergence.fraction : 0
      emit('refitProgress', { done: results.length, fraction })
      if (!this.running) onActivity((results.length + fraction) / specs.length)
    }
    try {
      for (const spec of specs) {
        results.push(await runAnalysis({ dataset, spec }, { startWorker, cores, signal, onProgress }))
      }
      return results
    } catch (error) {
      if (signal.aborted) return null
      throw error
    } finally {
      if (this.refitting?.signal === signal) this.refitting = undefined
      this.noteIdle()
    }
  }

  private noteIdle(): void {
    if (!this.running && !this.refitting) this.options.onActivity('idle')
  }
}

export function headingOf({ id, name, created, dataName, spec, seconds }: StoredRun): RunHeading {
  return { id, name, created, dataName, spec, seconds }
}

export function listingOf(run: CompletedRun): ListedRun {
  return { ...headingOf(run), report: run.report, hasData: run.dataset !== undefined }
}

function datasetOf({ dataset }: StoredRun): Dataset {
  if (!dataset) throw new InputError('This run was saved without its data. Open the data, and start a new run.')
  return decode(dataset) as Dataset
}
