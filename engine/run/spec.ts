import * as z from 'zod'
import { dataOptionsSchema } from '../data/schema'
import { InputError } from '../input-error'
import { modelFamilies, type ModelName } from '../models/registry'
import { priorSchema } from '../priors/schema'
import { listed, quoted } from '../words'

export const MOST_CHAINS = 32

const samplerSchema = z
  .strictObject({
    method: z.enum(['auto', 'boomerang']).default('auto'),
    jumps: z.boolean().optional(),
    subsample: z.literal(false).optional(),
    chains: z.int().min(1).max(MOST_CHAINS).default(4),
    seed: z.int().default(1),
    precision: z.number().gt(0).max(0.5).default(0.01),
    maxSeconds: z.number().gt(0).default(600),
  })
  .transform((sampler) => ({ ...sampler, jumps: sampler.jumps ?? sampler.method === 'auto' }))

/** The one description of an analysis, for the app and the command alike. */
export const specSchema = z.strictObject({
  model: z.enum(Object.keys(modelFamilies) as ModelName[]).default('omrf'),
  ...dataOptionsSchema.shape,
  prior: priorSchema.prefault({}),
  sampler: samplerSchema.prefault({}),
})

export type SpecInput = z.input<typeof specSchema>
export type Spec = z.output<typeof specSchema>

/** Checks a spec and fills in its defaults. */
export function parseSpec(input: unknown): Spec {
  const parsed = specSchema.safeParse(input, { error: explain })
  if (parsed.success) return parsed.data
  throw new InputError(parsed.error.issues.map(({ path, message }) => `${placeOf(path)} ${message}`).join('\n'))
}

function placeOf(path: PropertyKey[]): string {
  return path.length === 0 ? 'The spec' : `In the spec, ${quoted(path.join('.'))}`
}

const TYPE_NAMES: Record<string, string> = {
  array: 'a list in square brackets',
  boolean: 'true or false',
  int: 'a whole number',
  number: 'a number',
  object: 'an object in curly brackets',
  record: 'an object in curly brackets',
  string: 'text in quotation marks',
}

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  const given = issue.input === undefined ? 'missing' : JSON.stringify(issue.input).slice(0, 60)
  const oneOf = (values: readonly unknown[]): string =>
    listed(
      values.map((value) => JSON.stringify(value)),
      20,
      'or',
    )
  switch (issue.code) {
    case 'unrecognized_keys': {
      const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : []
      return `has the unknown key ${listed(issue.keys.map(quoted))}. Remove it, or use ${oneOf(known)}.`
    }
    case 'invalid_value':
      return `is ${given}, which this version does not offer. Use ${oneOf(issue.values)}.`
    case 'invalid_union':
      return Array.isArray(issue.options) ? `must be ${oneOf(issue.options)}.` : `is ${given}. Use a number or text.`
    case 'invalid_type':
      return `is ${given}. Use ${TYPE_NAMES[issue.expected] ?? issue.expected}.`
    case 'too_small':
      return `is ${given}. Use a value ${issue.inclusive ? 'of at least' : 'above'} ${issue.minimum}.`
    case 'too_big':
      return `is ${given}. Use a value ${issue.inclusive ? 'of at most' : 'below'} ${issue.maximum}.`
    default:
      return undefined
  }
}
