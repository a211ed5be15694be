import { packedLength } from '../math/packed'
import type { QuadraticFunctions } from './functions'
import { createKernelFor, SINGLE_COLUMN_MULTIPLE } from './kernel'

/** ½ x′Dx for a large symmetric D, in single precision. Its work is over the entries of x that are not zero. */
export class QuadraticKernel {
  /** The caller fills x, and marks the entries of the gradient that it wants. Those must cover all that are not zero. */
  readonly vector: Float32Array
  readonly wanted: Uint8Array
  private readonly image: Float32Array
  private readonly functions: QuadraticFunctions
  private readonly operands: Parameters<QuadraticFunctions['quadraticForm']>

  constructor(packed: Float32Array, size: number) {
    const padded = (count: number): number => SINGLE_COLUMN_MULTIPLE * Math.ceil(count / SINGLE_COLUMN_MULTIPLE)
    const { functions, arrays } = createKernelFor({
      vector: [Float32Array, padded(size)],
      image: [Float32Array, padded(size)],
      wanted: [Uint8Array, size],
      rows: [Float32Array, packedLength(size) + size * SINGLE_COLUMN_MULTIPLE],
    })
    const { vector, image, wanted, rows } = arrays
    for (let row = 0, start = 0; row < size; start += padded(++row)) {
      rows.set(packed.subarray(packedLength(row), packedLength(row + 1)), start)
      rows[start + row] /= 2
    }
    this.functions = functions
    this.vector = vector
    this.image = image
    this.wanted = wanted
    this.operands = [rows.byteOffset, size, vector.byteOffset]
  }

  value(): number {
    return this.functions.quadraticForm(...this.operands)
  }

  /** Dx. The next call overwrites it. */
  gradient(): Float32Array {
    this.functions.quadraticGradient(this.image.byteOffset, ...this.operands, this.wanted.byteOffset)
    return this.image
  }
}
