import { coordinatesOf, type Imputation, type Model, type Nonzero, type State, type Term } from '../../../models/model'
import { MISSING_SCORE, neighbourAt } from './layout'
import { OmrfModel } from './model'
import { ThresholdMap, thresholdPrior, thresholdsPriorValue, type Neutrals } from './thresholds'

/** The pseudolikelihood of ordinal and Blume-Capel items, raised to `power`. */
export function itemModel(
  scores: readonly Uint8Array[],
  categoryCounts: readonly number[],
  neutrals: Neutrals = [],
  power = 1,
): Model {
  return neutrals.some((neutral) => neutral !== undefined)
    ? new BlumeCapelModel(scores, categoryCounts, neutrals, power)
    : new OmrfModel(scores, categoryCounts, { power })
}

/** The ordinal model at the thresholds that `ThresholdMap` gives, with the thresholds' prior on α and β. */
class BlumeCapelModel implements Model {
  readonly effectCount: number
  readonly dimension: number
  readonly quantityCount: number
  readonly terms: readonly Term[]
  readonly valueWork: number
  readonly unlimitedEffects: readonly number[]
  readonly imputation?: Imputation
  private readonly map: ThresholdMap
  private readonly ordinal: Model
  private readonly expanded: Record<'position' | 'direction' | 'gradient', Float64Array>

  constructor(
    private readonly scores: readonly Uint8Array[],
    categoryCounts: readonly number[],
    neutrals: Neutrals,
    power: number,
  ) {
    const map = (this.map = new ThresholdMap(categoryCounts, neutrals))
    const ordinal = (this.ordinal = new OmrfModel(scores, categoryCounts, { power, priorWeight: 0 }))
    this.effectCount = ordinal.effectCount
    this.dimension = this.quantityCount = map.own.dimension
    this.terms = map.own.terms
    this.valueWork = ordinal.valueWork
    this.unlimitedEffects = ordinal.unlimitedEffects.filter((edge) =>
      map.own.edges[edge].every((item) => !neutrals[item]),
    )
    const vector = (): Float64Array => new Float64Array(ordinal.dimension)
    const expanded = (this.expanded = { position: vector(), direction: vector(), gradient: vector() })
    const { imputation } = ordinal
    this.imputation = imputation && {
      values: imputation.values,
      work: imputation.work,
      set: (values) => imputation.set(values),
      redraw: (position, random) => imputation.redraw(map.expand(position, expanded.position), random),
    }
  }

  /** A Blume-Capel item starts as a bell with the mean and the variance of its scores, or a little wider. */
  start(): Float64Array {
    const { map } = this
    const ordinal = this.ordinal.start()
    const position = new Float64Array(this.dimension)
    map.bases.forEach(({ neutral }, item) => {
      const { nuisanceStart: start, nuisanceCount: count } = map.ordinal.terms[item]
      if (neutral === undefined)
        return position.set(ordinal.subarray(start, start + count), this.terms[item].nuisanceStart)
      const given = this.scores[item].filter((score) => score !== MISSING_SCORE)
      const mean = given.reduce((total, score) => total + score, neutral) / (given.length + 1)
      const variance = given.reduce((total, score) => total + (score - mean) ** 2, 0) / (given.length + 1) + 1
      position.set([(mean - neutral) / variance, -0.5 / variance], this.terms[item].nuisanceStart)
    })
    return position
  }

  termValue(item: number, position: Float64Array, nonzero?: Nonzero): number {
    const { nuisanceStart, nuisanceCount } = this.terms[item]
    this.map.expandTerm(item, position, this.expanded.position)
    const value = this.ordinal.termValue(item, this.expanded.position, nonzero)
    return value + thresholdsPriorValue(position, nuisanceStart, nuisanceCount)
  }

  gradient({ position, included }: State, out: Float64Array, direction?: Float64Array): number {
    const { map, expanded } = this
    let curvature = this.ordinal.gradient(
      { position: map.expand(position, expanded.position), included },
      expanded.gradient,
      direction && map.expand(direction, expanded.direction),
    )
    map.contract(expanded.gradient, out.fill(0))
    for (let edge = 0; edge < this.effectCount; edge++) if (!included[edge]) out[edge] = 0
    for (let at = this.effectCount; at < this.dimension; at++) {
      out[at] += thresholdPrior.slope(position[at])
      if (direction) curvature += thresholdPrior.curvature(position[at]) * direction[at] ** 2
    }
    return curvature
  }

  addTermCurvature(item: number, position: Float64Array, out: Float64Array): void {
    const { map, expanded } = this
    const { effects, nuisanceStart, nuisanceCount: own } = this.terms[item]
    const thresholds = map.ordinal.terms[item].nuisanceCount
    const wide = thresholds + effects.length
    const size = coordinatesOf(this.terms[item]).length
    const hessian = new Float64Array(wide * wide)
    map.expandTerm(item, position, expanded.position)
    this.ordinal.addTermCurvature(item, expanded.position, hessian)
    // J′ times each of so many rows, transposed. Twice gives J′HJ.
    const contracted = (matrix: Float64Array, rows: number): Float64Array => {
      const result = new Float64Array(size * rows)
      const line = new Float64Array(size)
      for (let row = 0, start = 0; row < rows; row++, start += wide) {
        map.bases[item].collect(matrix, start, line, 0)
        let byShift = 0
        for (let u = 1; u <= thresholds; u++) byShift -= u * matrix[start + u - 1]
        for (let slot = 0; slot < effects.length; slot++) {
          line[own + slot] = matrix[start + thresholds + slot] + byShift * map.bases[neighbourAt(item, slot)].origin
        }
        line.forEach((value, column) => (result[column * rows + row] = value))
      }
      return result
    }
    contracted(contracted(hessian, wide), size).forEach((value, at) => (out[at] += value))
    for (let i = 0; i < own; i++) out[i * size + i] += thresholdPrior.curvature(position[nuisanceStart + i])
  }

  writeQuantities(position: Float64Array, out: Float64Array): void {
    for (let at = 0; at < this.dimension; at++) out[at] = position[at]
  }
}
