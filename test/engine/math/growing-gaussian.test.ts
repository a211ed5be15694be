import { Matrix, inverse } from 'ml-matrix'
import { expect, test } from 'vitest'
import { GrowingGaussian } from '../../../engine/math/growing-gaussian'
import { Random } from '../../../engine/math/random'

test('after any additions and removals, means and precisions equal those of the inverted matrix', () => {
  const size = 40
  const random = Random.seeded(1)
  const design = Matrix.from1DArray(
    60,
    size,
    Array.from({ length: 60 * size }, () => random.normal() + 0.5),
  )
  const precision = design.transpose().mmul(design)
  const linear = Array.from({ length: size }, () => 10 * random.normal())
  const gaussian = new GrowingGaussian(size)
  const list = []
  for (let step = 0; step < 400; step++) {
    const at = random.index(size)
    const isNew = !list.includes(at)
    if (isNew) {
      gaussian.probeNew(
        Float64Array.from(list, (other) => precision.get(at, other)),
        precision.get(at, at),
        linear[at],
      )
      gaussian.appendProbed()
      list.push(at)
    }
    const slot = list.indexOf(at)
    if (!isNew) gaussian.probeMember(slot)
    const covariance = inverse(precision.selection(list, list))
    const exact = covariance.mmul(Matrix.columnVector(list.map((other) => linear[other]))).to1DArray()
    expect(gaussian.probedMean).toBeCloseTo(exact[slot], 9)
    expect(gaussian.probedPrecision * covariance.get(slot, slot)).toBeCloseTo(1, 9)
    const mean = new Float64Array(size)
    gaussian.mean(mean)
    exact.forEach((value, i) => expect(mean[i]).toBeCloseTo(value, 9))
    if (!isNew) {
      gaussian.remove(slot)
      list.splice(slot, 1)
    }
  }
})
