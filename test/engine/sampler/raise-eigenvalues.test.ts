import { EigenvalueDecomposition, Matrix, QrDecomposition } from 'ml-matrix'
import { expect, test } from 'vitest'
import { DenseKernel } from '../../../engine/kernels/dense-kernel'
import { Random } from '../../../engine/math/random'
import { raiseEigenvalues } from '../../../engine/sampler/approximation/raise-eigenvalues'
import { squareOf } from '../../support/panels'

/** The eigenvalues, in order, after those of a matrix with random eigenvectors have been raised to 1. */
function raised(eigenvalues) {
  const random = Random.seeded(1)
  const size = eigenvalues.length
  const vectors = new QrDecomposition(squareOf(size, () => random.normal())).orthogonalMatrix
  const product = vectors.mmul(Matrix.diag(eigenvalues)).mmul(vectors.transpose())
  const matrix = Float64Array.from(Matrix.add(product, product.transpose()).div(2).to1DArray())
  raiseEigenvalues(matrix, size, 1, new DenseKernel(size))
  return new EigenvalueDecomposition(Matrix.from1DArray(size, size, [...matrix]), { assumeSymmetric: true })
    .realEigenvalues
}

const large = (count) => Array.from({ length: count }, (_, at) => 30 * 1.04 ** at)

test.each([
  ['no small eigenvalue', [2, ...large(9)]],
  ['equal ones', [-3, -3, 0, 0, 7, 7, 7]],
  ['a few among many', [-12, -0.5, 0.2, ...large(148)]],
])('eigenvalues become their absolute values, or the floor, and the others stay: %s', (_name, eigenvalues) => {
  const expected = eigenvalues.map((value) => Math.max(1, Math.abs(value))).sort((a, b) => a - b)
  raised(eigenvalues).forEach((value, at) => expect(value / expected[at]).toBeCloseTo(1, 2))
})

test('more negative eigenvalues than one round looks at all end near the floor or above it', () => {
  expect(raised([...large(70).map((value) => -value), ...large(60)])[0]).toBeGreaterThan(0.9)
})

test('a matrix that is not finite is left as it is', () => {
  const matrix = Float64Array.of(1, NaN, NaN, 1)
  raiseEigenvalues(matrix, 2, 1, new DenseKernel(2))
  expect([...matrix]).toEqual([1, NaN, NaN, 1])
})
