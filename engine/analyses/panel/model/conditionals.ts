import { DenseKernel } from '../../../kernels/dense-kernel'
import type { ConditionalsFunctions } from '../../../kernels/functions'
import { createKernelFor, rowLength } from '../../../kernels/kernel'
import { factorise } from '../../../math/dense'
import type { CovarianceLikelihood } from './likelihood'

/** What `bindConditionals` expects: this many square matrices, and then the counts. */
const SQUARES = 8
const ROOT = 1
const DERIVATIVE = 6
/** Where few participants leave Z without a root, it is shrunk toward the identity until it has one. */
const SHRINKING = { factor: 0.9, least: 0.01 }

/**
 * A cheap likeness of the full-information likelihood, whatever the gaps. Each column is regressed on all before it, among as
 * many participants n_j as have it, whose covariance is taken to be RR′. For Σ = CC′ and Y = C⁻¹R, minus its logarithm is
 *
 *   Σ_j n_j (log C_jj + ½ |Y_j|²),
 *
 * with the derivative ½ C′⁻¹ [N ∘ (I − Z)] C⁻¹, where Z = YY′ and N_jk is the later column's count.
 */
export class WeightedConditionals implements CovarianceLikelihood {
  readonly work: number
  private readonly kernel: ConditionalsFunctions
  private readonly matrices: Float64Array
  private readonly stride = rowLength(this.order.length)

  /** R is chosen so that the derivative at this covariance is the exact one. `counts` follows the `order` of the columns. */
  constructor(
    private readonly order: readonly number[],
    counts: readonly number[],
    covariance: Float64Array,
    exactDerivative: Float64Array,
  ) {
    const { stride } = this
    const size = order.length
    const { functions, arrays } = createKernelFor({ matrices: [Float64Array, (SQUARES * stride + 1) * stride] })
    const matrices = (this.matrices = arrays.matrices)
    this.kernel = functions
    this.work = conditionalsWork(size)
    const ordered = (matrix: Float64Array): Float64Array =>
      matrix.map((_, at) => matrix[order[Math.floor(at / size)] * size + order[at % size]])
    const root = matchingRoot(ordered(covariance), ordered(exactDerivative), counts)
    for (let row = 0; row < stride; row++) {
      if (row < size) matrices.set(root.subarray(row * size, (row + 1) * size), (ROOT * stride + row) * stride)
      else matrices[row * (stride + 1)] = 1
    }
    matrices.set(counts, SQUARES * stride ** 2)
    functions.bindConditionals(matrices.byteOffset, stride)
  }

  value(covariance: Float64Array): number {
    const { order, stride, matrices } = this
    for (let i = 0; i < order.length; i++) {
      const row = order[i] * order.length
      for (let j = i; j < order.length; j++) matrices[i * stride + j] = covariance[row + order[j]]
    }
    return this.kernel.conditionalsValue()
  }

  writeDerivative(out: Float64Array): void {
    const { order, stride, matrices } = this
    const size = order.length
    this.kernel.conditionalsDerivative()
    for (let i = 0, row = DERIVATIVE * stride ** 2; i < size; i++, row += stride) {
      for (let j = 0; j <= i; j++) out[order[i] * size + order[j]] = out[order[j] * size + order[i]] = matrices[row + j]
    }
  }
}

export function conditionalsWork(size: number): number {
  return size ** 3 / 3 + 10 * size ** 2
}

/** R = C × the root of Z, for Z = I − 2 C′GC / N. */
function matchingRoot(covariance: Float64Array, derivative: Float64Array, counts: readonly number[]): Float64Array {
  const size = counts.length
  const rowOf = (at: number): number => Math.floor(at / size)
  const lowerFactor = (matrix: Float64Array): Float64Array | undefined =>
    Number.isNaN(factorise(matrix, size)) ? undefined : matrix.map((entry, at) => (at % size > rowOf(at) ? 0 : entry))
  const factor = lowerFactor(covariance)
  if (!factor) throw new Error('The covariance to match at is singular.')
  const kernel = new DenseKernel(size)
  const transposed = (matrix: Float64Array): Float64Array =>
    matrix.map((_, at) => matrix[(at % size) * size + rowOf(at)])
  const upper = transposed(factor)
  const whitened = kernel.multiplyRows(kernel.multiplyRows(upper, derivative, size), upper, size)
  for (let share = 1; share > SHRINKING.least; share *= SHRINKING.factor) {
    const root = lowerFactor(
      whitened.map((entry, at) => Number(at % size === rowOf(at)) - (2 * share * entry) / counts[rowOf(at)]),
    )
    if (root) return kernel.multiplyRows(factor, transposed(root), size)
  }
  return factor
}
