import type * as z from 'zod'
import type { RunReport } from '../report/run-report'
import type { Progress } from '../run/coordinator'
import type { SpecInput } from '../run/spec'
import { nothing, spec } from './inputs'

export interface RunCalls {
  run(spec: SpecInput): Promise<(RunReport & { seconds: number }) | null>
  cancelRun(): Promise<void>
}

export interface RunEvents {
  progress: Progress
}

export const RUN_INPUTS: Record<keyof RunCalls, z.ZodType> = { run: spec, cancelRun: nothing }
