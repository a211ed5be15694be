import { ImpliedCovariance, type ProcessMatrices } from './implied'
import type { PanelLayout } from './layout'
import type { CovarianceLikelihood } from './likelihood'

export interface PanelMatrices extends ProcessMatrices {
  /** Γ: row j holds the covariates' effects on the random intercept of variable j. */
  covariateEffects: Float64Array
}

/**
 * From the model's matrices to the covariance of all columns, and back to derivatives. The covariates w come after the
 * waves, with their covariance S fixed. The joint density is then that of the waves given w, times a constant.
 */
export class PanelStructure {
  /** The caller fills these. Σ_b stays zero in a model without random intercepts. */
  readonly matrices: PanelMatrices
  readonly derivatives: ProcessMatrices
  readonly implied: ImpliedCovariance
  readonly joint: Float64Array
  /** The number of columns, and that without the covariates. */
  readonly size: number
  private readonly measured: number
  private readonly byJoint: Float64Array
  /** Where each entry of the B matrices sits in a position. */
  private readonly lagPlaces: Int32Array

  constructor(
    private readonly layout: PanelLayout,
    waves: number,
    private readonly covariateCovariance: Float64Array,
  ) {
    const { variables, shape } = layout
    this.implied = new ImpliedCovariance(variables, waves, shape)
    this.matrices = { ...this.implied.matrices, covariateEffects: new Float64Array(variables * shape.covariates) }
    this.derivatives = this.implied.derivatives
    this.lagPlaces = Int32Array.from(this.matrices.lags, (_, at) =>
      layout.lag(at % variables, Math.floor(at / variables) % variables, Math.floor(at / variables ** 2)),
    )
    this.measured = variables * waves
    this.size = this.measured + shape.covariates
    this.joint = shape.covariates ? new Float64Array(this.size ** 2) : this.implied.total
    this.byJoint = shape.covariates ? new Float64Array(this.size ** 2) : this.implied.byTotal
  }

  /** Each covariance matrix of the layout, as a view into `matrices` or `derivatives`. */
  covariancesIn(all: ProcessMatrices): Float64Array[] {
    const square = this.layout.variables ** 2
    return this.layout.matrices.map(({ name, set }) => all[name].subarray(set * square, (set + 1) * square))
  }

  /** The same as one view, since they lie together. */
  allCovariancesIn(all: ProcessMatrices): Float64Array {
    const each = this.covariancesIn(all)
    return new Float64Array(each[0].buffer, each[0].byteOffset, each.length * each[0].length)
  }

  /** Takes B and Γ from a position. */
  readCoefficients(position: Float64Array): void {
    const { layout, lagPlaces } = this
    const { lags, covariateEffects } = this.matrices
    for (let at = 0; at < lagPlaces.length; at++) lags[at] = position[lagPlaces[at]]
    for (let i = 0; i < covariateEffects.length; i++) covariateEffects[i] = position[layout.covariateStart + i]
  }

  build(): void {
    const { matrices, implied, joint, size, measured, covariateCovariance } = this
    implied.build()
    const [p, k] = [this.layout.variables, size - measured]
    if (k === 0) return
    const effects = matrices.covariateEffects
    // With Λ for Γ at every wave: Cov(y, w) = ΛS, and Var y gains ΛSΛ′.
    for (let row = 0; row < size; row++) {
      for (let c = 0; c < k; c++) {
        let entry = row < measured ? 0 : covariateCovariance[(row - measured) * k + c]
        for (let d = 0; d < k && row < measured; d++)
          entry += effects[(row % p) * k + d] * covariateCovariance[d * k + c]
        joint[row * size + measured + c] = joint[(measured + c) * size + row] = entry
      }
      for (let j = 0; j < p && row < measured; j++) {
        let explained = 0
        for (let c = 0; c < k; c++) explained += joint[row * size + measured + c] * effects[j * k + c]
        for (let column = j; column < measured; column += p)
          joint[row * size + column] = implied.total[row * measured + column] + explained
      }
    }
  }

  /** After the likelihood's value at `joint`: fills `derivatives`, and writes those by B and Γ into a gradient. */
  differentiate(likelihood: CovarianceLikelihood, out: Float64Array): void {
    const { layout, lagPlaces, derivatives, joint, byJoint, size, measured } = this
    const { byTotal } = this.implied
    const [p, k] = [layout.variables, size - measured]
    likelihood.writeDerivative(byJoint)
    out.fill(0, layout.covariateStart, layout.dimension)
    for (let row = 0; row < measured && k > 0; row++) {
      for (let column = 0; column < measured; column++) byTotal[row * measured + column] = byJoint[row * size + column]
      for (let c = 0; c < k; c++) {
        let entry = 0
        for (let i = 0; i < size; i++) entry += byJoint[row * size + i] * joint[(measured + c) * size + i]
        out[layout.covariateStart + (row % p) * k + c] += 2 * entry
      }
    }
    this.implied.differentiate()
    for (let at = 0; at < lagPlaces.length; at++) out[lagPlaces[at]] = derivatives.lags[at]
  }
}
