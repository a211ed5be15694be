import { DenseKernel } from '../../../kernels/dense-kernel'
import type { ConditionalsFunctions } from '../../../kernels/functions'
import { createKernelFor, rowLength } from '../../../kernels/kernel'
import { factorise } from '../../../math/dense'

/** What `bindConditionals` expects: this many square matrices, of which the second is R, and then the counts. */
const SQUARES = 8
/** Where few participants leave Z without a root, it is shrunk toward the identity until it has one. */
const SHRINKING = { factor: 0.9, least: 0.01 }

/** The columns in the order of conditioning, and in that order each one's n_j and the lower triangular R. */
export interface Conditionals {
  order: readonly number[]
  counts: readonly number[]
  root: Float64Array
}

/**
 * A likelihood whose cost is free of the gaps. Each column is regressed on all before it, among n_j participants whose
 * covariance is RR′. That is exact without gaps, and a close likeness with them. For Σ = CC′ and Y = C⁻¹R, minus its logarithm is
 *
 *   Σ_j n_j (log C_jj + ½ |Y_j|²),
 *
 * with the derivative ½ C′⁻¹ [N ∘ (I − Z)] C⁻¹, where Z = YY′ and N_jk is the later column's count.
 */
export class WeightedConditionals {
  readonly work: number
  private readonly kernel: ConditionalsFunctions
  /** The covariance, and then the derivative. */
  private readonly source: Float64Array

  constructor(
    { order, counts, root }: Conditionals,
    private readonly constant = 0,
  ) {
    const size = order.length
    const stride = rowLength(size)
    const { functions, arrays } = createKernelFor({
      matrices: [Float64Array, (SQUARES * stride + 1) * stride],
      source: [Float64Array, size * size],
      list: [Int32Array, size],
    })
    const { matrices, source, list } = arrays
    for (let row = 0; row < size; row++)
      matrices.set(root.subarray(row * size, (row + 1) * size), (stride + row) * stride)
    matrices.set(counts, SQUARES * stride ** 2)
    list.set(order)
    functions.bindConditionals(matrices.byteOffset, size, source.byteOffset, list.byteOffset)
    this.kernel = functions
    this.source = source
    this.work = conditionalsWork(size)
  }

  value(covariance: Float64Array): number {
    this.source.set(covariance)
    return this.kernel.conditionalsValue() + this.constant
  }

  writeDerivative(out: Float64Array): void {
    this.kernel.conditionalsDerivative()
    out.set(this.source)
  }

  /** Without gaps the best means are the observed ones. */
  meanOffsets(): Float64Array {
    return new Float64Array(Math.sqrt(this.source.length))
  }
}

export function conditionalsWork(size: number): number {
  return size ** 3 / 3 + 10 * size ** 2
}

/** The Cholesky factor, or nothing if the matrix is not positive definite. It overwrites the matrix. */
export function lowerFactor(matrix: Float64Array, size: number): Float64Array | undefined {
  return Number.isNaN(factorise(matrix, size))
    ? undefined
    : matrix.map((entry, at) => (at % size > at / size ? 0 : entry))
}

/** The R that gives the derivative G at this covariance: C times the root of Z = I − 2 C′GC / N. */
export function matchingRoot(
  { order, counts }: Omit<Conditionals, 'root'>,
  covariance: Float64Array,
  derivative: Float64Array,
): Float64Array | undefined {
  const size = order.length
  const rowOf = (at: number): number => Math.floor(at / size)
  const ordered = (matrix: Float64Array): Float64Array =>
    matrix.map((_, at) => matrix[order[rowOf(at)] * size + order[at % size]])
  const transposed = (matrix: Float64Array): Float64Array =>
    matrix.map((_, at) => matrix[(at % size) * size + rowOf(at)])
  const factor = lowerFactor(ordered(covariance), size)
  if (!factor) return undefined
  const kernel = new DenseKernel(size)
  const upper = transposed(factor)
  const whitened = kernel.multiplyRows(kernel.multiplyRows(upper, ordered(derivative), size), upper, size)
  for (let share = 1; share > SHRINKING.least; share *= SHRINKING.factor) {
    const spread = whitened.map(
      (entry, at) => Number(at % size === rowOf(at)) - (2 * share * entry) / counts[rowOf(at)],
    )
    const root = lowerFactor(spread, size)
    if (root) return kernel.multiplyRows(factor, transposed(root), size)
  }
  return undefined
}
