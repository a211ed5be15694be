import type { RunReport } from '../report/run-report'
import { runThen, type RunOptions } from './coordinator'
import { OpenData } from './open-data'

/** What is behind a window: the open data, and at most one run. */
export class Workspace {
  readonly data: OpenData
  private running?: AbortController

  constructor(private readonly options: Omit<RunOptions, 'signal'>) {
    this.data = new OpenData(options.startWorker)
  }

  /** Replaces any run under way. Returns null if it is cancelled. */
  async run(spec: unknown): Promise<(RunReport & { seconds: number }) | null> {
    this.cancelRun()
    const { signal } = (this.running = new AbortController())
    const began = performance.now()
    try {
      const report = await runThen('report', await this.data.prepare(spec), { ...this.options, signal })
      return { ...report, seconds: (performance.now() - began) / 1000 }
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
    this.data.close()
  }
}
