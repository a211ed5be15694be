import * as z from 'zod'

/** The Bayes factors that a plan can count as evidence: strong, and moderate. */
export const THRESHOLDS = [10, 3] as const
export type Threshold = (typeof THRESHOLDS)[number]

const count = z.int().min(0)
/** Real effects with evidence for them, absent ones with evidence against them, and absent ones with evidence for them. */
const findingsSchema = z.object({ found: count, ruledOut: count, falselyFound: count })
const countsSchema = z.object({
  real: count,
  absent: count,
  findings: z.record(z.literal(THRESHOLDS), findingsSchema),
  converged: z.boolean(),
  /** Whether the halved pseudolikelihood stood in for the full likelihood. */
  fellBack: z.boolean(),
})
const outcomeSchema = z.union([countsSchema, z.object({ failure: z.string() })])
export const endedTrialSchema = z.object({ replication: count, persons: count, outcome: outcomeSchema })

export type Findings = z.output<typeof findingsSchema>
export type TrialCounts = z.output<typeof countsSchema>
export type EndedTrial = z.output<typeof endedTrialSchema>
