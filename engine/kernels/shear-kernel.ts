import { sum } from '../math/vectors'
import type { Address, ShearFunctions } from './functions'
import { COLUMN_MULTIPLE, createKernelFor } from './kernel'

/** For n nuisance parameters and m effects: K, n × m, and the upper triangular L, n × n, both by rows. */
export interface ShearMatrices {
  n: number
  m: number
  shear: Float64Array
  root: Float64Array
}

/**
 * Products with each term's K and L. The input and `output` are by nuisance parameter, and `weights` by the first `count`
 * of the effects' `slots`.
 */
export class ShearKernel {
  readonly output: Float64Array
  readonly slots: Int32Array
  readonly weights: Float64Array
  private readonly input: Float64Array
  private readonly functions: ShearFunctions
  private readonly places: { n: number; rowBytes: number; root: Address; shear: Address }[]
  private readonly at: Record<'input' | 'output' | 'slots' | 'weights', Address>

  constructor(terms: readonly ShearMatrices[]) {
    const longest = paddedLength(Math.max(...terms.map(({ n }) => n)))
    const widest = Math.max(...terms.map(({ m }) => m)) + 1
    const { functions, arrays } = createKernelFor({
      input: [Float64Array, longest],
      output: [Float64Array, longest],
      slots: [Int32Array, widest],
      weights: [Float64Array, widest],
      rows: [Float64Array, sum(terms.map(({ n, m }) => (n + m) * paddedLength(n)))],
    })
    const { input, output, slots, weights, rows } = arrays
    this.functions = functions
    this.input = input
    this.output = output
    this.slots = slots
    this.weights = weights
    this.at = {
      input: input.byteOffset,
      output: output.byteOffset,
      slots: slots.byteOffset,
      weights: weights.byteOffset,
    }
    let end = 0
    // L's rows, and then K's columns.
    this.places = terms.map(({ n, m, shear, root }) => {
      const stride = paddedLength(n)
      const own = rows.subarray(end, (end += (n + m) * stride))
      for (let row = 0, start = 0; row < n; row++) {
        const zeros = row - (row % COLUMN_MULTIPLE)
        own.set(root.subarray(row * n + zeros, (row + 1) * n), start)
        start += stride - zeros
        for (let slot = 0; slot < m; slot++) own[(n + slot) * stride + row] = shear[row * m + slot]
      }
      return { n, rowBytes: 8 * stride, root: own.byteOffset, shear: own.byteOffset + 8 * n * stride }
    })
  }

  /** Takes the term's input from a longer vector. */
  read(term: number, vector: Float64Array, start: number): void {
    const { input } = this
    const { n, rowBytes } = this.places[term]
    for (let row = 0; row < rowBytes >> 3; row++) input[row] = row < n ? vector[start + row] : 0
  }

  /** output = L input */
  rootTimes(term: number): void {
    const { n, rowBytes, root } = this.places[term]
    this.functions.multiplyUpper(this.at.output, root, rowBytes, n, this.at.input)
  }

  /** output = L′ input */
  transposedRootTimes(term: number): void {
    const { n, rowBytes, root } = this.places[term]
    this.functions.multiplyUpperTransposed(this.at.output, root, rowBytes, n, this.at.input)
  }

  /** output = K weights */
  shearTimes(term: number, count: number): void {
    const { rowBytes, shear } = this.places[term]
    this.functions.combineRows(this.at.output, shear, rowBytes, this.at.slots, count, this.at.weights)
  }

  /** weights = K′ input */
  transposedShearTimes(term: number, count: number): void {
    const { rowBytes, shear } = this.places[term]
    this.functions.dotRows(this.at.weights, shear, rowBytes, this.at.slots, count, this.at.input)
  }
}

function paddedLength(count: number): number {
  return COLUMN_MULTIPLE * Math.ceil(count / COLUMN_MULTIPLE)
}
