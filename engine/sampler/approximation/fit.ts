import { DenseKernel } from '../../kernels/dense-kernel'
import { SMALLEST_RELATIVE_PIVOT } from '../../math/growing-gaussian'
import { Random } from '../../math/random'
import { addScaled, dotFrom } from '../../math/vectors'
import { coordinatesOf, type Model, type Term } from '../../models/model'
import type { SurrogateFit } from '../surrogate/surrogate-model'
import { dimensionOf, type Target } from '../target'
import { raiseEigenvalues } from './raise-eigenvalues'

/** A term's n nuisance parameters are centre − shear σ + root z, for its m effects σ. Matrices are stored by rows. */
export interface TermFit {
  centre: Float64Array
  /** K, n × m */
  shear: Float64Array
  /** L, n × n and upper triangular */
  root: Float64Array
  /** The term's share of M, m × m, or empty for none */
  precision: Float64Array
}

/**
 * The quadratic approximation Q of the model's potential, as plain data. In sheared coordinates it is
 * Q = ½ z′z + ½ σ′Mσ − b′σ. It affects a sampler's speed, never its target.
 */
export interface Approximation {
  terms: TermFit[]
  /** b */
  linear: Float64Array
  /** Λ: for each effect, the precision of a Gaussian that stands in for the slab. */
  ridge: Float64Array
  /** Effects that Q leaves out. Every move that relies on Q holds them still. */
  held: readonly number[]
  /** Set if the likelihood is subsampled. Q is then exactly the second-order expansion at this point. */
  anchor?: Float64Array
  /** If set, jumps and kicks mostly take this for the potential. */
  surrogate?: SurrogateFit
}

/** Hessians cost far more than gradients, and vary less between draws. */
const MOST_HESSIANS = 8
const POSITIONS_PER_HESSIAN = 4
/** A very large term gets fewer still: this many rows in all. */
const MOST_HESSIAN_ROWS = 900
/** A correction's Hessian is matched to Q's, which then affects the target and must be thorough. */
const MOST_THOROUGH_ROWS = 1200
/** Keeps a flat direction of the potential from making the shear infinite. */
const SMALLEST_CURVATURE = 1e-6

/** A Hessian by differences of so much work takes some hundredths of a second, or more. */
const COSTLY_HESSIAN = 2e7

/** Only a model that is not convex lacks a Hessian in closed form. */
export function hasCostlyHessian({ smallestCurvature, dimension, valueWork }: Model): boolean {
  return Boolean(smallestCurvature) && dimension * valueWork > COSTLY_HESSIAN
}

/** No Q, and no shear: z is the nuisance parameters themselves. */
export function emptyApproximation({ terms, effectCount }: Model): Approximation {
  const zeros = (length: number): Float64Array => new Float64Array(length)
  return {
    terms: terms.map(({ effects, nuisanceCount: n }) => ({
      centre: zeros(n),
      shear: zeros(n * effects.length),
      root: zeros(n * n).map((_, at) => Number(at % (n + 1) === 0)),
      precision: zeros(0),
    })),
    linear: zeros(effectCount),
    ridge: zeros(effectCount),
    held: [],
  }
}

/** The Q for subsampling. */
export function expandAt(target: Target, anchor: Float64Array): Approximation {
  return { ...fitApproximation(target, [anchor], [], { addedCurvature: 0 }), anchor }
}

