import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import type { DenseKernel } from '../../kernels/dense-kernel'
import { addOuterLower, mirrorLower } from '../../math/dense'
import { Random } from '../../math/random'
import { addScaled, dot } from '../../math/vectors'

/** A whole decomposition of some hundreds of rows takes many seconds, so each round looks at this many directions. */
const DIRECTIONS = 48
const MOST_ROUNDS = 40
/** The directions are not exact eigenvectors, so the smallest eigenvalue may end this far below the floor. */
const SLACK = 0.9

/** Replaces each eigenvalue of a symmetric matrix by its absolute value, or by `floor` if that is larger. */
export function raiseEigenvalues(matrix: Float64Array, size: number, floor: number, kernel: DenseKernel): void {
  const random = Random.seeded(0)
  for (let round = 0; !kernel.factorise(matrix, size, { shift: -SLACK * floor }); round++) {
    if (!matrix.every(Number.isFinite)) return
    let shift = floor
    while (!kernel.factorise(matrix, size, { shift })) shift *= 4
    if (round < MOST_ROUNDS) raiseWithin(lowestDirections(size, kernel, random), matrix, floor, kernel)
    else for (let row = 0; row < size; row++) matrix[row * size + row] += shift + floor
  }
}

/** An orthonormal basis of a Krylov space of the inverse that the kernel has factorised. It holds the lowest eigenvectors first. */
function lowestDirections(size: number, kernel: DenseKernel, random: Random): Float64Array[] {
  const basis: Float64Array[] = []
  const fresh = (): Float64Array => new Float64Array(size).map(() => random.normal())
  for (let next = fresh(); basis.length < Math.min(size, DIRECTIONS);) {
    const before = dot(next, next)
    // Twice, as once leaves too much rounding error.
    for (const earlier of [...basis, ...basis]) addScaled(next, earlier, -dot(next, earlier))
    const left = dot(next, next)
    if (left > 1e-20 * before) {
      basis.push(next.map((entry) => entry / Math.sqrt(left)))
      next.set(basis[basis.length - 1])
      kernel.solve('solveLower', next)
      kernel.solve('solveUpper', next)
    } else next = fresh()
  }
  return basis
}

/** Raises the eigenvalues of the matrix's projection on the basis. */
function raiseWithin(basis: Float64Array[], matrix: Float64Array, floor: number, kernel: DenseKernel): void {
  const size = basis[0].length
  const rows = new Float64Array(basis.length * size)
  basis.forEach((direction, at) => rows.set(direction, at * size))
  const projected = kernel.multiplyRows(kernel.multiplyRows(rows, matrix, size), rows, size)
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    Matrix.from1DArray(basis.length, basis.length, Array.from(projected)),
    { assumeSymmetric: true },
  )
  realEigenvalues.forEach((value, index) => {
    if (value >= floor) return
    const root = Math.sqrt(Math.max(floor, -value) - value)
    const vector = new Float64Array(size)
    basis.forEach((direction, at) => addScaled(vector, direction, root * eigenvectorMatrix.get(at, index)))
    addOuterLower(matrix, vector)
  })
  mirrorLower(matrix, size)
}
