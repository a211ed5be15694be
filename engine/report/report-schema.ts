import { presentationOf } from '../analyses/presentations'
import { MODEL_NAMES } from '../analyses/registry'
import { bayesFactorSchema as bayesFactor, interval, summarySchema } from '../analyses/result-schema'
import * as z from 'zod'
import { CENTRALITY_MEASURES } from '../posterior/centrality'
import type { FitResult } from '../run/result'
import { descriptivesSchema } from './descriptives'
import { fitCheckSchema } from './fit-check'
import { leavesOut, nodesOf, testedEffects } from './subject'

const [number, text] = [z.number(), z.string()]
const effect = summarySchema.extend({ from: text, to: text, inclusion: number, hasMean: z.boolean(), bayesFactor })
const counts = z.array(z.looseObject({ count: number, prior: number, probability: number })).min(1)

const result = z.looseObject({
  model: z.enum(MODEL_NAMES),
  effects: z.array(effect).min(1),
  n: number,
  converged: z.boolean(),
  modelSize: number,
  warnings: z.array(text),
  coClustering: z.array(z.looseObject({ from: text, to: text, probability: number })).optional(),
  clustering: z
    .looseObject({ clusters: z.array(z.array(text)), blockCounts: counts, clusterCounts: counts, bayesFactor })
    .optional(),
  diagnostics: z.looseObject({
    largestInclusionMcse: number,
    largestSimulationError: number.optional(),
    largestRhat: number,
    smallestEss: number.nullable(),
  }),
  spec: z.looseObject({
    prior: z.looseObject({ inclusion: z.looseObject({}), slab: z.looseObject({}) }),
    sampler: z.looseObject({}),
  }),
})

const sensitivityFitSchema = z.object({
  varied: z.enum(['slab', 'inclusion']),
  value: number,
  converged: z.boolean(),
  /** Whether the halved pseudolikelihood stood in for the full likelihood. */
  fellBack: z.boolean().optional(),
  bayesFactors: z.array(bayesFactor),
})

const shape = z.object({
  /** Of the Edgewise that ran it. */
  version: text,
  result: result.refine((given) => presentationOf(given).resultSchema.safeParse(given).success),
  /** How the dataset was made from the files, in sentences. */
  preparation: z.array(text),
  /** The force layout of this run alone, as shares of the drawing's width and height. */
  places: z.array(z.object({ x: number, y: number })),
  draws: z.object({
    names: z.array(text),
    chains: z.int().min(1),
    values: z.instanceof<typeof Float32Array<ArrayBufferLike>>(Float32Array),
  }),
  structures: z.object({
    top: z.array(z.object({ effects: z.array(z.int()), visits: number })).min(1),
    distinct: number,
    draws: number,
    sizes: z.array(number),
  }),
  centrality: z.array(
    z.object({ measure: z.enum(CENTRALITY_MEASURES), nodes: z.array(z.object({ median: number, ...interval })) }),
  ),
  /** It is added after the results are shown. */
  fitCheck: fitCheckSchema.optional(),
  descriptives: descriptivesSchema.optional(),
  /** For each node, the share of its variance that its neighbours explain. Effects with a direction have none. */
  predictability: z.array(number.min(0).max(1)).optional(),
  /** Of each chain. An iteration is one cycle of the sampler's moves. */
  chainLength: z.object({ warmUp: number, iterations: number, draws: number }).optional(),
  sensitivity: z.array(sensitivityFitSchema).optional(),
})

/**
 * All that the results and the exports need of a run, as plain data of bounded size, with no participant's responses. Project
 * files hold it, so a new part must be optional.
 */
export interface RunReport extends Omit<z.output<typeof shape>, 'result'> {
  result: FitResult
}
export type SensitivityFit = z.output<typeof sensitivityFitSchema>
/** One part of the prior, moved to another value. */
export type PriorChange = Pick<SensitivityFit, 'varied' | 'value'>

function partsAgree(report: RunReport): boolean {
  const { result, places, draws, centrality, fitCheck, sensitivity = [], predictability, descriptives } = report
  const perNode = [
    places,
    predictability ?? places,
    fitCheck?.profiles ?? places,
    ...centrality.map(({ nodes }) => nodes),
  ]
  return (
    (centrality.length > 0 || leavesOut(result, 'centrality')) &&
    perNode.every(({ length }) => length === nodesOf(result).length) &&
    (descriptives?.columns ?? []).every(({ node }) => node < places.length) &&
    (!result.clustering || result.coClustering?.length === result.effects.length) &&
    sensitivity.every(({ bayesFactors }) => bayesFactors.length === testedEffects(result).length) &&
    draws.names.length >= testedEffects(result).length &&
    draws.values.length % (draws.names.length * draws.chains) === 0
  )
}

/** Checks a report from a file for what the figures and tables read. It passes the report on as it is. */
export const runReportSchema = z.custom<RunReport>(
  (report) => shape.safeParse(report).success && partsAgree(report as RunReport),
  'is not a whole report of a run',
)
