import * as z from 'zod'
import { endedTrialSchema, THRESHOLDS } from '../../engine/study/plan/findings'
import { parsePlan, type Plan } from '../../engine/study/plan/plan'

/** "Plan a study" as a project holds it. `parseForm` checks the form. */
export const storedPlanSchema = z.object({
  form: z.unknown().optional(),
  threshold: z.literal(THRESHOLDS).default(THRESHOLDS[0]),
  // Checked and not rewritten: plans are compared as text, so their keys must keep their order.
  simulated: z.object({ plan: z.custom<Plan>(parsePlan), fittedPersons: z.int().min(0).optional() }).optional(),
  ended: z.array(endedTrialSchema).default([]),
})
