import { QuadraticKernel } from '../../kernels/quadratic-kernel'
import { packedAt } from '../../math/packed'
import { coordinatesOf, type Model, type State, type Term } from '../../models/model'

/**
 * A cheap potential that is close to a model's own, as plain data: the model's likeness at the anchor, plus ½ x′Dx + c′x,
 * which gives the two the same Hessian there, and the same mean gradient. x is the nuisance parameters less the anchor's, and then the effects.
 */
export interface SurrogateFit {
  anchor: Float64Array
  /** D, packed */
  matrix: Float32Array
  /** c */
  linear: Float64Array
}

export class SurrogateModel implements Model {
  readonly effectCount = this.exact.effectCount
  readonly dimension = this.exact.dimension
  readonly quantityCount = this.exact.quantityCount
  readonly terms: readonly Term[] = this.exact.terms
  readonly unlimitedEffects: readonly number[] = this.exact.unlimitedEffects
  readonly smallestCurvature = this.exact.smallestCurvature
  readonly valueWork: number
  private readonly likeness: Model
  private readonly coordinates = coordinatesOf(this.exact.terms[0])
  private readonly kernel = new QuadraticKernel(this.fit.matrix, this.exact.dimension)

  constructor(
    private readonly exact: Model,
    private readonly fit: SurrogateFit,
  ) {
    const likeness = exact.likenessAt?.(fit.anchor)
    if (!likeness) throw new Error('The model has no likeness at the anchor of its surrogate.')
    this.likeness = likeness
    this.valueWork = likeness.valueWork + this.terms[0].nuisanceCount ** 2 / 4
  }

  start(): Float64Array {
    return this.exact.start()
  }

  termValue(term: number, position: Float64Array): number {
    return this.likeness.termValue(term, position) + this.read(position) + this.kernel.value()
  }

  /** It serves no sticky process, so it has no second derivative along a direction. */
  gradient(state: State, out: Float64Array): number {
    const { coordinates, effectCount, kernel } = this
    const { linear } = this.fit
    this.likeness.gradient(state, out)
    this.read(state.position)
    kernel.wanted.fill(1).set(state.included, this.dimension - effectCount)
    const image = kernel.gradient()
    for (let row = 0; row < coordinates.length; row++) {
      if (kernel.wanted[row]) out[coordinates[row]] += image[row] + linear[row]
    }
    return NaN
  }

  addTermCurvature(term: number, position: Float64Array, out: Float64Array): void {
    const { dimension } = this
    this.likeness.addTermCurvature(term, position, out)
    for (let row = 0, at = 0; row < dimension; row++) {
      for (let column = 0; column < dimension; column++) out[at++] += this.fit.matrix[packedAt(row, column)]
    }
  }

  writeQuantities(position: Float64Array, out: Float64Array): void {
    this.exact.writeQuantities(position, out)
  }

  /** Gives the kernel x, and returns c′x. */
  private read(position: Float64Array): number {
    const { coordinates, effectCount } = this
    const { anchor, linear } = this.fit
    const { vector } = this.kernel
    let total = 0
    for (let row = 0; row < coordinates.length; row++) {
      const at = coordinates[row]
      total += linear[row] * (vector[row] = at < effectCount ? position[at] : position[at] - anchor[at])
    }
    return total
  }
}
