import type { Random } from '../../math/random'
import type { Counts } from '../counts'
import type { PathEvent, RateSource } from '../dynamics/dynamics'

/** The bound is raised by a share of the rate's range in the cell, and by a constant. */
const RELATIVE_MARGIN = 0.1
const ABSOLUTE_MARGIN = 0.05
/** A cell in which the bound would propose more events than this is narrowed first. */
const MOST_PROPOSALS = 6
const NARROWEST_CELL = 1e-9

interface CellEnd {
  rates: Float64Array
  slopes: Float64Array
}

/**
 * Reflection times by thinning on a grid (after Andral and Kamatani 2024). In each cell the rate and its derivative at
 * both ends give a cubic, which lies below its Bézier control points. The bound is the highest of these plus a margin.
 * That is no proof for the rate itself, so every proposal checks it.
 */
export class ReflectionClock {
  /** Warm-up sets this to have each cell checked at its middle: `strained` means that the cubic is too far off. */
  onCellChecked?: (strained: boolean) => void
  private left: CellEnd
  private right: CellEnd
  private readonly bounds: Float64Array
  private readonly margins: Float64Array
  private readonly rates: Float64Array

  constructor(private readonly source: RateSource) {
    const vector = (): Float64Array => new Float64Array(source.rateCount)
    this.left = { rates: vector(), slopes: vector() }
    this.right = { rates: vector(), slopes: vector() }
    this.bounds = vector()
    this.margins = vector()
    this.rates = vector()
  }

  /** The first reflection before the horizon. If there is one, the source's last `ratesAt` was at its time. */
  next(horizon: number, cellWidth: number, random: Random, counts: Counts): PathEvent | undefined {
    const { source, bounds, rates } = this
    source.ratesAt(0, this.left.rates, this.left.slopes)
    let start = 0
    let width = cellWidth
    while (start < horizon) {
      const end = Math.min(horizon, start + width)
      source.ratesAt(end, this.right.rates, this.right.slopes)
      const total = this.boundCell(end - start)
      if (!Number.isFinite(total)) throw new Error('The reflection rate is not finite.')
      if (total * (end - start) > MOST_PROPOSALS && end - start > NARROWEST_CELL) {
        width = (end - start) / 4
        continue
      }
      if (this.onCellChecked) this.onCellChecked(this.isStrained(start, end))
      for (let time = start + random.exponential() / total; time < end; time += random.exponential() / total) {
        const index = random.weightedIndex(bounds, bounds.length, total)
        source.ratesAt(time, rates)
        counts.thinningProposals++
        if (rates[index] > bounds[index]) counts.boundViolations++
        if (random.uniform() * bounds[index] < rates[index]) return { time, index }
      }
      ;[this.left, this.right] = [this.right, this.left]
      start = end
      width = Math.min(cellWidth, 2 * width)
    }
    return undefined
  }

  private boundCell(width: number): number {
    const { left, right, bounds, margins } = this
    let total = 0
    for (let i = 0; i < bounds.length; i++) {
      const second = left.rates[i] + (left.slopes[i] * width) / 3
      const third = right.rates[i] - (right.slopes[i] * width) / 3
      const highest = Math.max(left.rates[i], second, third, right.rates[i])
      const lowest = Math.min(left.rates[i], second, third, right.rates[i])
      margins[i] = RELATIVE_MARGIN * (highest - lowest) + ABSOLUTE_MARGIN / bounds.length
      total += bounds[i] = Math.max(0, highest + margins[i])
    }
    return total
  }

  private isStrained(start: number, end: number): boolean {
    const { left, right, margins } = this
    this.source.ratesAt((start + end) / 2, this.rates)
    return this.rates.some((rate, i) => {
      const cubic = (left.rates[i] + right.rates[i]) / 2 + ((left.slopes[i] - right.slopes[i]) * (end - start)) / 8
      return Math.abs(rate - cubic) > margins[i] / 2
    })
  }
}
