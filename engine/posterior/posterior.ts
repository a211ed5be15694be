import { quantile, sum } from '../math/vectors'
import type { SharedErrors } from '../sampler/correction/shared-errors'
import { Columns } from './columns'
import { monteCarloError, splitRhat, type BatchMeans } from './diagnostics'
import { FEWEST_BATCHES, batchedCycles, type History } from './history'
import { BatchLayout } from './time-averages'

/** A posterior mean, with what is needed to judge it. */
export interface Estimate {
  mean: number
  meanMcse: number
  sd: number
  ess: number
  rhat: number
}

/** An estimate with its median and central 95% interval, and the Monte Carlo error of each figure. */
export interface Summary extends Estimate {
  sdMcse: number
  median: number
  medianMcse: number
  lower: number
  lowerMcse: number
  upper: number
  upperMcse: number
}

/** The summary of the quantity times a positive number. */
export function rescale(summary: Summary, factor: number): Summary {
  const { mean, meanMcse, sd, sdMcse, median, medianMcse, lower, lowerMcse, upper, upperMcse, ess, rhat } = summary
  const inUnits = { mean, meanMcse, sd, sdMcse, median, medianMcse, lower, lowerMcse, upper, upperMcse }
  for (const key of Object.keys(inUnits) as (keyof typeof inUnits)[]) inUnits[key] *= factor
  return { ...inUnits, ess, rhat }
}

const TAIL = 0.025

/** Reads estimates from the histories of equally long chains. */
export class Posterior {
  /** About how many independent looks the chains have had at an indicator. It limits what they can resolve. */
  readonly looks = (this.histories.length * batchedCycles(this.histories[0])) / this.cyclesPerSwitch
  private readonly batches = new Columns(this.histories.flatMap(({ batches }) => batches))
  private readonly kept = new Columns(this.chains.flat())
  private readonly indicators: Set<number>

  constructor(
    readonly layout: BatchLayout,
    private readonly histories: History[],
    private readonly cyclesPerSwitch: number,
    /** Errors that all chains share. They count in the error of a mean, and not in its effective sample size. */
    readonly shared?: SharedErrors,
    /** Quantities that are 0 or 1, which must be as precise as the effects' indicators. */
    indicators: readonly number[] = [],
  ) {
    this.indicators = new Set(indicators)
  }

  isIndicator(quantity: number): boolean {
    return this.indicators.has(quantity)
  }

  get batchesPerChain(): number {
    return this.histories[0].batches.length
  }

  /** Each chain's kept draws. */
  get chains(): Float32Array[][] {
    return this.histories.map(({ draws }) => draws.map(({ position }) => position))
  }

  inclusion(effect: number): Estimate {
    const shares = this.series(this.layout.inclusion(effect))
    return this.estimateFrom(shares, shares, this.shared?.inclusion[effect])
  }

  estimate(quantity: number): Estimate {
    return this.estimateFrom(
      this.series(quantity),
      this.series(this.layout.square(quantity)),
      this.sharedError(quantity),
    )
  }

  rhat(quantity: number): number {
    return splitRhat(this.series(quantity), this.series(this.layout.square(quantity)).values)
  }

  summary(quantity: number): Summary {
    const means = this.series(quantity)
    const squares = this.series(this.layout.square(quantity))
    const sharedError = this.sharedError(quantity)
    const estimate = this.estimateFrom(means, squares, sharedError)
    // The delta method: the variance varies as x² − 2 mean x does.
    const linearised = new Float64Array(squares.values.length)
    for (let i = 0; i < linearised.length; i++) linearised[i] = squares.values[i] - 2 * estimate.mean * means.values[i]
    const sdMcse = estimate.sd > 0 ? monteCarloError({ ...means, values: linearised }) / (2 * estimate.sd) : 0

    const draws = this.draws(quantity)
    const sorted = sortedCopy(draws)
    // A quantile's error is that of the share of draws below it, carried through the quantile function.
    const bound = (probability: number): [number, number] => {
      const value = quantile(sorted, probability)
      const error = monteCarloError(sharesBeyond(draws, means.chains, value, probability < 0.5 ? -1 : 1))
      const own = (quantile(sorted, probability + error) - quantile(sorted, probability - error)) / 2
      return [value, sharedError && value !== 0 ? Math.hypot(own, sharedError) : own]
    }
    const [lower, lowerMcse] = bound(TAIL)
    const [median, medianMcse] = bound(0.5)
    const [upper, upperMcse] = bound(1 - TAIL)
    return { ...estimate, sdMcse, median, medianMcse, lower, lowerMcse, upper, upperMcse }
  }

