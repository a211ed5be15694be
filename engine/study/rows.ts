import { csvOf } from '../documents/csv-text'
import { groupBy } from '../group-by'
import type { Cell } from './cells'
import type { CellFit } from './fit-cell'
import { MEASURE_NAMES, type MeasureName, type Measures } from './measure-names'
import { agreement } from './measures'
import type { Failed } from './fit-alone'

export interface Finished {
  cell: Cell
  outcome: CellFit | Failed
}

/** A fit in a study's results. One that failed has no measures. */
export interface Row extends Partial<Failed>, Partial<Pick<CellFit, 'converged' | 'subsampled' | 'likelihood'>> {
  cell: Cell
  measures: Measures
}

/** Adds the measures that compare a fit with another of the same data and prior. */
export function rowsOf(finished: Finished[]): Row[] {
  const posteriorOf = ({ dataSeed, levels }: Cell): string => `${dataSeed} ${levels.prior}`
  const fits = finished.flatMap(({ cell, outcome }) => ('failure' in outcome ? [] : [{ cell, ...outcome }]))
  const byPosterior = groupBy(fits, ({ cell }) => posteriorOf(cell))
  return finished.map(({ cell, outcome }) => {
    if ('failure' in outcome) return { cell, failure: outcome.failure, measures: {} }
    const { converged, subsampled, likelihood, estimates } = outcome
    const { method, jumps } = cell.spec.sampler
    const peers = byPosterior.get(posteriorOf(cell)) ?? []
    const reference = peers.find((peer) => peer.cell.spec.sampler.method === 'reversible-jump')
    const full = peers.find(
      (peer) => !peer.subsampled && peer.cell.spec.sampler.method === method && peer.cell.spec.sampler.jumps === jumps,
    )
    const measures = { ...outcome.measures }
    if (reference && reference.cell !== cell) Object.assign(measures, agreement(estimates, reference.estimates))
    if (subsampled && full) {
      measures.subsamplingDifference = agreement(estimates, full.estimates).inclusionDifference
      const [rate, fullRate] = [measures.essPerCpuSecond, full.measures.essPerCpuSecond]
      if (rate && fullRate) measures.subsamplingSpeedUp = rate / fullRate
    }
    return { cell, converged, subsampled, likelihood, measures }
  })
}

export function valuesOf(rows: Row[], measure: MeasureName): number[] {
  return rows.flatMap(({ measures }) => measures[measure] ?? [])
}

export function resultsCsv(rows: Row[]): string {
  return csvOf(
    rows.map(({ cell: { replication, levels, spec }, failure, converged, subsampled, likelihood, measures }) => ({
      replication,
      ...levels,
      method: spec.sampler.method,
      jumps: spec.sampler.jumps,
      subsampled,
      seed: spec.sampler.seed,
      status: failure === undefined ? 'done' : 'failed',
      failure,
      converged,
      ...Object.fromEntries(MEASURE_NAMES.map((name) => [name, measures[name]])),
      ...(spec.likelihood && { likelihood: likelihood ?? spec.likelihood }),
    })),
  )
}
