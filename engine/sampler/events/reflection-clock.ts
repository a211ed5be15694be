import type { Random } from '../../math/random'
import type { Counts } from '../counts'
import type { PathEvent, RateSource } from '../dynamics/dynamics'

/**
 * A rate's margin is a share of its range in the cell, a share of how far its cubic bends away from a line, a share of
 * the mean margin of all rates, and a constant.
 */
const RANGE_MARGIN = 0.06
const BEND_MARGIN = 0.5
const POOLED_MARGIN = 0.3
const ABSOLUTE_MARGIN = 0.05
/** A cell reaches no further than this many events at the rate of its start. */
const MOST_EVENTS = 4
/** A cell whose margins would waste more gradients than this is narrowed first. */
const MOST_WASTED = 2
const NARROWEST_CELL = 1e-9

interface CellEnd {
  rates: Float64Array
  slopes: Float64Array
}

/**
 * Reflection times by thinning on a grid (after Andral and Kamatani 2024). In each cell the rate and its derivative at
 * both ends give a cubic, and the bound is that cubic plus a margin. That is no proof for the rate itself, so every
 * proposal checks it. Proposals are themselves thinned from the cubic's highest Bézier control point, at no gradient.
 */
export class ReflectionClock {
  /** Warm-up sets this to have each cell checked at its middle: `strained` means that the cubic is too far off. */
  onCellChecked?: (strained: boolean) => void
  private left: CellEnd
  private right: CellEnd
  private readonly ceilings: Float64Array
  private readonly margins: Float64Array
  private readonly rates: Float64Array
  private totalCeiling = 0
  private totalMargin = 0

  constructor(private readonly source: RateSource) {
    const vector = (): Float64Array => new Float64Array(source.rateCount)
    this.left = { rates: vector(), slopes: vector() }
    this.right = { rates: vector(), slopes: vector() }
    this.ceilings = vector()
    this.margins = vector()
    this.rates = vector()
  }

  /** The first reflection before the horizon. If there is one, the source's last `ratesAt` was at its time. */
  next(horizon: number, cellWidth: number, random: Random, counts: Counts): PathEvent | undefined {
    const { source } = this
    source.ratesAt(0, this.left.rates, this.left.slopes)
    let start = 0
    let width = cellWidth
    while (start < horizon) {
      const end = Math.min(
        horizon,
        start + Math.max(NARROWEST_CELL, Math.min(width, MOST_EVENTS / this.startingRate())),
      )
      source.ratesAt(end, this.right.rates, this.right.slopes)
      this.boundCell(end - start)
      if (!(this.totalMargin * (end - start) <= MOST_WASTED)) {
        width = (end - start) / 4
        if (width > NARROWEST_CELL) continue
        if (!Number.isFinite(this.totalCeiling)) throw new Error('The reflection rate is not finite.')
      }
      if (this.onCellChecked) this.onCellChecked(this.isStrained(start, end))
      const event = this.thinCell(start, end, random, counts)
      if (event) return event
      ;[this.left, this.right] = [this.right, this.left]
      start = end
      width = Math.min(cellWidth, 2 * width)
    }
    return undefined
  }

  private thinCell(start: number, end: number, random: Random, counts: Counts): PathEvent | undefined {
    const { ceilings, rates, totalCeiling: total } = this
    for (let time = start + random.exponential() / total; time < end; time += random.exponential() / total) {
      const index = random.weightedIndex(ceilings, ceilings.length, total)
      const level = random.uniform() * ceilings[index]
      const bound = this.cubic(index, (time - start) / (end - start), end - start) + this.margins[index]
      if (level >= bound) continue
      this.source.ratesAt(time, rates)
      counts.thinningProposals++
      if (rates[index] > bound) counts.boundViolations++
      if (level < rates[index]) return { time, index }
    }
    return undefined
  }

  private startingRate(): number {
    const { rates } = this.left
    let total = 0
    for (let i = 0; i < rates.length; i++) if (rates[i] > 0) total += rates[i]
    return total
  }

  private boundCell(width: number): void {
    const { left, right, ceilings, margins } = this
    let total = 0
    for (let i = 0; i < ceilings.length; i++) {
      const second = left.rates[i] + (left.slopes[i] * width) / 3
      const third = right.rates[i] - (right.slopes[i] * width) / 3
      ceilings[i] = Math.max(left.rates[i], second, third, right.rates[i])
      const range = ceilings[i] - Math.min(left.rates[i], second, third, right.rates[i])
      const step = (right.rates[i] - left.rates[i]) / 3
      const bend = Math.abs(second - left.rates[i] - step) + Math.abs(right.rates[i] - third - step)
      total += margins[i] = RANGE_MARGIN * range + BEND_MARGIN * bend
    }
    const shared = (POOLED_MARGIN * total + ABSOLUTE_MARGIN) / ceilings.length
    this.totalCeiling = this.totalMargin = 0
    for (let i = 0; i < ceilings.length; i++) {
      this.totalMargin += margins[i] += shared
      this.totalCeiling += ceilings[i] = Math.max(0, ceilings[i] + margins[i])
    }
  }

  /** Hermite's, at a share of the way through the cell. */
  private cubic(i: number, share: number, width: number): number {
    const { left, right } = this
    const rest = 1 - share
    const rise = right.rates[i] - left.rates[i]
    const bulge = rest * (left.slopes[i] * width - rise) - share * (right.slopes[i] * width - rise)
    return left.rates[i] + share * (rise + rest * bulge)
  }

  private isStrained(start: number, end: number): boolean {
    this.source.ratesAt((start + end) / 2, this.rates)
    return this.rates.some((rate, i) => Math.abs(rate - this.cubic(i, 0.5, end - start)) > this.margins[i] / 2)
  }
}
