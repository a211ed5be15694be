import type { DenseFunctions } from './functions'
import { createKernelFor, rowLength } from './kernel'

/** Factorises and multiplies matrices of up to `capacity` rows and columns, some five times as fast as math/dense.ts. */
export class DenseKernel {
  private readonly functions: DenseFunctions
  private readonly stride = rowLength(this.capacity)
  private readonly arrays: Record<'factor' | 'left' | 'right' | 'out', Float64Array>
  private size = 0

  constructor(private readonly capacity: number) {
    const square: [typeof Float64Array, number] = [Float64Array, this.stride ** 2]
    const { functions, arrays } = createKernelFor({ factor: square, left: square, right: square, out: square })
    this.functions = functions
    this.arrays = arrays
  }

  /**
   * Keeps the Cholesky factor C of the matrix's leading `size` rows and columns, with `shift` added to their diagonal.
   * Returns whether they are positive definite. Given a `smallestShare` of the diagonal, it raises any pivot to that instead.
   */
  factorise(matrix: Float64Array, size: number, { shift = 0, smallestShare = 0 } = {}): boolean {
    const { stride } = this
    const { factor } = this.arrays
    const width = Math.round(Math.sqrt(matrix.length))
    this.size = size
    for (let row = 0; row < size; row++) {
      factor.set(matrix.subarray(row * width, row * width + row + 1), row * stride)
      factor[row * stride + row] += shift
    }
    return Boolean(this.functions.factoriseRows(factor.byteOffset, 8 * stride, size, smallestShare))
  }

  /** Each row ← C⁻¹ row, or C′⁻¹ row. */
  solve(side: 'solveLower' | 'solveUpper', rows: Float64Array): void {
    const { size, stride } = this
    const { factor, out } = this.arrays
    const solved = out.subarray(0, size)
    for (let at = 0; at < rows.length; at += size) {
      for (let i = 0; i < size; i++) solved[i] = rows[at + i]
      this.functions[side](factor.byteOffset, 8 * stride, size, out.byteOffset)
      rows.set(solved, at)
    }
  }

  /** left × right′, for rows of `inner` numbers. */
  multiplyRows(left: Float64Array, right: Float64Array, inner: number): Float64Array {
    const { stride, arrays } = this
    const [rows, columns] = [this.copy(left, arrays.left, inner), this.copy(right, arrays.right, inner)]
    const [to, first, second] = [arrays.out, arrays.left, arrays.right].map(({ byteOffset }) => byteOffset)
    this.functions.multiplyRows(to, first, rows, second, columns, 8 * stride, inner)
    const product = new Float64Array(rows * columns)
    for (let row = 0; row < rows; row++)
      product.set(arrays.out.subarray(row * stride, row * stride + columns), row * columns)
    return product
  }

  /** Returns the number of rows. */
  private copy(from: Float64Array, to: Float64Array, inner: number): number {
    const padded = rowLength(inner)
    const rows = from.length / inner
    for (let row = 0, start = 0; row < rows; row++, start += this.stride) {
      for (let i = 0; i < padded; i++) to[start + i] = i < inner ? from[row * inner + i] : 0
    }
    return rows
  }
}
