import * as z from 'zod'

/** The keys of the spec that turn a table into a dataset. */
export const dataOptionsSchema = z.strictObject({
  variables: z.array(z.string()).optional(),
  missingCodes: z.record(z.string(), z.array(z.union([z.number(), z.string()]))).default({}),
  missing: z.enum(['listwise']).default('listwise'),
})

export type DataOptions = z.output<typeof dataOptionsSchema>
export type MissingCodes = DataOptions['missingCodes']
