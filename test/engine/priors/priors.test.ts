import { describe, expect, test } from 'vitest'
import { Random } from '../../../engine/math/random'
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
