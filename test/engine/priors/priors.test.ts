import { Matrix, determinant, inverse } from 'ml-matrix'
import { describe, expect, test } from 'vitest'
import { Random } from '../../../engine/math/random'
import { dot } from '../../../engine/math/vectors'
import { createInclusionPrior, createSlab } from '../../../engine/priors/registry'
import { expectWithinError } from '../../support/sampling'

test.each([
  [{ type: 'bernoulli', probability: 0.2 }, 0.2],
  [{ type: 'beta-bernoulli', a: 1.5, b: 4 }, 1.5 / 5.5],
])('the odds of adding an effect under %o give each effect its marginal chance', (spec, chance) => {
  const effects = 9
  const prior = createInclusionPrior(spec, effects)
  const masses = [1]
  for (let size = 0; size < effects; size++)
    masses.push((masses[size] * prior.additionOdds(size) * (effects - size)) / (size + 1))
  const meanSize = masses.reduce((total, mass, size) => total + mass * size, 0) / masses.reduce((a, b) => a + b)
  expect(meanSize / effects).toBeCloseTo(chance, 12)
  expect(prior.marginalOdds).toBeCloseTo(chance / (1 - chance), 12)
})

describe.each([
  [{ type: 'cauchy', scale: 0.4 }, (x) => 0.4 / (Math.PI * (0.16 + x * x)), 0.4],
  [{ type: 'normal', sd: 0.4 }, (x) => Math.exp(-(x * x) / 0.32) / Math.sqrt(0.32 * Math.PI), 0.4 * 0.6744898],
])('the slab %o', (spec, density, quartile) => {
  const slab = createSlab(spec)

  test.each([-2, 0.1, 0.7])('has the derivatives of its density at %d', (x) => {
    const potential = (at) => -Math.log(density(at))
    const state = { position: Float64Array.of(x, 0), included: Uint8Array.of(1, 0) }
    const gradient = new Float64Array(2)
    const curvature = slab.addGradient(state, gradient, Float64Array.of(3, 0))
    const step = 1e-4
    expect(gradient[0]).toBeCloseTo((potential(x + step) - potential(x - step)) / (2 * step), 6)
    expect(curvature / 9).toBeCloseTo((potential(x + step) - 2 * potential(x) + potential(x - step)) / step ** 2, 5)
    expect(slab.value(state)).toBeCloseTo(potential(x), 12)
    expect(slab.densityAtZero(1, state)).toBeCloseTo(density(0), 12)
  })

  test('is the mixture of its Gaussians, drawn from their prior and then given the effect', () => {
    const random = Random.seeded(1)
    const prior = { mean: new Float64Array(1), precision: new Float64Array(1) }
    const draws = 100_000
    const inside = [0, 0]
    for (let draw = 0; draw < draws; draw++) {
      const position = new Float64Array(1)
      for (const included of [0, 1]) {
        slab.drawBlockPrior(Int32Array.of(0), 1, { position, included: Uint8Array.of(included) }, random, prior)
        position[0] = prior.mean[0] + random.normal() / Math.sqrt(prior.precision[0])
        if (Math.abs(position[0]) < quartile) inside[included]++
      }
    }
    for (const count of inside) expectWithinError(count / draws, 0.5, 0.5 / Math.sqrt(draws))
  })
})

const logNormal = (x, sd) => -0.5 * (x / sd) ** 2 - Math.log(sd * Math.sqrt(2 * Math.PI))
const ENDS = [
  [0, 1],
  [0, 2],
  [1, 2],
  [1, 3],
]

describe.each([
  [
    { type: 'exchangeable', sd: 0.4, correlation: 0.6 },
    (position, active) => {
      const covariance = Matrix.eye(active.length)
        .mul(0.16 * 0.4)
        .add(0.16 * 0.6)
      const x = Matrix.columnVector(active.map((effect) => position[effect]))
      return (x.dot(inverse(covariance).mmul(x)) + Math.log(determinant(covariance.mul(2 * Math.PI)))) / 2
    },
  ],
  [
    { type: 'node-scale', scale: 0.7, globalScale: 0.5, nodeScale: 2 },
    (position, active) => {
      const [tau, ...lambda] = [...position.slice(4)].map(Math.exp)
      const sdOf = (effect) => 0.7 * tau * Math.sqrt(lambda[ENDS[effect][0]] * lambda[ENDS[effect][1]])
      const scales = [tau, ...lambda].map((x, i) => -0.5 * (x / (i === 0 ? 0.5 : 2)) ** 2 + Math.log(x))
      return -[...active.map((effect) => logNormal(position[effect], sdOf(effect))), ...scales].reduce((a, b) => a + b)
    },
  ],
])('the dependent slab %o', (spec, potential) => {
  const slab = createSlab(spec, { ends: ENDS, nodeCount: 4, dimension: 4 })
  const length = 4 + (slab.scales?.count ?? 0)
  const position = Float64Array.of(0.3, 0, -0.8, 0.5, -0.4, 0.2, -1, 0.7, 0.1).slice(0, length)
  const direction = Float64Array.of(1, 0, 0.5, -2, 0.3, -1, 0.6, 0.2, 1).slice(0, length)
  const state = { position, included: Uint8Array.of(1, 0, 1, 1) }
  const along = (vector, step) =>
    potential(
      position.map((x, at) => x + step * vector[at]),
      [0, 2, 3],
    )

  test('has the value, the gradient and the curvature of its density', () => {
    expect(slab.value(state)).toBeCloseTo(along(direction, 0), 10)
    const gradient = new Float64Array(length)
    const curvature = slab.addGradient(state, gradient, direction)
    const step = 1e-4
    gradient.forEach((slope, at) => {
      const unit = position.map((_, other) => Number(other === at))
      expect(slope, `coordinate ${at}`).toBeCloseTo((along(unit, step) - along(unit, -step)) / (2 * step), 5)
    })
    expect(dot(gradient, direction)).not.toBe(0)
    expect(curvature).toBeCloseTo(
      (along(direction, step) - 2 * along(direction, 0) + along(direction, -step)) / step ** 2,
      3,
    )
  })

  test('has at zero the ratio of its densities with and without the effect, within its bound', () => {
    const density = Math.exp(potential(position, [0, 2, 3]) - potential(position, [0, 1, 2, 3]))
    expect(slab.densityAtZero(1, state)).toBeCloseTo(density, 10)
    const bounds = new Float64Array(4)
    slab.writeDensityBounds(state, bounds)
    expect(bounds[1]).toBeGreaterThan(density - 1e-12)
  })
})

test.each([
  [0.9, -1.5],
  [0.9, 0.4],
  [-0.2, 1],
  [-3, 1],
  [0.5, 0],
])('the exchangeable slab inverts the integral of its density at zero, from %d at speed %d', (start, speed) => {
  const slab = createSlab({ type: 'exchangeable', sd: 0.4, correlation: 0.6 })
  const at = (time) => ({ position: Float64Array.of(start + speed * time, 0), included: Uint8Array.of(1, 0) })
  const timeTo = (area) => slab.timeToDensityArea(area, at(0), Float64Array.of(speed, 0))
  let area = 0
  for (let step = 1; step <= 20_000; step++) {
    area += 1e-4 * slab.densityAtZero(1, at(1e-4 * (step - 0.5)))
    if (step % 4000 === 0) expect(timeTo(area)).toBeCloseTo(1e-4 * step, 4)
  }
  if (speed !== 0) expect(timeTo(2 / Math.abs(speed))).toBe(Infinity)
})
