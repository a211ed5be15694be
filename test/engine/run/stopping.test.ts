import { expect, test } from 'vitest'
import { assessConvergence, shortfalls } from '../../../engine/run/stopping'
import { autoregression, posteriorOfChains } from '../../support/histories'

const coin = (random) => () => (random.uniform() < 0.5 ? 1 : 0)

test.each([
  ['an error above the precision', 512, coin, /Monte Carlo error/],
  ['chains that each stay in a model of their own', 4096, (_random, chain) => () => chain % 2, /chains disagree/],
  [
    'weights that differ between chains',
    4096,
    (random, chain) => autoregression(random, 0, chain / 4),
    /chains disagree/,
  ],
  ['an included effect that moves slowly', 2048, (random) => autoregression(random, 0.95), /effective sample size/],
  ['chains too short to have seen a switch', 64, () => () => 0, /too short/],
])('a run goes on with %s', (_name, cycles, start, reason) => {
  const convergence = assessConvergence(posteriorOfChains(cycles, start), 0.01)
  expect(convergence.converged).toBe(false)
  expect(convergence.fraction).toBeLessThan(1)
  expect(shortfalls(convergence, 0.01).join()).toMatch(reason)
})

test('a run stops once it is precise enough, and knows how far it is before that', () => {
  // 16,384 fair coins have an error of 1/256.
  const posterior = posteriorOfChains(4096, coin)
  expect(assessConvergence(posterior, 0.01)).toMatchObject({ converged: true, fraction: 1 })
  expect(assessConvergence(posterior, 1 / 512).fraction).toBeCloseTo(0.25, 1)
})
