import type { FactorSplit, Imputation, Model, Nonzero, State, Term } from '../../../models/model'
import { Conditionals } from './conditionals'
import { ScoreImputation } from './imputation'
import { MISSING_SCORE, neighbourAt, omrfLayout } from './layout'
import { OmrfRemainders } from './remainders'
import { SinglePrecisionTerms, suitsSinglePrecision } from './single-precision'
import { thresholdsPriorValue } from './thresholds'

const logistic = (x: number): number => 1 / (1 + Math.exp(-x))

/**
 * The ordinal Markov random field under the pseudolikelihood (Marsman et al.). Item j's term is
 * Σ_n [log Z_nj − μ_j,x − x_nj η_nj] + Σ_u [log(1 + exp μ_ju) − μ_ju / 2], the last being the thresholds' prior.
 */
export class OmrfModel implements Model {
  readonly effectCount: number
  readonly dimension: number
  readonly quantityCount: number
  readonly terms: readonly Term[]
  readonly valueWork: number
  readonly unlimitedEffects: readonly number[]
  readonly imputation?: Imputation
  private readonly conditionals: Conditionals
  private readonly single?: SinglePrecisionTerms
  /** By coordinate: Σ x_j x_k for an edge, and the category's count for a threshold. */
  private readonly statistics: Float64Array
  private readonly persons = this.scores[0].length
  private readonly power: number
  private readonly priorWeight: number

  /** `scores` holds one column per item, scored 0 … categories − 1. Missing scores are imputed.
   * The pseudolikelihood is raised to `power`, and the thresholds' prior is not. A `priorWeight` of 0 leaves that out. */
  constructor(
    private readonly scores: readonly Uint8Array[],
    categoryCounts: readonly number[],
    { singlePrecision = suitsSinglePrecision(scores[0].length, categoryCounts), power = 1, priorWeight = 1 } = {},
  ) {
    this.power = power
    this.priorWeight = priorWeight
    const { edges, terms, dimension } = omrfLayout(categoryCounts)
    this.effectCount = edges.length
    this.dimension = this.quantityCount = dimension
    this.terms = terms
    this.valueWork = terms.reduce((work, term) => work + this.persons * (8 + term.nuisanceCount + scores.length / 6), 0)
    const incomplete = scores.some((column) => column.includes(MISSING_SCORE))
    const filled = incomplete
      ? scores.map((column) => column.map((score) => (score === MISSING_SCORE ? 0 : score)))
      : scores
    const conditionals = (this.conditionals = new Conditionals(filled, categoryCounts))
    this.statistics = new Float64Array(dimension)
    edges.forEach(([first, second], edge) => {
      const { kernel, length } = conditionals
      this.statistics[edge] = kernel.dot(conditionals.scoresOf(first), conditionals.scoresOf(second), length)
    })
    filled.forEach((column, item) => {
      for (const score of column) if (score > 0) this.statistics[terms[item].nuisanceStart + score - 1]++
    })
    // Downwards if nobody scores above 0 on both items, and upwards if they are one binary item twice.
    this.unlimitedEffects = edges.flatMap((pair, edge) => {
      const both = this.statistics[edge]
      const isTwin = (item: number): boolean =>
        categoryCounts[item] === 2 && this.statistics[terms[item].nuisanceStart] === both
      return both === 0 || pair.every(isTwin) ? [edge] : []
    })
    if (singlePrecision) this.single = new SinglePrecisionTerms(filled, terms, this.statistics)
    if (incomplete) this.imputation = new ScoreImputation(scores, terms, conditionals, this.statistics, this.single)
  }

  start(): Float64Array {
    const position = new Float64Array(this.dimension)
    for (const { nuisanceStart, nuisanceCount } of this.terms) {
      const counts = this.statistics.subarray(nuisanceStart, nuisanceStart + nuisanceCount)
      const lowest = counts.reduce((left, count) => left - count, this.persons)
      counts.forEach((count, u) => (position[nuisanceStart + u] = Math.log((count + 0.5) / (lowest + 0.5))))
    }
    return position
  }

  termValue(item: number, position: Float64Array, nonzero?: Nonzero): number {
    const { power, priorWeight } = this
    const single = this.single ? this.single.value(item, position, nonzero) : NaN
    const value = Number.isNaN(single) ? this.preciseTermValue(item, position) : single
    if (power === priorWeight) return power * value
    const { nuisanceStart, nuisanceCount } = this.terms[item]
    return power * value + (priorWeight - power) * thresholdsPriorValue(position, nuisanceStart, nuisanceCount)
  }

