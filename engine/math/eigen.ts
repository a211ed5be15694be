import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { addOuterLower, factorise, mirrorLower } from './dense'

/** Replaces each eigenvalue of a symmetric matrix by its absolute value, or by `floor` if that is larger. */
export function raiseEigenvalues(matrix: Float64Array, size: number, floor: number): void {
  const shifted = matrix.map((entry, at) => (at % (size + 1) === 0 ? entry - floor : entry))
  if (!Number.isNaN(factorise(shifted, size))) return
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    Matrix.from1DArray(size, size, Array.from(matrix)),
    { assumeSymmetric: true },
  )
  realEigenvalues.forEach((value, index) => {
    if (value >= floor) return
    const root = Math.sqrt(Math.max(floor, -value) - value)
    addOuterLower(
      matrix,
      Float64Array.from(eigenvectorMatrix.getColumn(index), (entry) => root * entry),
    )
  })
  mirrorLower(matrix, size)
}
