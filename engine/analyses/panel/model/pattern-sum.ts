import type { NormalFunctions } from '../../../kernels/functions'
import { createKernelFor, rowLength } from '../../../kernels/kernel'
import { dot, sum } from '../../../math/vectors'
import type { PanelStatistics, Pattern } from './patterns'

/** What `bindNormal` expects: this many square matrices and then rows, and this many numbers in a pattern's record. */
const SQUARES = 6
const ROWS = 11
const RECORD = 8
/** Among the rows: h = V⁻¹c, and one that starts with 1 if the means are integrated out. */
const SOLVED_ROW = 1
const SETTINGS_ROW = 2

/** The lengths of a pattern's rows, of its W_g and of its fills e. */
function lengthsOf({ observed, missing, rows }: Pattern): number[] {
  const width = rowLength(missing.length)
  return [rows.length * rowLength(observed.length), missing.length * width, rows.length * width]
}

export function patternSumWork({ incomplete }: PanelStatistics, size: number): number {
  return incomplete.reduce(
    (work, { missing: { length: m }, rows }) => work + 300 + m ** 3 + (rows.length + 6) * m * size,
    size ** 3 + 10 * size ** 2,
  )
}

/**
 * The likelihood as that of complete data, with a correction for each pattern of gaps. It suits patterns that miss little.
 * For K = Σ⁻¹, W_g = (K_mm)⁻¹, e = W_g K_mo r, V = NΣ − Σ_g n_g W_g and c = Σ_g √n_g e_g1, minus twice its logarithm is
 *
 *   (N − 2) log|Σ| + tr(K Σ y y′) + Σ_g [n_g log|K_mm| − Σ_r e′K_mo r] + log|V| − c′V⁻¹c.
 *
 * So one inverse serves all patterns g, and each adds work for its missing columns m alone. With the means at their
 * maximum instead, it has N log|Σ| and no log|V|.
 */
export class PatternSum {
  private readonly kernel: NormalFunctions
  /** The first holds the covariance, and then the derivative. */
  private readonly matrices: Float64Array
  private readonly stride: number

  constructor(
    { persons, crossProducts, incomplete }: PanelStatistics,
    private readonly size: number,
    integrated: boolean,
  ) {
    const stride = (this.stride = rowLength(size))
    const { functions, arrays } = createKernelFor({
      matrices: [Float64Array, (SQUARES * size + ROWS) * stride],
      records: [Int32Array, RECORD * incomplete.length],
      lists: [Int32Array, size * incomplete.length],
      blocks: [Float64Array, sum(incomplete.flatMap(lengthsOf))],
    })
    const { matrices, records, lists, blocks } = arrays
    this.kernel = functions
    this.matrices = matrices
    for (let row = 0; row < size; row++) {
      matrices.set(crossProducts.subarray(row * size, (row + 1) * size), (size + row) * stride)
    }
    let end = 0
    incomplete.forEach((pattern, index) => {
      const { count, missing, observed, rows } = pattern
      const list = lists.subarray(index * size)
      list.set([...missing, ...observed])
      rows.forEach((row, i) => blocks.set(row, end + i * rowLength(observed.length)))
      const addresses = lengthsOf(pattern).map((length) => blocks.byteOffset + 8 * ((end += length) - length))
      const columns = [list.byteOffset, list.byteOffset + 4 * missing.length]
      records.set([count, missing.length, rows.length, ...columns, ...addresses], RECORD * index)
    })
    functions.bindNormal(matrices.byteOffset, size, persons, records.byteOffset, incomplete.length)
    this.matrices[this.rowStart(SETTINGS_ROW)] = Number(integrated)
  }

  value(covariance: Float64Array): number {
    const { size, stride, matrices } = this
    matrices.set(covariance)
    for (let row = size - 1; row > 0 && stride > size; row--)
      matrices.copyWithin(row * stride, row * size, (row + 1) * size)
    return this.kernel.normalValue()
  }

  writeDerivative(out: Float64Array): void {
    const { size, stride, matrices } = this
    this.kernel.normalDerivative()
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++) out[row * size + column] = -0.5 * matrices[row * stride + column]
    }
  }

  /** −Σh */
  meanOffsets(covariance: Float64Array): Float64Array {
    const { size } = this
    const solved = this.matrices.subarray(this.rowStart(SOLVED_ROW))
    return Float64Array.from({ length: size }, (_, row) => -dot(covariance.subarray(row * size), solved, size))
  }

  private rowStart(row: number): number {
    return (SQUARES * this.size + row) * this.stride
  }
}
