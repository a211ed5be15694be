// What the figures and tables read of a result, for checking a project file.
import * as z from 'zod'
import type { BayesFactor } from '../posterior/bayes-factor'
import { EVIDENCE_NAMES } from '../results/evidence'

export const interval = { lower: z.number(), upper: z.number() }
export const summarySchema = z.looseObject({ mean: z.number(), sd: z.number(), median: z.number(), ...interval })
export const nodeSchema = z.looseObject({
  name: z.string(),
  label: z.string().optional(),
  group: z.string().optional(),
})
export const bayesFactorSchema: z.ZodType<BayesFactor> = z.looseObject({
  relation: z.enum(['=', '>', '<']),
  value: z.number(),
  logMcse: z.number().nullable(),
  evidence: z.enum(Object.keys(EVIDENCE_NAMES) as BayesFactor['evidence'][]),
})
