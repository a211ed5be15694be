// The exact posterior of a Gaussian likelihood with three effects, under a slab that mixes independent Gaussians.
import { Matrix, inverse } from 'ml-matrix'

/** Trapezoid nodes on the log scale, which converge geometrically, for the absolute value of a Normal(0, sd²). */
function halfNormalNodes(sd) {
  return Array.from({ length: 26 }, (_, i) => {
    const x = Math.exp(1.75 - 0.45 * i)
    return { value: sd * x, mass: 0.45 * x * Math.sqrt(2 / Math.PI) * Math.exp(-(x * x) / 2) }
  })
}

function* product(axes, chosen = []) {
  if (axes.length === 0)
    yield { values: chosen.map(({ value }) => value), mass: chosen.reduce((m, { mass }) => m * mass, 1) }
  else for (const node of axes[0]) yield* product(axes.slice(1), [...chosen, node])
}

/** Cauchy(0, s) is Normal with sd s / |Z|. */
export function* cauchyMixture(scale) {
  for (const { values, mass } of product([1, 1, 1].map(halfNormalNodes))) {
    yield { mass, sds: values.map((value) => scale / value), scales: [] }
  }
}

export function* nodeScaleMixture(scale, globalScale, nodeScale) {
  for (const { values, mass } of product([globalScale, nodeScale, nodeScale, nodeScale].map(halfNormalNodes))) {
    const [tau, a, b, c] = values
    if (mass > 1e-13)
      yield { mass, sds: [a * b, a * c, b * c].map((pair) => scale * tau * Math.sqrt(pair)), scales: values }
  }
}

/** Moments of the effects and the scales. Those of the nuisance parameters between them are left as gaps. */
export function exactUnderMixture({ hessian, centre }, modelPrior, mixture) {
  const precision = inverse(inverse(new Matrix(hessian)).subMatrix(0, 2, 0, 2))
  const [[m00, m01, m02], [, m11, m12], [, , m22]] = precision.to2DArray()
  const [b0, b1, b2] = precision.mmul(Matrix.columnVector(centre.slice(0, 3))).to1DArray()
  const sizePriors = [0, 1, 2, 3].map(modelPrior)
  const [inclusion, first, second] = [3, 7, 7].map((length) => new Float64Array(length))
  let total = 0
  let scaleCount = 0
  for (const { mass: priorMass, sds, scales } of mixture) {
    scaleCount = scales.length
    for (let model = 0; model < 8; model++) {
      // In units of its sd an effect has a standard normal prior, and an excluded one has an sd of zero.
      const d = sds.map((sd, effect) => sd * ((model >> effect) & 1))
      const [p, q, r] = [1 + m00 * d[0] * d[0], 1 + m11 * d[1] * d[1], 1 + m22 * d[2] * d[2]]
      const [s, t, u] = [m01 * d[0] * d[1], m02 * d[0] * d[2], m12 * d[1] * d[2]]
      const adjugate = [
        [q * r - u * u, t * u - s * r, s * u - t * q],
        [t * u - s * r, p * r - t * t, s * t - p * u],
        [s * u - t * q, s * t - p * u, p * q - s * s],
      ]
      const determinant = p * adjugate[0][0] + s * adjugate[0][1] + t * adjugate[0][2]
      const means = adjugate.map(
        (row, i) => (d[i] * (row[0] * d[0] * b0 + row[1] * d[1] * b1 + row[2] * d[2] * b2)) / determinant,
      )
      const fit = Math.exp((means[0] * b0 + means[1] * b1 + means[2] * b2) / 2) / Math.sqrt(determinant)
      const mass = priorMass * sizePriors[(model & 1) + ((model >> 1) & 1) + (model >> 2)] * fit
      total += mass
      for (let i = 0; i < 3; i++) {
        inclusion[i] += mass * ((model >> i) & 1)
        first[i] += mass * means[i]
        second[i] += mass * (means[i] ** 2 + (d[i] * d[i] * adjugate[i][i]) / determinant)
      }
      for (let i = 0; i < scales.length; i++) {
        first[3 + i] += mass * scales[i]
        second[3 + i] += mass * scales[i] ** 2
      }
    }
  }
  const exact = { inclusion: [...inclusion].map((sum) => sum / total), mean: [], sd: [] }
  for (let i = 0; i < 3 + scaleCount; i++) {
    const at = i < 3 ? i : centre.length + i - 3
    exact.mean[at] = first[i] / total
    exact.sd[at] = Math.sqrt(second[i] / total - exact.mean[at] ** 2)
  }
  return exact
}
