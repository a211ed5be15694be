import * as z from 'zod'

const names = z.array(z.string())

const panelSchema = z
  .strictObject({
    /** For each variable, its column at each wave. */
    wide: z.record(z.string(), names).optional(),
    long: z.strictObject({ id: z.string(), wave: z.string(), variables: names.optional() }).optional(),
  })
  .refine(({ wide, long }) => !wide !== !long, 'must have either "wide" or "long".')

/** The keys of the spec that turn a table into a dataset. */
export const dataOptionsSchema = z.strictObject({
  variables: names.optional(),
  panel: panelSchema.optional(),
  join: z.string().optional(),
  missingCodes: z.record(z.string(), z.array(z.union([z.number(), z.string()]))).default({}),
  missing: z.enum(['listwise', 'model']).optional(),
})

export type DataOptions = z.output<typeof dataOptionsSchema>
export type MissingCodes = DataOptions['missingCodes']
