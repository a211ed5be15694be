// Small dense matrices for hot loops: stored by rows, with no allocation.

/** Overwrites the lower triangle with the Cholesky factor. Returns log det, or NaN if the matrix is not positive definite. */
export function factorise(matrix: Float64Array, size: number): number {
  let logDeterminant = 0
  let product = 1
  for (let row = 0; row < size; row++) {
    const own = row * size
    let pivot = matrix[own + row]
    for (let column = 0, other = 0; column < row; column++, other += size) {
      let entry = matrix[own + column]
      for (let i = 0; i < column; i++) entry -= matrix[own + i] * matrix[other + i]
      entry /= matrix[other + column]
      matrix[own + column] = entry
      pivot -= entry * entry
    }
    if (!(pivot > 0)) return NaN
    matrix[own + row] = Math.sqrt(pivot)
    product *= pivot
    if (product > 1e100 || product < 1e-100) {
      logDeterminant += Math.log(product)
      product = 1
    }
  }
  return logDeterminant + Math.log(product)
}

/** vector ← L⁻¹ vector, for the factor that `factorise` left. */
export function solveLower(factor: Float64Array, size: number, vector: Float64Array): void {
  for (let row = 0, own = 0; row < size; row++, own += size) {
    let entry = vector[row]
    for (let i = 0; i < row; i++) entry -= factor[own + i] * vector[i]
    vector[row] = entry / factor[own + row]
  }
}

/** Overwrites the factor that `factorise` left with the whole inverse of the matrix. */
export function invertFactorised(matrix: Float64Array, size: number): void {
  // First U = L′⁻¹ in the upper triangle, then U U′ in the lower, so that every inner loop runs along rows.
  for (let row = 0; row < size; row++) matrix[row * size + row] = 1 / matrix[row * size + row]
  for (let row = 0, own = 0; row < size; row++, own += size) {
    for (let column = row + 1, other = own + size; column < size; column++, other += size) {
      let entry = 0
      for (let i = row; i < column; i++) entry -= matrix[other + i] * matrix[own + i]
      matrix[own + column] = entry * matrix[other + column]
    }
  }
  for (let row = 0, own = 0; row < size; row++, own += size) {
    for (let column = 0, other = 0; column <= row; column++, other += size) {
      let entry = 0
      for (let i = row; i < size; i++) entry += matrix[own + i] * matrix[other + i]
      matrix[own + column] = entry
    }
  }
  mirrorLower(matrix, size)
}

export function mirrorLower(matrix: Float64Array, size: number): void {
  for (let row = 1; row < size; row++) {
    for (let column = 0; column < row; column++) matrix[column * size + row] = matrix[row * size + column]
  }
}

/** out = matrix × vector, for the first `rows` rows of `columns` entries. */
export function multiplyVector(
  matrix: Float64Array,
  rows: number,
  columns: number,
  vector: Float64Array,
  out: Float64Array,
): void {
  for (let row = 0, own = 0; row < rows; row++, own += columns) {
    let entry = 0
    for (let i = 0; i < columns; i++) entry += matrix[own + i] * vector[i]
    out[row] = entry
  }
}

/** out = outer × inner × outer, for symmetric matrices. `out` may be `inner`. */
export function sandwich(
  outer: Float64Array,
  inner: Float64Array,
  size: number,
  scratch: Float64Array,
  out: Float64Array,
): void {
  multiplyRows(outer, inner, size, scratch, false)
  multiplyRows(scratch, outer, size, out, true)
  mirrorLower(out, size)
}

/** out = left × right′, two columns at a time. */
function multiplyRows(left: Float64Array, right: Float64Array, size: number, out: Float64Array, lower: boolean): void {
  for (let row = 0, own = 0; row < size; row++, own += size) {
    const last = lower ? row : size - 1
    for (let column = 0; column <= last; column += 2) {
      const next = column < last ? column + 1 : column
      const first = column * size
      const second = next * size
      let a = 0
      let b = 0
      for (let i = 0; i < size; i++) {
        const entry = left[own + i]
        a += entry * right[first + i]
        b += entry * right[second + i]
      }
      out[own + column] = a
      out[own + next] = b
    }
  }
}

/**
 * Rows r with Σ r r′ = matrix, for a positive semi-definite one: as many as its rank. It pivots on the largest
 * remaining diagonal entry, and stops once that is below `negligible`.
 */
export function rootRows(
  matrix: Float64Array,
  size: number,
  negligible: number,
): { row: Float64Array; pivot: number }[] {
  const left = matrix.slice()
  const rows: { row: Float64Array; pivot: number }[] = []
  while (rows.length < size) {
    let pivot = 0
    for (let i = 1; i < size; i++) if (left[i * size + i] > left[pivot * size + pivot]) pivot = i
    const variance = left[pivot * size + pivot]
    if (!(variance > negligible)) break
    const row = left.slice(pivot * size, (pivot + 1) * size).map((entry) => entry / Math.sqrt(variance))
    for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) left[i * size + j] -= row[i] * row[j]
    rows.push({ row, pivot })
  }
  return rows
}

/** The lower triangle of matrix += vector × vector′ */
export function addOuterLower(matrix: Float64Array, vector: Float64Array): void {
  const size = vector.length
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) matrix[row * size + column] += vector[row] * vector[column]
  }
}
