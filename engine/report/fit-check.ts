import * as z from 'zod'
import type { Statistic } from '../analyses/presentation'
import { presentationOf } from '../analyses/presentations'
import { interval } from '../analyses/result-schema'
import { Random } from '../math/random'
import { checkStatistic } from '../posterior/predictive-check'
import type { AnalysisInput } from '../run/target'
import { shortNames, type NodeInfo } from '../results/nodes'

const checkSchema = z.object({ name: z.string(), observed: z.number(), mean: z.number(), ...interval })
export type NamedCheck = z.output<typeof checkSchema>

/** The data against datasets simulated from the posterior. It holds totals, and nothing of any one person. */
export const fitCheckSchema = z.object({
  replicates: z.number(),
  persons: z.number(),
  associations: z.array(checkSchema),
  /** For each node, the share of each answer, or in a panel the standard deviation at each wave. */
  profiles: z.array(z.array(checkSchema)),
})
export type FitCheck = z.output<typeof fitCheckSchema>

const REPLICATES = 60
/** Beyond this many answers in a dataset, the check takes a part of the persons, so that its time stays bounded. */
const MOST_ANSWERS = 50_000
/** Apart from the chains' streams of the same seed. */
const STREAM = 7919

/** `count` of the places below `length`, evenly spread. */
function spread(count: number, length: number): number[] {
  return Array.from({ length: count }, (_, at) => Math.floor((at * length) / count))
}

/** Each simulated dataset comes from one draw, and misses the answers that the data miss. */
export function checkFit({ dataset, spec }: AnalysisInput, nodes: NodeInfo[], draws: Float32Array[]): FitCheck {
  const own = presentationOf(spec).check
  const whole = own.columns(dataset)
  const rows = spread(Math.min(dataset.persons, Math.floor(MOST_ANSWERS / whole.length)), dataset.persons)
  const observed = whole.map((column) => Float64Array.from(rows, (row) => column[row]))
  const { associations, profiles } = own.statistics(dataset, shortNames(nodes))
  const replicated = new Map([...associations, ...profiles.flat()].map((statistic) => [statistic, [] as number[]]))
  const random = Random.seeded(spec.sampler.seed, STREAM)
  for (const draw of spread(REPLICATES, draws.length)) {
    const simulated = own.replicate({ ...dataset, persons: rows.length }, draws[draw], random, spec)
    const masked = own
      .columns(simulated)
      .map((column, at) => column.map((value, row) => (Number.isNaN(observed[at][row]) ? NaN : value)))
    for (const [{ of }, values] of replicated) values.push(of(masked))
  }
  const checks = (statistics: Statistic[], possible: [number, number]): NamedCheck[] =>
    statistics.flatMap((statistic) => {
      const check = checkStatistic(statistic.of(observed), replicated.get(statistic) ?? [], possible)
      return check ? [{ name: statistic.name, ...check }] : []
    })
  return {
    replicates: REPLICATES,
    persons: rows.length,
    associations: checks(associations, [-1, 1]),
    profiles: profiles.map((levels) => checks(levels, [0, own.largestLevel])),
  }
}
