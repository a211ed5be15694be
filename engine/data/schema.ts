import * as z from 'zod'

const names = z.array(z.string())
const codes = z.array(z.union([z.number(), z.string()]))
const byName = <Value extends z.ZodType>(value: Value): z.ZodRecord<z.ZodString, Value> => z.record(z.string(), value)

const panelSchema = z
  .strictObject({
    /** For each variable, its column at each wave. */
    wide: byName(z.array(z.string().nullable())).optional(),
    long: z
      .strictObject({ id: z.string(), wave: z.string(), variables: names.optional(), waves: codes.optional() })
      .optional(),
  })
  .refine(({ wide, long }) => !wide !== !long, 'must have either "wide" or "long".')

const filterSchema = z
  .strictObject({ column: z.string(), keep: codes.optional(), min: z.number().optional(), max: z.number().optional() })
  .refine(({ keep, min, max }) => (keep ?? min ?? max) !== undefined, 'must have "keep", "min" or "max".')

/** The steps from files to cleaned columns, in the order in which they apply. Each names columns as the files do. */
export const preparationSchema = z.strictObject({
  sheet: z.union([z.string(), byName(z.string())]).optional(),
  join: z.string().optional(),
  filters: z.array(filterSchema).optional(),
  missingCodes: byName(codes).default({}),
  keepCodes: byName(codes).optional(),
  order: byName(codes).optional(),
  merge: byName(z.array(codes)).optional(),
  reverse: byName(
    z
      .array(z.number())
      .refine((ends) => ends.length === 2 && ends[0] < ends[1], 'must be the ends of the scale, such as [1, 5].'),
  ).optional(),
  averages: byName(z.strictObject({ columns: names, fewest: z.int().min(1).optional() })).optional(),
})

/** The keys of the spec that turn files into a dataset. */
export const dataOptionsSchema = z.strictObject({
  ...preparationSchema.shape,
  variables: names.optional(),
  panel: panelSchema.optional(),
  rename: byName(z.string()).optional(),
  groups: byName(names).optional(),
  missing: z.enum(['listwise', 'model']).optional(),
})

export type Preparation = z.output<typeof preparationSchema>
export type DataOptions = z.output<typeof dataOptionsSchema>
export type Filter = z.output<typeof filterSchema>
export type PanelOptions = z.output<typeof panelSchema>
export type LongOptions = NonNullable<PanelOptions['long']>
