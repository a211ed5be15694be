import type * as z from 'zod'
import type { Outcome } from '../input-error'
import { DATA_INPUTS, type DataCalls, type DataEvents } from './data-calls'
import { EXPORT_INPUTS, type ExportCalls } from './export-calls'
import { RUN_INPUTS, type RunCalls, type RunEvents } from './run-calls'

/** All that the window can ask of the outside. `null` means that the user cancelled. */
export type HostCalls = DataCalls & RunCalls & ExportCalls
export type HostEvents = DataEvents & RunEvents

export type CallName = keyof HostCalls
export type CallInput<Name extends CallName> = Parameters<HostCalls[Name]>[0]
export type CallOutput<Name extends CallName> = Awaited<ReturnType<HostCalls[Name]>>

export const CALL_INPUTS: Record<CallName, z.ZodType> = { ...DATA_INPUTS, ...RUN_INPUTS, ...EXPORT_INPUTS }

/** The renderer's one way out. */
export interface Host {
  call<Name extends CallName>(name: Name, input: CallInput<Name>): Promise<Outcome<CallOutput<Name>>>
  on<Name extends keyof HostEvents>(name: Name, listener: (payload: HostEvents[Name]) => void): void
}