  private preciseTermValue(item: number, position: Float64Array): number {
    const { statistics } = this
    const term = this.terms[item]
    const { effects, nuisanceStart, nuisanceCount } = term
    let value = this.conditionals.sumLogNormalisers(item, term, position)
    for (let slot = 0; slot < effects.length; slot++) value -= statistics[effects[slot]] * position[effects[slot]]
    for (let at = nuisanceStart; at < nuisanceStart + nuisanceCount; at++) value -= statistics[at] * position[at]
    return value + thresholdsPriorValue(position, nuisanceStart, nuisanceCount)
  }

  gradient(state: State, out: Float64Array, direction?: Float64Array): number {
    let curvature = 0
    out.fill(0)
    for (let item = 0; item < this.terms.length; item++) {
      const own = this.single ? this.single.addGradient(item, state, out, direction) : NaN
      curvature += Number.isNaN(own) ? this.addPreciseGradient(item, state, out, direction) : own
    }
    curvature *= this.power
    for (let at = 0; at < this.dimension; at++) out[at] *= this.power
    for (let at = this.effectCount; this.priorWeight && at < this.dimension; at++) {
      const prior = logistic(state.position[at])
      out[at] += prior - 0.5
      if (direction) curvature += prior * (1 - prior) * direction[at] * direction[at]
    }
    return curvature
  }

  private addPreciseGradient(item: number, state: State, out: Float64Array, direction?: Float64Array): number {
    const { conditionals, statistics } = this
    const { kernel, length, mask, expected } = conditionals
    const term = this.terms[item]
    const { effects, nuisanceStart, nuisanceCount } = term
    conditionals.fillProbabilities(item, term, state.position)
    for (let u = 1, at = nuisanceStart; u <= nuisanceCount; u++, at++) {
      out[at] += kernel.dot(conditionals.probabilitiesOf(u), mask, length) - statistics[at]
    }
    for (let slot = 0; slot < effects.length; slot++) {
      const edge = effects[slot]
      if (!state.included[edge]) continue
      out[edge] += kernel.dot(expected, conditionals.scoresOf(neighbourAt(item, slot)), length) - statistics[edge]
    }
    return direction ? conditionals.curvatureAlong(item, term, direction) : 0
  }

  writeQuantities(position: Float64Array, out: Float64Array): void {
    for (let at = 0; at < this.dimension; at++) out[at] = position[at]
  }

  splitAt(anchor: Float64Array): FactorSplit {
    return new OmrfRemainders(this.terms, anchor, this.scores, this.power)
  }

  /** The covariance of (1[u = 1], …, u x_k, …) under each person's conditional, summed over persons. */
  addTermCurvature(item: number, position: Float64Array, out: Float64Array): void {
    const { conditionals } = this
    const { kernel, length, mask, expected, spare } = conditionals
    const term = this.terms[item]
    const thresholds = term.nuisanceCount
    const edges = term.effects.length
    const add = (row: number, column: number, value: number): void => {
      out[row * (thresholds + edges) + column] += this.power * value
      if (row !== column) out[column * (thresholds + edges) + row] += this.power * value
    }
    const scoresAt = (slot: number): number => conditionals.scoresOf(neighbourAt(item, slot))
    const [weights, product] = spare

    conditionals.fillProbabilities(item, term, position)
    for (let u = 1; u <= thresholds; u++) {
      const probabilities = conditionals.probabilitiesOf(u)
      const prior = logistic(position[term.nuisanceStart + u - 1])
      kernel.multiplyShifted(product, probabilities, mask, length, 0)
      add(u - 1, u - 1, kernel.dot(product, mask, length) + (this.priorWeight * prior * (1 - prior)) / this.power)
      for (let v = 1; v <= u; v++) add(u - 1, v - 1, -kernel.dot(product, conditionals.probabilitiesOf(v), length))
      kernel.multiplyShifted(product, probabilities, expected, length, u)
      for (let slot = 0; slot < edges; slot++)
        add(u - 1, thresholds + slot, -kernel.dot(product, scoresAt(slot), length))
    }
    conditionals.fillVariances(term, weights)
    for (let slot = 0; slot < edges; slot++) {
      kernel.multiplyShifted(product, weights, scoresAt(slot), length, 0)
      const products = conditionals.timesScores(product, neighbourAt(item, slot) + 1)
      for (let other = 0; other <= slot; other++)
        add(thresholds + slot, thresholds + other, products[neighbourAt(item, other)])
    }
  }
}
