// A Gaussian likelihood under a Gaussian spike-and-slab prior, whose posterior is known by enumerating its models.
import { Matrix, determinant, inverse } from 'ml-matrix'
import { Random } from '../../engine/math/random'
import { coordinatesOf } from '../../engine/models/model'

/** The effects of each term: six effects in three terms, or the three edges of a triangle. */
const SHAPES = {
  six: [
    [0, 1, 2, 3],
    [2, 3, 4, 5],
    [0, 1, 4, 5],
  ],
  triangle: [
    [0, 1],
    [0, 2],
    [1, 2],
  ],
}
export const TRIANGLE = { ends: SHAPES.triangle, nodeCount: 3, dimension: 6 }
/** Far from 1 and from each other, so that a speed without its coordinate's scale shows. */
const SCALES = [5, 9, 3, 14, 6, 2.5, 1, 4, 2, 1, 8, 3]
const CENTRES = [1.5, -1, 0.3, 2, 0, -1.2, 1, -2, 0.5, 3, -1, 0]

/** Each term is ½ |X (θ − centre)|², with correlated columns in X. */
export function gaussianModel({ shape = 'six', stretch = 1, shift = 0 } = {}) {
  const random = Random.seeded(7)
  const effectCount = Math.max(...SHAPES[shape].flat()) + 1
  const dimension = 2 * effectCount
  const nuisanceCount = effectCount / 3
  const centre = CENTRES.slice(0, dimension).map((value, at) => (value + shift * (-1) ** at) / SCALES[at])
  const terms = SHAPES[shape].map((effects, term) => ({
    effects: Int32Array.from(effects),
    nuisanceStart: effectCount + nuisanceCount * term,
    nuisanceCount,
  }))
  const parts = terms.map((term) => {
    const coordinates = [...coordinatesOf(term)]
    const design = new Matrix(
      Array.from({ length: 12 }, () => {
        const shared = random.normal()
        return coordinates.map((at) => ((shared + random.normal()) * SCALES[at] * stretch ** (at % 3 ? 1 : -1)) / 4)
      }),
    )
    return { coordinates, hessian: design.transpose().mmul(design).to2DArray() }
  })
  const hessian = centre.map(() => centre.map(() => 0))
  for (const part of parts) {
    part.coordinates.forEach((a, i) => part.coordinates.forEach((b, j) => (hessian[a][b] += part.hessian[i][j])))
  }
  const offset = new Float64Array(dimension)
  return {
    effectCount,
    dimension,
    quantityCount: dimension,
    terms,
    valueWork: 2e4,
    unlimitedEffects: [],
    hessian,
    centre,
    start: () => new Float64Array(dimension),
    termValue(term, position) {
      const { coordinates, hessian } = parts[term]
      for (let i = 0; i < coordinates.length; i++) offset[i] = position[coordinates[i]] - centre[coordinates[i]]
      return form(hessian, offset) / 2
    },
    gradient({ position, included }, out, direction) {
      for (let i = 0; i < dimension; i++) offset[i] = position[i] - centre[i]
      for (let i = 0; i < dimension; i++) out[i] = i < effectCount && !included[i] ? 0 : times(hessian[i], offset)
      return direction ? form(hessian, direction) : 0
    },
    addTermCurvature: (term, _position, out) => parts[term].hessian.flat().forEach((value, at) => (out[at] += value)),
    writeQuantities: (position, out) => out.set(position.subarray(0, dimension)),
  }
}

/** The same potential as one term. */
export function asOneTerm(model) {
  const { effectCount, dimension, hessian, centre } = model
  const effects = Int32Array.from({ length: effectCount }, (_, effect) => effect)
  const term = { effects, nuisanceStart: effectCount, nuisanceCount: dimension - effectCount }
  const rows = [...coordinatesOf(term)]
  return {
    ...model,
    terms: [term],
    termValue: (_term, position) =>
      form(
        hessian,
        centre.map((value, at) => position[at] - value),
      ) / 2,
    addTermCurvature: (_term, _position, out) =>
      rows.flatMap((a) => rows.map((b) => hessian[a][b])).forEach((value, at) => (out[at] += value)),
  }
}

function times(row, vector) {
  let total = 0
  for (let i = 0; i < row.length; i++) total += row[i] * vector[i]
  return total
}

function form(matrix, vector) {
  let total = 0
  for (let i = 0; i < matrix.length; i++) total += vector[i] * times(matrix[i], vector)
  return total
}

/**
 * Exact moments. `modelPrior(size, bits)` is the prior mass of one model, and the included effects are Gaussian with
 * covariance own × I + shared × 11′.
 */
export function enumerate({ hessian, centre, effectCount, dimension }, modelPrior, own, shared = 0) {
  const full = new Matrix(hessian)
  const linear = full.mmul(Matrix.columnVector(centre))
  const zeros = () => new Array(dimension).fill(0)
  const masses = []
  const sums = { mass: 0, size: 0, inclusion: zeros(), mean: zeros(), square: zeros() }
  for (let model = 0; model < 2 ** effectCount; model++) {
    const kept = centre.map((_, at) => at).filter((at) => at >= effectCount || (model >> at) & 1)
    const size = kept.length - (dimension - effectCount)
    const precision = full.selection(kept, kept).clone()
    let mass = modelPrior(size, model)
    if (size > 0) {
      const slab = Matrix.eye(size).mul(own).add(shared)
      precision.setSubMatrix(precision.subMatrix(0, size - 1, 0, size - 1).add(inverse(slab)), 0, 0)
      mass /= Math.sqrt(determinant(slab))
    }
    const covariance = inverse(precision)
    const mean = covariance.mmul(linear.selection(kept, [0]))
    mass *= Math.exp(mean.dot(linear.selection(kept, [0])) / 2) / Math.sqrt(determinant(precision))
    sums.mass += masses[model] = mass
    sums.size += mass * size
    kept.forEach((at, i) => {
      sums.inclusion[at] += mass
      sums.mean[at] += mass * mean.get(i, 0)
      sums.square[at] += mass * (mean.get(i, 0) ** 2 + covariance.get(i, i))
    })
  }
  const mean = sums.mean.map((value) => value / sums.mass)
  return {
    models: masses.map((mass) => mass / sums.mass),
    size: sums.size / sums.mass,
    inclusion: sums.inclusion.slice(0, effectCount).map((value) => value / sums.mass),
    mean,
    sd: sums.square.map((value, at) => Math.sqrt(value / sums.mass - mean[at] ** 2)),
  }
}
