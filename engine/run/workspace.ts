import type { TableOverview } from '../data/overview'
import type { SourceFile } from '../data/table'
import type { DataCheck, RunReport } from '../host'
import { InputError } from '../input-error'
import { modelFamilies } from '../models/registry'
import type { Analysis } from './analysis'
import { runAnalysis, type RunOptions } from './coordinator'
import { WorkerPool } from './pool'
import type { TaskInput, TaskName, TaskOutput } from './protocol'
import { parseSpec } from './spec'

/** What is behind a window: the open table, which lives in a worker of its own, and at most one run. */
export class Workspace {
  private opened?: { file: SourceFile; worker: WorkerPool }
  private running?: AbortController

  constructor(private readonly options: Omit<RunOptions, 'signal'>) {}

  /** A new worker reads the file, so that the open table outlasts a bad file, even one that kills its reader. */
  async open(source: SourceFile | 'example'): Promise<TableOverview> {
    const worker = new WorkerPool(this.options.startWorker, 1)
    try {
      const file = source === 'example' ? await worker.run('example', undefined) : source
      const overview = await worker.run('open', file)
      this.opened?.worker.closeWhenIdle()
      this.opened = { file, worker }
      return overview
    } catch (error) {
      worker.close()
      throw error
    }
  }

  async check(spec: unknown): Promise<DataCheck> {
    const analysis = await this.prepare(spec)
    const { persons, warnings } = analysis.dataset
    return {
      persons,
      warnings,
      effects: modelFamilies[analysis.spec.model].parameters(analysis.dataset).effects.length,
    }
  }

  /** Replaces any run under way. Returns null if it is cancelled. */
  async run(spec: unknown): Promise<RunReport | null> {
    this.cancelRun()
    const { signal } = (this.running = new AbortController())
    const began = performance.now()
    try {
      const result = await runAnalysis(await this.prepare(spec), { ...this.options, signal })
      const seconds = (performance.now() - began) / 1000
      return { result, seconds, figure: await this.askTableWorker('layOut', result) }
    } catch (error) {
      if (signal.aborted) return null
      throw error
    }
  }

  cancelRun(): void {
    this.running?.abort()
  }

  close(): void {
    this.cancelRun()
    this.opened?.worker.close()
  }

  private async prepare(input: unknown): Promise<Analysis> {
    const spec = parseSpec(input)
    return { spec, dataset: await this.askTableWorker('prepare', spec) }
  }

  /** If the worker has died since, a new one reads the file again first. */
  private async askTableWorker<Name extends TaskName>(task: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    if (!this.opened) throw new InputError('No data are open. Open a file first.')
    if (this.opened.worker.closed) await this.open(this.opened.file)
    return this.opened.worker.run(task, input)
  }
}
