import { describe, expect, test } from 'vitest'
import { bernoulli, betaBernoulli } from '../../../engine/priors/inclusion'
import { NormalSlab } from '../../../engine/priors/slab'
import { fitApproximation } from '../../../engine/sampler/approximation/fit'
import { warmUp } from '../../../engine/sampler/warm-up/warm-up'
import { enumerate, gaussianModel, sharedMeanSlab } from '../../support/gaussian'
import { expectPosterior, sample } from '../../support/sampling'

const model = gaussianModel()
const factorial = (n) => (n > 1 ? n * factorial(n - 1) : 1)
const independent = (size) => 0.4 ** size * 0.6 ** (6 - size)
/** B(2 + k, 3 + 6 − k), up to a constant. */
const sizeDependent = (size) => factorial(1 + size) * factorial(8 - size)

const priors = {
  'Bernoulli and Normal': [bernoulli(0.4), new NormalSlab(0.5), enumerate(model, independent, 0.25)],
  'Beta-Bernoulli and Normal': [betaBernoulli(2, 3, 6), new NormalSlab(0.3), enumerate(model, sizeDependent, 0.09)],
  'a slab whose density at zero moves': [
    bernoulli(0.4),
    sharedMeanSlab(0.04, 0.2),
    enumerate(model, independent, 0.04, 0.2),
  ],
}
const samplers = {
  'sticky events alone': { flow: 'boomerang', jumps: false },
  'sticky events and jumps': { flow: 'boomerang', jumps: true },
  'jumps and the Metropolis step': { flow: 'metropolis', jumps: true },
  'jumps in parts of blocks': { flow: 'metropolis', jumps: true, batchesPerSweep: 7.5 },
}

describe.each(Object.keys(priors))('a Gaussian posterior under %s', (prior) => {
  const [inclusion, slab, exact] = priors[prior]
  const target = { model, inclusion, slab }

  // Warm-up would fit this model exactly, and leave reflections and corrections nothing to do.
  test.each(Object.keys(samplers))('is sampled exactly by %s, with a Q that is wrong on purpose', (sampler) => {
    const tuned = warmUp(target, { method: 'auto', jumps: true, seed: 1 })
    const wrong = gaussianModel({ stretch: 0.85, shift: 0.25 })
    const approximation = fitApproximation({ ...target, model: wrong }, [model.start()])
    const moves = { ...tuned.moves, ...samplers[sampler] }
    const { posterior, counts } = sample(target, { ...tuned, approximation, moves }, moves.jumps ? 8000 : 90000)
    expectPosterior(posterior, exact)
    if (moves.flow === 'boomerang') {
      expect(Math.min(counts.reflections, counts.freezes, counts.unfreezes)).toBeGreaterThan(1000)
      expect(counts.boundViolations).toBe(0)
    }
    if (moves.jumps) expect(counts.jumpBatches - counts.jumpBatchesAccepted).toBeGreaterThan(1000)
    else expect(counts.jumpBatches).toBe(0)
  })

  test.each(Object.keys(samplers))('is sampled exactly by %s, with two effects left to tail jumps', (sampler) => {
    const tuned = warmUp(target, { method: 'auto', jumps: true, seed: 1 })
    const approximation = fitApproximation(target, [Float64Array.from(model.centre)], [2, 5])
    const moves = { ...tuned.moves, ...samplers[sampler] }
    expectPosterior(sample(target, { ...tuned, approximation, moves }, moves.jumps ? 24000 : 90000).posterior, exact)
  })

  test.each(['auto', 'boomerang'])('is sampled exactly by %s after its own warm-up', (method) => {
    const tuning = warmUp(target, { method, jumps: method === 'auto', seed: 1 })
    expectPosterior(sample(target, tuning, method === 'auto' ? 4000 : 90000).posterior, exact)
  })
})

test('the reported error of an inclusion probability matches its spread over seeds', () => {
  const [inclusion, slab, exact] = priors['Bernoulli and Normal']
  const target = { model, inclusion, slab }
  const seeds = 60
  for (const choice of [
    { method: 'auto', jumps: true },
    { method: 'boomerang', jumps: false },
  ]) {
    const tuning = warmUp(target, { ...choice, seed: 1 })
    let squaredZ = 0
    for (let seed = 0; seed < seeds; seed++) {
      const { posterior } = sample(target, tuning, 1024, seed)
      exact.inclusion.forEach((share, effect) => {
        const { mean, meanMcse } = posterior.inclusion(effect)
        squaredZ += ((mean - share) / meanMcse) ** 2 / (6 * seeds)
      })
    }
    // The root mean square of 360 z-scores has a standard error of 1 / √720 = 0.037.
    expect(Math.abs(Math.sqrt(squaredZ) - 1), choice.method).toBeLessThan(4 * 0.037)
  }
})
