import * as z from 'zod'
import { dataOptionsSchema } from '../data/schema'
import { InputError } from '../input-error'
import { MODEL_NAMES, type ModelName } from '../models/registry'
import { PRIOR_OFFERS } from '../priors/presets'
import { priorSchema, type PriorInput, type PriorSpec } from '../priors/schema'
import { listed, quoted } from '../words'

export const MOST_CHAINS = 32
export const SAMPLER_METHODS = ['auto', 'zigzag', 'bps', 'boomerang', 'reversible-jump'] as const

const DEFAULT_MISSING = { omrf: 'listwise', riclpm: 'model' } as const

const samplerSchema = z
  .strictObject({
    method: z.enum(SAMPLER_METHODS).default('auto'),
    jumps: z.boolean().optional(),
    subsample: z.boolean().optional(),
    chains: z.int().min(1).max(MOST_CHAINS).default(4),
    seed: z.int().default(1),
    precision: z.number().gt(0).max(0.5).default(0.01),
    maxSeconds: z.number().gt(0).default(600),
  })
  .transform((sampler) => ({ ...sampler, jumps: sampler.jumps ?? sampler.method === 'auto' }))

/** The one description of an analysis, for the app and the command alike. The prior's keys depend on the model. */
const specSchema = z.strictObject({
  model: z.enum(MODEL_NAMES).default('omrf'),
  ...dataOptionsSchema.shape,
  prior: z.unknown().optional(),
  sampler: samplerSchema.prefault({}),
})

export type SpecInput = z.input<typeof specSchema> & { prior?: PriorInput }
export type Spec = Omit<z.output<typeof specSchema>, 'prior' | 'missing'> & {
  missing: 'listwise' | 'model'
  prior: PriorSpec
}

/** Checks a spec and fills in its defaults. */
export function parseSpec(input: unknown): Spec {
  const { prior = {}, sampler, ...spec } = parsePart(specSchema, input, [])
  checkSubsampling(spec.model, sampler)
  return {
    ...spec,
    missing: spec.missing ?? DEFAULT_MISSING[spec.model],
    prior: parsePart(priorSchema(PRIOR_OFFERS[spec.model]), prior, ['prior']),
    sampler,
  }
}

function checkSubsampling(model: ModelName, { subsample, method }: Spec['sampler']): void {
  if (!subsample || (model === 'omrf' && method !== 'reversible-jump')) return
  const reason =
    model === 'omrf' ? 'reversible jump has no subsampling' : "the panel model's cost does not grow with the persons"
  throw new InputError(`${placeOf(['sampler', 'subsample'])} is true, but ${reason}. Remove it.`)
}

function parsePart<Output>(schema: z.ZodType<Output>, input: unknown, place: PropertyKey[]): Output {
  const parsed = schema.safeParse(input, { error: explain })
  if (parsed.success) return parsed.data
  throw new InputError(
    parsed.error.issues.map(({ path, message }) => `${placeOf([...place, ...path])} ${message}`).join('\n'),
  )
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
