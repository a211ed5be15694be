// A Gaussian likelihood under a Gaussian spike-and-slab prior, whose posterior is known by enumerating its models.
import { Matrix, determinant, inverse } from 'ml-matrix'
import { Random } from '../../engine/math/random'

const TERM_EFFECTS = [
  [0, 1, 2, 3],
  [2, 3, 4, 5],
  [0, 1, 4, 5],
]
const EFFECTS = 6
const NUISANCE_PER_TERM = 2
const DIMENSION = EFFECTS + TERM_EFFECTS.length * NUISANCE_PER_TERM
/** Far from 1 and from each other, so that a speed without its coordinate's scale shows. */
const SCALES = [5, 9, 3, 14, 6, 2.5, 1, 4, 2, 1, 8, 3]

/** Each term is ½ |X (θ − centre)|², with correlated columns in X. */
export function gaussianModel({ stretch = 1, shift = 0 } = {}) {
  const random = Random.seeded(7)
  const centre = [1.5, -1, 0.3, 2, 0, -1.2, 1, -2, 0.5, 3, -1, 0].map(
    (value, at) => (value + shift * (-1) ** at) / SCALES[at],
  )
  const terms = TERM_EFFECTS.map((effects, term) => ({
    effects: Int32Array.from(effects),
    nuisanceStart: EFFECTS + NUISANCE_PER_TERM * term,
    nuisanceCount: NUISANCE_PER_TERM,
  }))
  const parts = terms.map(({ effects, nuisanceStart }) => {
    const coordinates = [nuisanceStart, nuisanceStart + 1, ...effects]
    const design = new Matrix(
      Array.from({ length: 12 }, () => {
        const shared = random.normal()
        return coordinates.map((at) => ((shared + random.normal()) * SCALES[at] * stretch ** (at % 3 ? 1 : -1)) / 4)
      }),
    )
    return { coordinates, hessian: design.transpose().mmul(design).to2DArray() }
  })
  const hessian = Array.from({ length: DIMENSION }, () => new Array(DIMENSION).fill(0))
  for (const part of parts) {
    part.coordinates.forEach((a, i) => part.coordinates.forEach((b, j) => (hessian[a][b] += part.hessian[i][j])))
  }
  const form = (matrix, x) =>
    matrix.reduce((total, row, i) => total + x[i] * row.reduce((s, h, j) => s + h * x[j], 0), 0)
  return {
    effectCount: EFFECTS,
    dimension: DIMENSION,
    terms,
    valueWork: 2e4,
    unlimitedEffects: [],
    hessian,
    centre,
    start: () => new Float64Array(DIMENSION),
    termValue: (term, position) =>
      form(
        parts[term].hessian,
        parts[term].coordinates.map((at) => position[at] - centre[at]),
      ) / 2,
    gradient({ position, included }, out, direction) {
      hessian.forEach((row, i) => {
        out[i] = i < EFFECTS && !included[i] ? 0 : row.reduce((total, h, j) => total + h * (position[j] - centre[j]), 0)
      })
      return direction ? form(hessian, direction) : 0
    },
    addTermCurvature: (term, _position, out) => parts[term].hessian.flat().forEach((value, at) => (out[at] += value)),
  }
}

/**
 * Exact moments. `modelPrior(size)` is the prior mass of one model, and the included effects are Gaussian with
 * covariance own × I + shared × 11′.
 */
export function enumerate({ hessian, centre }, modelPrior, own, shared = 0) {
  const full = new Matrix(hessian)
  const linear = full.mmul(Matrix.columnVector(centre))
  const zeros = () => new Array(DIMENSION).fill(0)
  const sums = { mass: 0, size: 0, inclusion: zeros(), mean: zeros(), square: zeros() }
  for (let model = 0; model < 2 ** EFFECTS; model++) {
    const kept = centre.map((_, at) => at).filter((at) => at >= EFFECTS || (model >> at) & 1)
    const size = kept.length - (DIMENSION - EFFECTS)
    const precision = full.selection(kept, kept).clone()
    let mass = modelPrior(size)
    if (size > 0) {
      const slab = Matrix.eye(size).mul(own).add(shared)
      precision.setSubMatrix(precision.subMatrix(0, size - 1, 0, size - 1).add(inverse(slab)), 0, 0)
      mass /= Math.sqrt(determinant(slab))
    }
    const covariance = inverse(precision)
    const mean = covariance.mmul(linear.selection(kept, [0]))
    mass *= Math.exp(mean.dot(linear.selection(kept, [0])) / 2) / Math.sqrt(determinant(precision))
    sums.mass += mass
    sums.size += mass * size
    kept.forEach((at, i) => {
      sums.inclusion[at] += mass
      sums.mean[at] += mass * mean.get(i, 0)
      sums.square[at] += mass * (mean.get(i, 0) ** 2 + covariance.get(i, i))
    })
  }
  const mean = sums.mean.map((value) => value / sums.mass)
  return {
    size: sums.size / sums.mass,
    inclusion: sums.inclusion.slice(0, EFFECTS).map((value) => value / sums.mass),
    mean,
    sd: sums.square.map((value, at) => Math.sqrt(value / sums.mass - mean[at] ** 2)),
  }
}

/** A slab whose density at zero moves with the state: the effects share a latent Gaussian mean. */
export function sharedMeanSlab(own, shared) {
  const latent = ({ position, included }) => {
    const variance = 1 / (1 / shared + included.reduce((size, value) => size + value, 0) / own)
    return { variance, mean: (variance * position.slice(0, EFFECTS).reduce((total, value) => total + value, 0)) / own }
  }
  const peak = (state) => 1 / Math.sqrt(2 * Math.PI * (own + latent(state).variance))
  return {
    addGradient(state, out, direction) {
      const { mean } = latent(state)
      const drift = direction ? latent({ ...state, position: direction }).mean : 0
      let curvature = 0
      state.included.forEach((included, effect) => {
        if (!included) return
        out[effect] += (state.position[effect] - mean) / own
        if (direction) curvature += (direction[effect] * (direction[effect] - drift)) / own
      })
      return curvature
    },
    densityAtZero: (_effect, state) => peak(state) * Math.exp(-Math.PI * (latent(state).mean * peak(state)) ** 2),
    densityAtZeroBound: (_effect, state) => peak(state),
    drawBlockPrior(_effects, _count, state, random, out) {
      const { mean, variance } = latent(state)
      out.mean.fill(mean + Math.sqrt(variance) * random.normal())
      out.precision.fill(1 / own)
    },
    precisionNear: () => 1 / (own + shared),
  }
}
