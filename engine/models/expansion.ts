import { coordinatesOf, type Model, type State, type Term } from './model'

interface TermExpansion {
  /** The term's nuisance parameters, then its effects. */
  coordinates: Int32Array
  hessian: Float64Array
}

/**
 * The second-order expansion at an anchor of one model's potential less another's, plus a third model's in full. Unless
 * that third one is large, its cost does not depend on the data.
 */
export class ExpandedModel implements Model {
  readonly effectCount: number
  readonly dimension: number
  readonly quantityCount: number
  readonly terms: readonly Term[]
  readonly valueWork: number
  readonly unlimitedEffects: readonly number[]
  readonly imputation: Model['imputation']
  private readonly expansions: TermExpansion[]
  /** The gradient at the anchor. Each effect's is counted in the first of its terms. */
  private readonly slopes: Float64Array[]
  /** The places in a term of the coordinates that are off the anchor, and how far. */
  private readonly places: Int32Array
  private readonly offsets: Float64Array

  constructor(
    expanded: Model,
    less: Model,
    private readonly exact: Model,
    private readonly anchor: Float64Array,
  ) {
    const { effectCount, dimension, terms } = exact
    this.effectCount = effectCount
    this.dimension = dimension
    this.quantityCount = exact.quantityCount
    this.terms = terms
    this.unlimitedEffects = []
    this.imputation = exact.imputation
    const difference = (length: number, write: (model: Model, out: Float64Array) => void): Float64Array => {
      const [first, second] = [new Float64Array(length), new Float64Array(length)]
      write(expanded, first)
      write(less, second)
      return first.map((value, at) => value - second[at])
    }
    const included = new Uint8Array(effectCount).fill(1)
    const gradient = difference(dimension, (model, out) => model.gradient({ position: anchor, included }, out))
    this.expansions = terms.map((term, index) => {
      const coordinates = coordinatesOf(term)
      const hessian = difference(coordinates.length ** 2, (model, out) => model.addTermCurvature(index, anchor, out))
      return { coordinates, hessian }
    })
    this.slopes = this.expansions.map(({ coordinates }) => {
      const slopes = Float64Array.from(coordinates, (at) => gradient[at])
      for (const at of coordinates) gradient[at] = 0
      return slopes
    })
    const largest = Math.max(...this.slopes.map(({ length }) => length))
    this.places = new Int32Array(largest)
    this.offsets = new Float64Array(largest)
    this.valueWork = this.slopes.reduce((work, { length }) => work + 600 + length * (20 + length), exact.valueWork)
  }

  start(): Float64Array {
    return this.exact.start()
  }

  termValue(term: number, position: Float64Array): number {
    const { places, offsets } = this
    const count = this.listOffsets(term, position, 1)
    let value = this.exact.termValue(term, position) + this.quadraticForm(term, count) / 2
    for (let i = 0; i < count; i++) value += this.slopes[term][places[i]] * offsets[i]
    return value
  }

  gradient(state: State, out: Float64Array, direction?: Float64Array): number {
    const { places, offsets, effectCount } = this
    let curvature = this.exact.gradient(state, out, direction)
    for (let term = 0; term < this.terms.length; term++) {
      const { coordinates, hessian } = this.expansions[term]
      const count = this.listOffsets(term, state.position, 1)
      for (let row = 0; row < coordinates.length; row++) {
        const at = coordinates[row]
        if (at < effectCount && !state.included[at]) continue
        const own = row * coordinates.length
        let entry = this.slopes[term][row]
        for (let i = 0; i < count; i++) entry += hessian[own + places[i]] * offsets[i]
        out[at] += entry
      }
      if (direction) curvature += this.quadraticForm(term, this.listOffsets(term, direction, 0))
    }
    return curvature
  }

  addTermCurvature(term: number, position: Float64Array, out: Float64Array): void {
    this.exact.addTermCurvature(term, position, out)
    this.expansions[term].hessian.forEach((entry, at) => (out[at] += entry))
  }

  writeQuantities(position: Float64Array, out: Float64Array): void {
    this.exact.writeQuantities(position, out)
  }

  /** `anchorWeight` is 1 for a position and 0 for a direction. */
  private listOffsets(term: number, vector: Float64Array, anchorWeight: number): number {
    const { coordinates } = this.expansions[term]
    let count = 0
    for (let place = 0; place < coordinates.length; place++) {
      const offset = vector[coordinates[place]] - anchorWeight * this.anchor[coordinates[place]]
      if (offset === 0) continue
      this.places[count] = place
      this.offsets[count++] = offset
    }
    return count
  }

  private quadraticForm(term: number, count: number): number {
    const { places, offsets } = this
    const { coordinates, hessian } = this.expansions[term]
    let total = 0
    for (let i = 0; i < count; i++) {
      const own = places[i] * coordinates.length
      let entry = 0
      for (let j = 0; j < i; j++) entry += hessian[own + places[j]] * offsets[j]
      total += offsets[i] * (2 * entry + hessian[own + places[i]] * offsets[i])
    }
    return total
  }
}
