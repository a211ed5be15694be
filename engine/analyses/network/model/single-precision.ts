import type { Address, NetworkFunctions } from '../../../kernels/functions'
import { SAFE_SINGLE_EXPONENT, SINGLE_COLUMN_MULTIPLE, createKernelFor } from '../../../kernels/kernel'
import { listNonzero, type Nonzero, type State, type Term } from '../../../models/model'
import { neighbourAt } from './layout'

/**
 * Rounding adds up to about 1e-7 per person and step of the scale to a term, so up to this many of those it stays near
 * 0.001 at worst. A change of that size in a log density is far below what a run can resolve.
 */
const MOST_PERSON_STEPS = 25_000
const MOST_CATEGORIES = 32

export function suitsSinglePrecision(persons: number, categoryCounts: readonly number[]): boolean {
  const most = Math.max(...categoryCounts)
  return most <= MOST_CATEGORIES && persons * (most - 1) <= MOST_PERSON_STEPS
}

/** The OMRF's terms in single precision, which takes under half the time. Each gives NaN if the weights are too large for it. */
export class SinglePrecisionTerms {
  private readonly kernel: NetworkFunctions
  /** Scores are centred on the middle of their scale, which halves the range of η. */
  private readonly columns: Float32Array
  private readonly middles: Float64Array = Float64Array.from(this.terms, ({ nuisanceCount }) => nuisanceCount / 2)
  private readonly persons: number
  private readonly paddedPersons: number
  private readonly thresholds: Float64Array
  /** Two lists of the kernel's terms, one for a position and one for a direction: as weights, and as addresses. */
  private readonly weights: Float32Array
  private readonly addresses: Int32Array
  private readonly offsets: Float32Array
  private readonly sums: Float64Array
  private readonly listed: Nonzero
  /** For each item, the edges for which the kernel has its exp η: their number, and each one's place and weight. */
  private readonly known = this.terms.map(() => new Float64Array(2 * this.terms.length).fill(-1))
  private scoresChanged = false
  private readonly at: Record<
    'columns' | 'powers' | 'thresholds' | 'weights' | 'offsets' | 'sums' | 'lastMask',
    Address
  >

  constructor(
    scores: readonly Uint8Array[],
    private readonly terms: readonly Term[],
    private readonly statistics: Float64Array,
  ) {
    const items = scores.length
    this.persons = scores[0].length
    this.paddedPersons = SINGLE_COLUMN_MULTIPLE * Math.ceil(this.persons / SINGLE_COLUMN_MULTIPLE)
    this.listed = { slots: new Int32Array(items), count: 0 }
    const { functions, arrays } = createKernelFor({
      thresholds: [Float64Array, MOST_CATEGORIES],
      lastMask: [Int32Array, SINGLE_COLUMN_MULTIPLE],
      weights: [Float32Array, 4 * items],
      offsets: [Float32Array, MOST_CATEGORIES],
      sums: [Float64Array, MOST_CATEGORIES + items],
      columns: [Float32Array, this.paddedPersons * items],
      powers: [Float32Array, this.paddedPersons * items],
    })
    const { thresholds, lastMask, weights, offsets, sums, columns } = arrays
    this.kernel = functions
    this.columns = columns
    this.thresholds = thresholds
    this.weights = weights
    this.addresses = new Int32Array(weights.buffer, weights.byteOffset + 4, weights.length - 1)
    this.offsets = offsets
    this.sums = sums
    this.at = {
      columns: columns.byteOffset,
      powers: arrays.powers.byteOffset,
      thresholds: thresholds.byteOffset,
      weights: weights.byteOffset,
      offsets: offsets.byteOffset,
      sums: sums.byteOffset,
      lastMask: lastMask.byteOffset,
    }
    lastMask.fill(-1, 0, SINGLE_COLUMN_MULTIPLE - (this.paddedPersons - this.persons))
    scores.forEach((column, item) => {
      for (let person = 0; person < column.length; person++) this.setScore(item, person, column[person])
    })
  }

  setScore(item: number, person: number, score: number): void {
    this.columns[item * this.paddedPersons + person] = score - this.middles[item]
    this.scoresChanged = true
  }

