import type { TableOverview } from '../data/overview'
import type { SourceFile } from '../data/table'
import type { DataCheck } from '../host/data-calls'
import { InputError } from '../input-error'
import { modelFamilies } from '../models/registry'
import type { Analysis } from './analysis'
import { WorkerPool } from './pool'
import type { StartWorker, TaskInput, TaskName, TaskOutput } from './protocol'
import { parseSpec } from './spec'

/** The open table, which lives in a worker of its own. */
export class OpenData {
  private opened?: { file: SourceFile; worker: WorkerPool }

  constructor(private readonly startWorker: StartWorker) {}

  /** A new worker reads the file, so that the open table outlasts a bad file, even one that kills its reader. */
  async open(source: SourceFile | 'example'): Promise<TableOverview> {
    const worker = new WorkerPool(this.startWorker, 1)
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

  async prepare(input: unknown): Promise<Analysis> {
    const spec = parseSpec(input)
    return { spec, dataset: await this.ask('prepare', spec) }
  }

  close(): void {
    this.opened?.worker.close()
  }

  /** If the worker has died since, a new one reads the file again first. */
  private async ask<Name extends TaskName>(task: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    if (!this.opened) throw new InputError('No data are open. Open a file first.')
    if (this.opened.worker.closed) await this.open(this.opened.file)
    return this.opened.worker.run(task, input)
  }
}
