import * as z from 'zod'
import { bytes } from './inputs'

export const EXPORT_FORMATS = {
  svg: 'SVG figure',
  pdf: 'PDF document',
  png: 'PNG image',
  csv: 'CSV table',
  xlsx: 'Excel workbook',
  docx: 'Word document',
  html: 'HTML report',
  json: 'JSON file',
  zip: 'ZIP archive',
  txt: 'Text file',
}
export type ExportFormat = keyof typeof EXPORT_FORMATS

const exportSchema = z.strictObject({
  /** The name to suggest, without a folder or an extension. */
  name: z.string(),
  format: z.enum(Object.keys(EXPORT_FORMATS) as ExportFormat[]),
  bytes,
})

export interface ExportCalls {
  /** Asks where to save, and returns that path. */
  exportFile(file: z.output<typeof exportSchema>): Promise<string | null>
}

export const EXPORT_INPUTS: Record<keyof ExportCalls, z.ZodType> = { exportFile: exportSchema }