  /** As `Model.termValue`. */
  value(item: number, position: Float64Array, nonzero?: Nonzero): number {
    const { statistics, middles, thresholds, at } = this
    const { effects, nuisanceStart, nuisanceCount } = this.terms[item]
    const { slots, count } = nonzero ?? listNonzero(this.terms[item], position, this.listed)
    if (this.scoresChanged) for (const edges of this.known) edges[0] = -1
    this.scoresChanged = false
    const known = this.known[item]
    let isKnown = known[0] === count
    let value = 0
    let shift = 0
    let reach = 0
    for (let i = 0; i < count; i++) {
      const edge = effects[slots[i]]
      const other = neighbourAt(item, slots[i])
      const weight = position[edge]
      value -= statistics[edge] * weight
      shift += weight * middles[other]
      reach += Math.abs(weight) * middles[other]
      isKnown &&= known[2 * i + 1] === other && known[2 * i + 2] === weight
      known[2 * i + 1] = other
      known[2 * i + 2] = weight
      this.list(i, weight * Math.LOG2E, other)
    }
    const isSafe = reach * nuisanceCount <= SAFE_SINGLE_EXPONENT
    known[0] = isSafe ? count : -1
    if (!isSafe) return NaN
    for (let u = 0; u < nuisanceCount; u++) {
      const threshold = (thresholds[u] = position[nuisanceStart + u])
      value += 0.5 * Math.abs(threshold) - statistics[nuisanceStart + u] * threshold
    }
    const { kernel, persons, paddedPersons } = this
    return (
      value +
      kernel.sumLogNormalisersSingle(
        at.weights,
        isKnown ? -1 : count,
        4 * paddedPersons,
        at.lastMask,
        persons,
        at.thresholds,
        nuisanceCount,
        shift,
        at.powers + 4 * item * paddedPersons,
      )
    )
  }

  /** Adds the gradient of the item's likelihood. Returns its second derivative along the direction, if there is one. */
  addGradient(item: number, { position, included }: State, out: Float64Array, direction?: Float64Array): number {
    const { statistics, middles, sums, at } = this
    const { slots } = this.listed
    const { effects, nuisanceStart, nuisanceCount } = this.terms[item]
    let count = 0
    for (let slot = 0; slot < effects.length; slot++) {
      slots[count] = slot
      count += included[effects[slot]]
    }
    let shift = 0
    let reach = 0
    let drift = 0
    for (let i = 0; i < count; i++) {
      const edge = effects[slots[i]]
      const other = neighbourAt(item, slots[i])
      shift += position[edge] * middles[other]
      reach += Math.abs(position[edge]) * middles[other]
      this.list(i, position[edge] * Math.LOG2E, other)
      if (!direction) continue
      drift += direction[edge] * middles[other]
      this.list(count + i, direction[edge], other)
    }
    if (!(reach * nuisanceCount <= SAFE_SINGLE_EXPONENT)) return NaN
    for (let u = 0; u < nuisanceCount; u++) {
      this.thresholds[u] = position[nuisanceStart + u]
      if (direction) this.offsets[u] = direction[nuisanceStart + u] + (u + 1) * drift
    }
    const length = 4 * this.paddedPersons
    const own = at.columns + item * length
    const slopes = direction ? at.weights + 8 * count : 0
    const curvature = this.kernel.sumMomentsSingle(
      at.weights,
      count,
      length,
      at.lastMask,
      at.thresholds,
      nuisanceCount,
      shift,
      own,
      slopes,
      at.offsets,
      at.sums,
    )
    let residual = 0
    for (let u = 0; u < nuisanceCount; u++) {
      const surplus = sums[u] - statistics[nuisanceStart + u]
      out[nuisanceStart + u] += surplus
      residual += (u + 1) * surplus
    }
    for (let i = 0; i < count; i++) {
      out[effects[slots[i]]] += sums[nuisanceCount + i] + middles[neighbourAt(item, slots[i])] * residual
    }
    return curvature
  }

  private list(index: number, weight: number, item: number): void {
    this.weights[2 * index] = weight
    this.addresses[2 * index] = this.at.columns + 4 * item * this.paddedPersons
  }
}
