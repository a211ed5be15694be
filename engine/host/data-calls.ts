import * as z from 'zod'
import type { TableOverview } from '../data/overview'
import type { SourceFile } from '../data/table'
import type { SpecInput } from '../run/spec'
import { bytes, nothing, spec } from './inputs'

/** What a spec makes of the open table. */
export interface DataCheck {
  persons: number
  effects: number
  warnings: string[]
}

/** A failed open changes nothing. */
export interface DataCalls {
  chooseFile(): Promise<TableOverview | null>
  openFile(file: SourceFile): Promise<TableOverview>
  openExample(): Promise<TableOverview>
  check(spec: SpecInput): Promise<DataCheck>
}

export interface DataEvents {
  /** The user chose Open in the menu. */
  openRequested: undefined
}

export const DATA_INPUTS: Record<keyof DataCalls, z.ZodType> = {
  chooseFile: nothing,
  openFile: z.strictObject({ name: z.string(), bytes }),
  openExample: nothing,
  check: spec,
}
