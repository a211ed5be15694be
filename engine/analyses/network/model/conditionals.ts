import type { Address, KernelFunctions } from '../../../kernels/functions'
import { COLUMN_MULTIPLE, RESERVED_BYTES, SAFE_EXPONENT, createKernel } from '../../../kernels/kernel'
import type { Term } from '../../../models/model'
import { neighbourAt } from './layout'

/**
 * One item's distribution given the others, for all persons at once: P(u) ∝ exp(μ_u + u η), where the rest score η is
 * Σ σ x over the item's edges. It owns the kernel's memory, and guards the kernel against overflow.
 */
export class Conditionals {
  readonly kernel: KernelFunctions
  /** A column's length in bytes. Its padding counts as persons who scored 0 on every item. */
  readonly length: number
  /** 1 for a person and 0 for padding. */
  readonly mask: Address
  /** After `fillProbabilities`: each person's expected score. */
  readonly expected: Address
  readonly spare: [Address, Address]
  private readonly doubles: Float64Array
  private readonly words: Uint32Array
  private readonly persons: number
  private readonly highestScore: Float64Array
  private readonly termList: Address
  private readonly coefficients: Address
  private readonly rest: Address
  private readonly table: Address
  private readonly scores: Address
  private readonly products: Float64Array
  private readonly logits: Float64Array
  /** Set by `prepare`: log coefficient[u] = logits[u] − logScale. */
  private logScale = 0

  constructor(scores: readonly Uint8Array[], categoryCounts: readonly number[]) {
    const mostCategories = Math.max(...categoryCounts)
    this.persons = scores[0].length
    this.highestScore = Float64Array.from(categoryCounts, (count) => count - 1)
    this.logits = new Float64Array(mostCategories)
    this.length = 8 * COLUMN_MULTIPLE * Math.ceil(this.persons / COLUMN_MULTIPLE)
    let end = RESERVED_BYTES
    const reserve = (bytes: number): Address => {
      const start = end
      end += 64 * Math.ceil(bytes / 64)
      return start
    }
    this.termList = reserve(16 * Math.max(scores.length, mostCategories))
    this.coefficients = reserve(8 * mostCategories)
    this.mask = reserve(this.length)
    this.rest = reserve(this.length)
    this.expected = reserve(this.length)
    this.spare = [reserve(this.length), reserve(this.length)]
    this.table = reserve(this.length * mostCategories)
    const products = reserve(8 * (scores.length + 3))
    this.scores = reserve(this.length * (scores.length + 3))
    const { functions, doubles, words } = createKernel(end)
    this.kernel = functions
    this.doubles = doubles
    this.words = words
    this.products = doubles.subarray(products / 8)
    this.doubles.fill(1, this.mask / 8, this.mask / 8 + this.persons)
    scores.forEach((column, item) => this.doubles.set(column, this.scoresOf(item) / 8))
  }

  scoresOf(item: number): Address {
    return this.scores + item * this.length
  }

  viewScores(item: number): Float64Array {
    return this.doubles.subarray(this.scoresOf(item) / 8, this.scoresOf(item) / 8 + this.persons)
  }

  /** A column's inner products with the scores of at least the first `items`. The next call overwrites them. */
  timesScores(column: Address, items: number): Float64Array {
    this.kernel.dotColumns(this.products.byteOffset, column, this.scores, this.length, items)
    return this.products
  }

  /** After `fillProbabilities`: each person's probability of the category. */
  probabilitiesOf(category: number): Address {
    return this.table + category * this.length
  }

  /** Σ log Z over persons, where Z = Σ_u exp(μ_u + u η). */
  sumLogNormalisers(item: number, term: Term, position: Float64Array): number {
    const { kernel, rest, length, persons, doubles } = this
    const categories = term.nuisanceCount + 1
    let total = 0
    if (this.prepare(item, term, position)) {
      // Padding gets exp η = 1, so that its share of the sum is known and can be taken out.
      const padding = length / 8 - persons
      let atOne = 0
      for (let u = 0; u < categories; u++) atOne += doubles[(this.coefficients >> 3) + u]
      for (let n = 0; n < padding; n++) doubles[(rest >> 3) + persons + n] = 1
      total = kernel.sumLogPolynomial(rest, length, this.coefficients, categories) - padding * Math.log(atOne)
      return total + persons * this.logScale
    }
    for (let n = 0; n < persons; n++) total += this.normaliseCarefully(n, categories)
    return total
  }