  /** The posterior of these quantities alone, numbered in this order. None of them counts as an effect. */
  select(quantities: Int32Array): Posterior {
    const { layout, shared } = this
    const kept = [...quantities, layout.sizeQuantity]
    const columns = Float64Array.from([...kept, ...kept.map((quantity) => layout.square(quantity))])
    const drawn = Float32Array.from(quantities)
    const histories = this.histories.map(({ cycles, batches, draws }) => ({
      cycles,
      batches: batches.map((batch) => columns.map((at) => batch[at])),
      draws: draws.map(({ cycle, position }) => ({ cycle, position: drawn.map((at) => position[at]) })),
    }))
    const errors = shared && { ...shared, mean: Float64Array.from(quantities, (at) => shared.mean[at] ?? 0) }
    return new Posterior(new BatchLayout(0, quantities.length), histories, this.cyclesPerSwitch, errors)
  }

  private sharedError(quantity: number): number | undefined {
    return quantity === this.layout.sizeQuantity ? this.shared?.modelSize : this.shared?.mean[quantity]
  }

  private estimateFrom(means: BatchMeans, squares: BatchMeans, sharedError = 0): Estimate {
    const mean = sum(means.values) / means.values.length
    const variance = Math.max(0, sum(squares.values) / squares.values.length - mean * mean)
    const meanMcse = monteCarloError(means)
    // A quantity that never moved has no autocorrelation to measure.
    const moved = meanMcse > 1e-12 * Math.abs(mean)
    return {
      mean,
      meanMcse: !moved ? 0 : sharedError ? Math.hypot(meanMcse, sharedError) : meanMcse,
      sd: moved ? Math.sqrt(variance) : 0,
      ess: moved ? variance / meanMcse ** 2 : this.looks,
      rhat: splitRhat(means, squares.values),
    }
  }

  private series(at: number): BatchMeans {
    return { values: this.batches.column(at), chains: this.histories.length }
  }

  private draws(quantity: number): Float64Array {
    const { sizeQuantity, effectCount } = this.layout
    if (quantity !== sizeQuantity) return this.kept.column(quantity)
    return Float64Array.from(this.kept.rows, (position) => {
      let size = 0
      for (let effect = 0; effect < effectCount; effect++) size += Number(position[effect] !== 0)
      return size
    })
  }
}

/** Most draws of most effects are zero, and need no sorting. */
function sortedCopy(draws: Float64Array): Float64Array {
  const sorted = new Float64Array(draws.length)
  let negatives = 0
  let firstPositive = draws.length
  for (let i = 0; i < draws.length; i++) {
    if (draws[i] < 0) sorted[negatives++] = draws[i]
    else if (draws[i] > 0) sorted[--firstPositive] = draws[i]
  }
  sorted.subarray(0, negatives).sort()
  sorted.subarray(firstPositive).sort()
  return sorted
}

/** In batches of each chain's draws, the share that lies at the value or beyond it, upwards (1) or downwards (−1). */
function sharesBeyond(draws: Float64Array, chains: number, value: number, side: number): BatchMeans {
  const perChain = draws.length / chains
  const size = Math.ceil(perChain / (2 * FEWEST_BATCHES))
  const batches = Math.floor(perChain / size)
  const values = new Float64Array(chains * batches)
  for (let batch = 0; batch < values.length; batch++) {
    const start = Math.floor(batch / batches) * perChain + (batch % batches) * size
    let count = 0
    for (let i = start; i < start + size; i++) count += Number(side * (draws[i] - value) >= 0)
    values[batch] = count / size
  }
  return { values, chains }
}
