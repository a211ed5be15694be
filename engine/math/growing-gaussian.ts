import { dotFrom } from './vectors'

/** Rounding can push the pivot of a nearly singular matrix to zero or below. */
export const SMALLEST_RELATIVE_PIVOT = 1e-12

/**
 * The Gaussian ∝ exp(h′x − ½ x′Wx) over a list of coordinates that grows and shrinks, each change in O(size²).
 * It keeps the Cholesky factor C of W (W = CC′, packed by rows) and y = C⁻¹h.
 */
export class GrowingGaussian {
  size = 0
  /** Set by the probes: the marginal precision and mean of the probed coordinate, were it in the list. */
  probedPrecision = 0
  probedMean = 0
  private factor = new Float64Array(256)
  private readonly inverseDiagonal: Float64Array
  private readonly whitened: Float64Array
  private readonly work: Float64Array
  private readonly sines: Float64Array

  constructor(capacity: number) {
    this.inverseDiagonal = new Float64Array(capacity)
    this.whitened = new Float64Array(capacity)
    this.work = new Float64Array(capacity)
    this.sines = new Float64Array(capacity)
  }

  /** The Gaussian with the leading `size` rows and columns of a dense matrix as its precision, and mean zero. */
  static withPrecision(matrix: Float64Array, stride: number, size: number): GrowingGaussian {
    const gaussian = new GrowingGaussian(size)
    for (let row = 0; row < size; row++) {
      gaussian.probeNew(matrix.subarray(row * stride), matrix[row * stride + row], 0)
      gaussian.appendProbed()
    }
    return gaussian
  }

  clear(): void {
    this.size = 0
  }

  /** Probes a coordinate outside the list, from its entries of W (against the list, and its own) and of h. */
  probeNew(coupling: Float64Array, diagonal: number, linear: number): void {
    const { factor, inverseDiagonal, whitened, work, size } = this
    let schur = diagonal
    let residual = linear
    for (let row = 0, start = 0; row < size; start += ++row) {
      const entry = (coupling[row] - dotFrom(factor, start, work, 0, row)) * inverseDiagonal[row]
      work[row] = entry
      schur -= entry * entry
      residual -= entry * whitened[row]
    }
    const smallest = SMALLEST_RELATIVE_PIVOT * diagonal
    this.probedPrecision = schur > smallest ? schur : smallest
    this.probedMean = residual / this.probedPrecision
  }

  /** Appends the coordinate of the `probeNew` just before. */
  appendProbed(): void {
    const size = this.size++
    const start = (size * (size + 1)) >> 1
    if (start + size >= this.factor.length) {
      const larger = new Float64Array(2 * (start + size))
      larger.set(this.factor)
      this.factor = larger
    }
    const { factor, work } = this
    const pivot = Math.sqrt(this.probedPrecision)
    for (let column = 0; column < size; column++) factor[start + column] = work[column]
    factor[start + size] = pivot
    this.inverseDiagonal[size] = 1 / pivot
    this.whitened[size] = this.probedMean * pivot
  }

  /** Probes the coordinate at `slot` of the list. */
  probeMember(slot: number): void {
    const { factor, inverseDiagonal, whitened, work, size } = this
    let variance = 0
    let mean = 0
    for (let row = slot, start = (slot * (slot + 1)) >> 1; row < size; start += ++row) {
      let entry = row === slot ? 1 : 0
      for (let column = slot; column < row; column++) entry -= factor[start + column] * work[column]
      entry *= inverseDiagonal[row]
      work[row] = entry
      variance += entry * entry
      mean += entry * whitened[row]
    }
    this.probedPrecision = 1 / variance
    this.probedMean = mean
  }

  /** Conditions on the coordinate at `slot` being zero. Later ones move up; Givens rotations mend the factor. */
  remove(slot: number): void {
    const { factor, inverseDiagonal, whitened, work: cosines, sines } = this
    const size = --this.size
    for (let row = slot, to = (slot * (slot + 1)) >> 1; row < size; to += ++row) {
      const from = to + row + 1
      for (let column = 0; column < slot; column++) factor[to + column] = factor[from + column]
      let carried = factor[from + slot]
      for (let column = slot; column < row; column++) {
        const next = factor[from + column + 1]
        factor[to + column] = cosines[column] * carried + sines[column] * next
        carried = cosines[column] * next - sines[column] * carried
      }
      const last = factor[from + row + 1]
      const pivot = Math.sqrt(carried * carried + last * last)
      const inverse = 1 / pivot
      const cosine = (cosines[row] = carried * inverse)
      const sine = (sines[row] = last * inverse)
      factor[to + row] = pivot
      inverseDiagonal[row] = inverse
      const upper = whitened[row]
      whitened[row] = cosine * upper + sine * whitened[row + 1]
      whitened[row + 1] = cosine * whitened[row + 1] - sine * upper
    }
  }

  mean(out: Float64Array): void {
    for (let i = 0; i < this.size; i++) out[i] = this.whitened[i]
    this.unwhiten(out)
  }

  /** ½ |C′x − y|², which is minus the log density up to a constant. */
  potential(vector: Float64Array): number {
    const { factor, whitened, size } = this
    let total = 0
    for (let column = 0; column < size; column++) {
      let entry = -whitened[column]
      for (let row = column, at = ((column + 3) * column) >> 1; row < size; at += ++row)
        entry += factor[at] * vector[row]
      total += entry * entry
    }
    return total / 2
  }

  /** vector ← W⁻¹ vector */
  solve(vector: Float64Array): void {
    const { factor, inverseDiagonal, size } = this
    for (let row = 0, start = 0; row < size; start += ++row) {
      vector[row] = (vector[row] - dotFrom(factor, start, vector, 0, row)) * inverseDiagonal[row]
    }
    this.unwhiten(vector)
  }

  /** vector ← C′⁻¹ vector, which turns standard normal draws into draws with covariance W⁻¹. */
  unwhiten(vector: Float64Array): void {
    const { factor, inverseDiagonal } = this
    for (let row = this.size - 1; row >= 0; row--) {
      const start = (row * (row + 1)) >> 1
      const entry = (vector[row] *= inverseDiagonal[row])
      if (entry === 0) continue
      for (let column = 0; column < row; column++) vector[column] -= factor[start + column] * entry
    }
  }
}