  fillProbabilities(item: number, term: Term, position: Float64Array): void {
    const { kernel, length } = this
    const categories = term.nuisanceCount + 1
    if (this.prepare(item, term, position)) {
      kernel.categoryProbabilities(this.table, this.rest, length, this.coefficients, categories)
    } else {
      for (let n = 0; n < length / 8; n++) this.normaliseCarefully(n, categories)
    }
    for (let u = 1; u < categories; u++) this.listTerm(u - 1, u, this.probabilitiesOf(u))
    kernel.combineColumns(this.expected, length, 0, this.termList, categories - 1)
  }

  /** After `fillProbabilities`: writes each person's variance of the score, E u² − (E u)², to a column. */
  fillVariances({ nuisanceCount }: Term, out: Address): void {
    this.kernel.multiplyShifted(this.rest, this.expected, this.expected, this.length, 0)
    this.listTerm(0, -1, this.rest)
    for (let u = 1; u <= nuisanceCount; u++) this.listTerm(u, u * u, this.probabilitiesOf(u))
    this.kernel.combineColumns(out, this.length, 0, this.termList, nuisanceCount + 1)
  }

  /** After `fillProbabilities`: the second derivative of Σ log Z along a direction, Σ Var(μ̇_u + u η̇). */
  curvatureAlong(item: number, term: Term, direction: Float64Array): number {
    const { kernel, doubles, length } = this
    kernel.combineColumns(this.rest, length, 0, this.termList, this.listEdges(item, term, direction))
    const offsets = this.coefficients >> 3
    doubles[offsets] = 0
    for (let u = 0; u < term.nuisanceCount; u++) doubles[offsets + u + 1] = direction[term.nuisanceStart + u]
    return kernel.sumVariances(this.table, this.rest, this.mask, length, this.coefficients, term.nuisanceCount + 1)
  }

  /**
   * Centres the rest scores on the middle of their range, and moves that shift into the logits. If the kernel can then
   * take powers of exp η without overflow, it leaves exp η in `rest` and returns true; if not, it leaves η there.
   */
  private prepare(item: number, term: Term, position: Float64Array): boolean {
    const { kernel, doubles, logits, highestScore } = this
    const { effects, nuisanceStart, nuisanceCount } = term
    let middle = 0
    let halfRange = 0
    for (let slot = 0; slot < effects.length; slot++) {
      const half = 0.5 * position[effects[slot]] * highestScore[neighbourAt(item, slot)]
      middle += half
      halfRange += Math.abs(half)
    }
    kernel.combineColumns(this.rest, this.length, -middle, this.termList, this.listEdges(item, term, position))
    let largest = 0
    for (let u = 1; u <= nuisanceCount; u++) {
      logits[u] = position[nuisanceStart + u - 1] + u * middle
      if (logits[u] > largest) largest = logits[u]
    }
    if (!(halfRange * nuisanceCount <= SAFE_EXPONENT)) return false
    this.logScale = largest
    for (let u = 0; u <= nuisanceCount; u++) doubles[(this.coefficients >> 3) + u] = Math.exp(logits[u] - largest)
    kernel.exponentiate(this.rest, this.length)
    return true
  }

  /** One person's log Z by log-sum-exp, with the probabilities written to the table. Slow, and safe at any value. */
  private normaliseCarefully(person: number, categories: number): number {
    const { doubles, logits } = this
    const restScore = doubles[this.rest / 8 + person]
    const cell = (u: number): number => this.probabilitiesOf(u) / 8 + person
    let largest = 0
    for (let u = 1; u < categories; u++) largest = Math.max(largest, logits[u] + u * restScore)
    let total = 0
    for (let u = 0; u < categories; u++) total += doubles[cell(u)] = Math.exp(logits[u] + u * restScore - largest)
    for (let u = 0; u < categories; u++) doubles[cell(u)] /= total
    return largest + Math.log(total)
  }

  /** Lists the item's non-zero edges for `combineColumns`, and returns their number. */
  private listEdges(item: number, { effects }: Term, weights: Float64Array): number {
    let count = 0
    for (let slot = 0; slot < effects.length; slot++) {
      const weight = weights[effects[slot]]
      if (weight !== 0) this.listTerm(count++, weight, this.scoresOf(neighbourAt(item, slot)))
    }
    return count
  }

  private listTerm(index: number, weight: number, column: Address): void {
    this.doubles[(this.termList >> 3) + 2 * index] = weight
    this.words[(this.termList >> 2) + 4 * index + 2] = column
  }
}
