import * as z from 'zod'
import { runId, runName, type RunHeading } from '../project/manifest'
import type { FitCheck } from '../report/fit-check'
import type { Progress } from '../run/coordinator'
import type { LiveView } from '../run/live-view'
import type { FitResult } from '../run/result'
import type { SpecInput } from '../run/spec'
import { bytes, nothing, spec } from './inputs'

/** A completed run, as the window gets it. */
export interface ListedRun extends RunHeading {
  /** A `RunReport`, encoded. */
  report: Uint8Array
  /** Whether its dataset is there, so that it can be made longer or fitted again. */
  hasData: boolean
}

export type RunEnding = ListedRun | 'paused' | 'cancelled'

/** At most one run is unfinished. The first three calls last until it ends or pauses. If it fails, it stays paused. */
export interface RunCalls {
  startRun(run: { spec: SpecInput; name: string; dataName: string }): Promise<RunEnding>
  /** The completed run stays as it is until the longer one ends. */
  extendRun(run: { id: string; name: string; precision: number; moreSeconds: number }): Promise<RunEnding>
  /** With `stop`, only until there is a result to keep. */
  resumeRun(how: { stop: boolean }): Promise<RunEnding>
  /** A run of this spec may follow, so its warm-up starts. Without one, any such warm-up ends. */
  expectRun(run: { spec?: SpecInput }): Promise<void>
  pauseRun(): Promise<void>
  stopRun(): Promise<void>
  cancelRun(): Promise<void>
  /** Fits each spec in turn to a completed run's dataset, and lists none of them. */
  refit(runs: { id: string; specs: SpecInput[] }): Promise<FitResult[] | null>
  cancelRefit(): Promise<void>
  /** Adds the fit check to a completed run's report. */
  checkFit(run: { id: string }): Promise<FitCheck>
  /** The exports that hold a completed run's data. */
  zipDataFiles(run: { id: string }): Promise<Uint8Array>
  replaceReport(run: { id: string; report: Uint8Array }): Promise<void>
}

export interface RunEvents {
  runBegan: RunHeading
  progress: Progress
  liveView: LiveView
  /** A worker died, and the run went back to its last checkpoint. */
  runRestarted: undefined
  refitProgress: { done: number; fraction: number }
}

export const RUN_INPUTS: Record<keyof RunCalls, z.ZodType> = {
  startRun: z.strictObject({ spec, name: runName, dataName: z.string() }),
  extendRun: z.strictObject({ id: runId, name: runName, precision: z.number(), moreSeconds: z.number().positive() }),
  resumeRun: z.strictObject({ stop: z.boolean() }),
  expectRun: z.strictObject({ spec: spec.optional() }),
  pauseRun: nothing,
  stopRun: nothing,
  cancelRun: nothing,
  refit: z.strictObject({ id: runId, specs: z.array(spec) }),
  cancelRefit: nothing,
  checkFit: z.strictObject({ id: runId }),
  zipDataFiles: z.strictObject({ id: runId }),
  replaceReport: z.strictObject({ id: runId, report: bytes }),
}
