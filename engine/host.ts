import type { TableOverview } from './data/overview'
import type { SourceFile } from './data/table'
import type { Outcome } from './input-error'
import type { NetworkFigure } from './report/network-figure'
import type { Progress } from './run/coordinator'
import type { FitResult } from './run/result'
import type { SpecInput } from './run/spec'

/** What a spec makes of the open table. */
export interface DataCheck {
  persons: number
  effects: number
  warnings: string[]
}

export interface RunReport {
  result: FitResult
  figure: NetworkFigure
  seconds: number
}

export const EXPORT_FORMATS = { svg: 'SVG figure', png: 'PNG image', csv: 'CSV table', json: 'JSON result' }
export type ExportFormat = keyof typeof EXPORT_FORMATS

export interface ExportFile {
  /** The name to suggest, without a folder or an extension. */
  name: string
  format: ExportFormat
  bytes: Uint8Array
}

/** All that the window can ask of the outside. `null` means that the user cancelled. A failed open changes nothing. */
export interface HostCalls {
  chooseFile(): Promise<TableOverview | null>
  openFile(file: SourceFile): Promise<TableOverview>
  openExample(): Promise<TableOverview>
  check(spec: SpecInput): Promise<DataCheck>
  run(spec: SpecInput): Promise<RunReport | null>
  cancelRun(): Promise<void>
  /** Asks where to save, and returns that path. */
  exportFile(file: ExportFile): Promise<string | null>
}

export interface HostEvents {
  progress: Progress
  /** The user chose Open in the menu. */
  openRequested: undefined
}

export type CallName = keyof HostCalls
export type CallInput<Name extends CallName> = Parameters<HostCalls[Name]>[0]
export type CallOutput<Name extends CallName> = Awaited<ReturnType<HostCalls[Name]>>

/** The renderer's one way out. */
export interface Host {
  call<Name extends CallName>(name: Name, input: CallInput<Name>): Promise<Outcome<CallOutput<Name>>>
  on<Name extends keyof HostEvents>(name: Name, listener: (payload: HostEvents[Name]) => void): void
}
