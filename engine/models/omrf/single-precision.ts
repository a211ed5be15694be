import {
  RESERVED_BYTES,
  SAFE_SINGLE_EXPONENT,
  SINGLE_COLUMN_MULTIPLE,
  createKernel,
  type Kernel,
} from '../../kernels/kernel'
import type { Term } from '../model'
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

/** The values of the OMRF's terms in single precision, which takes under half the time. */
export class SinglePrecisionTerms {
  private readonly kernel: Kernel
  /** A column's length in bytes. Scores are centred on the middle of their scale, which halves the range of η. */
  private readonly length: number
  private readonly persons: number
  private readonly middles: Float64Array
  private readonly thresholds = RESERVED_BYTES
  private readonly lastMask = this.thresholds + 8 * MOST_CATEGORIES
  private readonly termList = this.lastMask + 4 * SINGLE_COLUMN_MULTIPLE
  private readonly columns: number

  constructor(
    scores: readonly Uint8Array[],
    private readonly terms: readonly Term[],
    private readonly statistics: Float64Array,
  ) {
    this.persons = scores[0].length
    const padded = SINGLE_COLUMN_MULTIPLE * Math.ceil(this.persons / SINGLE_COLUMN_MULTIPLE)
    this.length = 4 * padded
    this.middles = Float64Array.from(terms, ({ nuisanceCount }) => nuisanceCount / 2)
    this.columns = this.termList + 64 * Math.ceil(scores.length / 8)
    this.kernel = createKernel(this.columns + this.length * scores.length)
    const inLastGroup = SINGLE_COLUMN_MULTIPLE - (padded - this.persons)
    this.kernel.words.fill(0xffffffff, this.lastMask / 4, this.lastMask / 4 + inLastGroup)
    scores.forEach((column, item) => {
      for (let person = 0; person < column.length; person++) this.setScore(item, person, column[person])
    })
  }

  setScore(item: number, person: number, score: number): void {
    this.kernel.singles[(this.columns + item * this.length) / 4 + person] = score - this.middles[item]
  }

  /** As `Model.termValue`, or NaN if the weights are too large for single precision. */
  value(item: number, position: Float64Array): number {
    const { statistics, middles } = this
    const { functions, singles, doubles, words } = this.kernel
    const { effects, nuisanceStart, nuisanceCount } = this.terms[item]
    let value = 0
    let shift = 0
    let reach = 0
    let next = this.termList >> 2
    for (let slot = 0; slot < effects.length; slot++) {
      const weight = position[effects[slot]]
      const other = neighbourAt(item, slot)
      value -= statistics[effects[slot]] * weight
      shift += weight * middles[other]
      reach += Math.abs(weight) * middles[other]
      singles[next] = weight * Math.LOG2E
      words[next + 1] = this.columns + other * this.length
      // Without a branch, which would be mispredicted: the next edge overwrites an excluded one.
      next += 2 * Number(weight !== 0)
    }
    if (!(reach * nuisanceCount <= SAFE_SINGLE_EXPONENT)) return NaN
    for (let u = 0; u < nuisanceCount; u++) {
      const threshold = (doubles[(this.thresholds >> 3) + u] = position[nuisanceStart + u])
      value += 0.5 * Math.abs(threshold) - statistics[nuisanceStart + u] * threshold
    }
    const count = (next - (this.termList >> 2)) >> 1
    const { termList, length, lastMask, persons, thresholds } = this
    return (
      value +
      functions.sumLogNormalisersSingle(termList, count, length, lastMask, persons, thresholds, nuisanceCount, shift)
    )
  }
}