/** Fits Q to the gradient and the Hessian averaged over `positions`, which are in the model's coordinates. */
export function fitApproximation(
  target: Target,
  positions: Float64Array[],
  held: readonly number[] = [],
  { addedCurvature = SMALLEST_CURVATURE, thorough = false } = {},
): Approximation {
  const { model, slab } = target
  const { dimension, effectCount } = model
  const anchor = new Float64Array(dimensionOf(target))
  // Q = ½ θ′Hθ − β′θ with β = H anchor − gradient; each term adds its part of the first summand.
  const beta = new Float64Array(dimension)
  const gradient = new Float64Array(dimension)
  const included = new Uint8Array(effectCount).fill(1)
  // Q must not lean toward any one imputation. This stream only tunes, so it may be the same for every seed.
  const random = Random.seeded(0)
  for (const position of positions) {
    if (positions.length > 1) model.imputation?.redraw(position, random)
    model.gradient({ position, included }, gradient)
    addScaled(beta, gradient, -1 / positions.length)
    addScaled(anchor, position, 1 / positions.length)
  }
  for (const effect of held) anchor[effect] = beta[effect] = 0

  const isHeld = new Set(held)
  const rows = Math.max(...model.terms.map((term) => term.nuisanceCount + term.effects.length))
  const hessians = thorough
    ? Math.min(positions.length, MOST_THOROUGH_ROWS / rows)
    : Math.min(MOST_HESSIANS, positions.length / POSITIONS_PER_HESSIAN, MOST_HESSIAN_ROWS / rows)
  const every = Math.ceil(positions.length / Math.ceil(hessians))
  const atMean = hasCostlyHessian(model) && !thorough
  const spread = atMean ? [anchor] : positions.filter((_, index) => index % every === 0)
  const diagonal = new Float64Array(effectCount)
  const kernel = new DenseKernel(rows)
  const terms = model.terms.map((term, index) => {
    const coordinates = [...coordinatesOf(term)]
    const size = coordinates.length
    const hessian = new Float64Array(size * size)
    if (model.addMeanCurvature) model.addMeanCurvature(index, positions, hessian)
    else {
      for (const position of spread) model.addTermCurvature(index, position, hessian)
      for (let i = 0; i < hessian.length; i++) hessian[i] /= spread.length
    }
    if (model.smallestCurvature) raiseEigenvalues(hessian, size, model.smallestCurvature, kernel)
    coordinates.forEach((at, i) => {
      if (isHeld.has(at)) for (let j = 0; j < size; j++) hessian[i * size + j] = hessian[j * size + i] = 0
    })
    for (let i = 0; i < size; i++) hessian[i * size + i] += addedCurvature
    const local = Float64Array.from(coordinates, (at) => anchor[at])
    coordinates.forEach((at, row) => (beta[at] += dotFrom(local, 0, hessian, row * size, size)))
    const fit = shearTerm(term, hessian, beta, kernel)
    term.effects.forEach((effect, i) => (diagonal[effect] += fit.precision[i * term.effects.length + i]))
    return fit
  })

  const ridge = diagonal.map((precision, effect) => {
    const near = (size: number): number => slab.precisionNear(size, effect, anchor)
    return near(Math.sqrt(anchor[effect] ** 2 + 1 / (precision + near(0))))
  })
  return { terms, linear: beta.slice(0, effectCount), ridge, held }
}

/**
 * Eliminates the term's nuisance block T: K = H_TT⁻¹ H_TE, M = H_EE − H_ET K, and β_E loses K′β_T.
 * With H_TT = CC′ and Y = C⁻¹H_TE, those are L = C′⁻¹, K = LY and H_ET K = Y′Y.
 */
function shearTerm(
  { effects, nuisanceStart, nuisanceCount: n }: Term,
  hessian: Float64Array,
  beta: Float64Array,
  kernel: DenseKernel,
): TermFit {
  const m = effects.length
  const size = n + m
  const centre = beta.slice(nuisanceStart, nuisanceStart + n)
  const root = new Float64Array(n * n)
  const whitened = new Float64Array(m * n)
  for (let row = 0; row < n; row++) root[row * n + row] = 1
  for (let slot = 0; slot < m; slot++)
    whitened.set(hessian.subarray((n + slot) * size, (n + slot) * size + n), slot * n)
  kernel.factorise(hessian, n, { smallestShare: SMALLEST_RELATIVE_PIVOT })
  for (const rows of [centre, root, whitened]) kernel.solve('solveLower', rows)
  effects.forEach((effect, slot) => (beta[effect] -= dotFrom(whitened, slot * n, centre, 0, n)))
  kernel.solve('solveUpper', centre)
  const precision = n > 0 ? kernel.multiplyRows(whitened, whitened, n) : new Float64Array(m * m)
  for (let row = 0; row < m; row++) {
    for (let column = 0; column <= row; column++) {
      const entry = hessian[(n + row) * size + n + column] - precision[row * m + column]
      precision[row * m + column] = precision[column * m + row] = entry
    }
  }
  return { centre, shear: n > 0 ? kernel.multiplyRows(root, whitened, n) : whitened, root, precision }
}
