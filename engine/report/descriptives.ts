import * as z from 'zod'
import { presentationOf } from '../analyses/presentations'
import { columnSummarySchema } from '../data/descriptives'
import type { AnalysisInput } from '../run/target'

export const descriptivesSchema = z.object({
  /** The participants before any was excluded for a missing response. */
  rows: z.int().min(1),
  columns: z.array(columnSummarySchema.extend({ node: z.int().min(0), wave: z.string().optional() })).min(1),
})
export type NodeDescriptives = z.output<typeof descriptivesSchema>
export type DescribedColumn = NodeDescriptives['columns'][number]

/** A dataset that an earlier version saved has none. */
export function descriptivesOf({ dataset, spec }: AnalysisInput): NodeDescriptives | undefined {
  const measurements = presentationOf(spec).measurements?.(dataset)
  if (!dataset.descriptives || !measurements) return undefined
  const { rows, columns } = dataset.descriptives
  const described = measurements.map((measurement, at) => ({ ...columns[at], ...measurement }))
  return { rows, columns: described.sort((a, b) => a.node - b.node) }
}
