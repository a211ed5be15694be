import { beforeAll, describe, expect, test } from 'vitest'
import { packedLength } from '../../../engine/math/packed'
import { bernoulli, betaBernoulli } from '../../../engine/priors/inclusion'
import { createSlab } from '../../../engine/priors/registry'
import { fitApproximation } from '../../../engine/sampler/approximation/fit'
import { isSticky } from '../../../engine/sampler/sampler'
import { dimensionOf } from '../../../engine/sampler/target'
import { warmUp } from '../../../engine/sampler/warm-up/warm-up'
import { TRIANGLE, asOneTerm, enumerate, gaussianModel } from '../../support/gaussian'
import { SAMPLERS, expectPosterior, isStickyAlone, sample } from '../../support/sampling'
import { cauchyMixture, exactUnderMixture, nodeScaleMixture } from '../../support/scale-mixture'

const AUTO = { method: 'auto', jumps: true, seed: 1 }
const factorial = (n) => (n > 1 ? n * factorial(n - 1) : 1)
const independent = (effects) => (size) => 0.4 ** size * 0.6 ** (effects - size)
/** B(2 + k, 3 + d − k), up to a constant. */
const sizeDependent = (effects) => (size) => factorial(1 + size) * factorial(2 + effects - size)

const priors = {
  'Bernoulli and Normal': {
    shape: 'six',
    inclusion: bernoulli(0.4),
    slab: { type: 'normal', sd: 0.3 },
    solve: (model) => enumerate(model, independent(6), 0.09),
  },
  'Beta-Bernoulli and exchangeable': {
    shape: 'six',
    inclusion: betaBernoulli(2, 3, 6),
    slab: { type: 'exchangeable', sd: 0.3, correlation: 0.75 },
    solve: (model) => enumerate(model, sizeDependent(6), 0.09 * 0.25, 0.09 * 0.75),
  },
  'Bernoulli and Cauchy': {
    shape: 'triangle',
    inclusion: bernoulli(0.4),
    slab: { type: 'cauchy', scale: 0.2 },
    solve: (model) => exactUnderMixture(model, independent(3), cauchyMixture(0.2)),
  },
  'Beta-Bernoulli and node-scale': {
    shape: 'triangle',
    inclusion: betaBernoulli(2, 3, 3),
    slab: { type: 'node-scale', scale: 0.5, globalScale: 0.8, nodeScale: 1.5 },
    solve: (model) => exactUnderMixture(model, sizeDependent(3), nodeScaleMixture(0.5, 0.8, 1.5)),
  },
}

function targetOf({ shape, inclusion, slab }) {
  return { model: gaussianModel({ shape }), inclusion, slab: createSlab(slab, TRIANGLE) }
}

/** Under a wrong Q the Metropolis step is often refused, so it needs longer chains for the same error. */
const cyclesFor = (moves) => (isStickyAlone(moves) ? 48_000 : moves.flow === 'metropolis' ? 18_000 : 6000)

describe.each(Object.keys(priors))('a Gaussian posterior under %s', (name) => {
  const target = targetOf(priors[name])
  let exact, tuned
  beforeAll(() => {
    exact = priors[name].solve(target.model)
    tuned = warmUp(target, AUTO)
  })

  test('is sampled exactly by independence proposals, with a Q that is wrong on purpose', () => {
    const wrong = gaussianModel({ shape: priors[name].shape, stretch: 0.92, shift: 0.15 })
    const approximation = fitApproximation({ ...target, model: wrong }, [new Float64Array(dimensionOf(target))])
    const moves = { ...tuned.moves, flow: 'hamiltonian', independent: true }
    const { posterior, counts } = sample(target, { ...tuned, approximation, moves }, 12_000)
    expectPosterior(posterior, exact)
    expect(counts.jumpBatches - counts.jumpBatchesAccepted).toBeGreaterThan(5000)
    expect(counts.orbitSteps).toBeLessThan(counts.jumpBatches / 10)
  })

  test('is sampled exactly by focused jumps, with followers that are often out and a Q that is wrong on purpose', () => {
    const wrong = gaussianModel({ shape: priors[name].shape, stretch: 0.85, shift: 0.25 })
    const approximation = fitApproximation({ ...target, model: wrong }, [new Float64Array(dimensionOf(target))])
    const [effects, followers] =
      priors[name].shape === 'six'
        ? [
            [4, 0, 1, 3],
            [2, 5],
          ]
        : [[2, 0], [1]]
    const focus = { effects: Int32Array.from(effects), followers: Int32Array.from(followers) }
    const moves = { ...tuned.moves, flow: 'hamiltonian', kickStep: 0.6, focus, focusedBatches: 1.5 }
    expectPosterior(sample(target, { ...tuned, approximation, moves }, 8000).posterior, exact)
  })

  test.each([false, true])(
    'is sampled exactly under a surrogate and a Q that are wrong on purpose (kicks alone: %s)',
    (kickTestedAlone) => {
      const { shape } = priors[name]
      const wrong = (changes) => asOneTerm(gaussianModel({ shape, ...changes }))
      const model = {
        ...asOneTerm(target.model),
        likenessAt: () => ({ ...wrong({ stretch: 1.15, shift: -0.3 }), valueWork: 2e3 }),
      }
      const anchor = new Float64Array(dimensionOf(target))
      const matrix = new Float32Array(packedLength(model.dimension)).fill(0.2)
      const approximation = {
        ...fitApproximation({ ...target, model: wrong({ stretch: 0.9, shift: 0.15 }) }, [anchor]),
        surrogate: { anchor, matrix, linear: new Float64Array(model.dimension).fill(-0.3) },
      }
      const focus = {
        effects: Int32Array.from(shape === 'six' ? [4, 0, 1, 3] : [2, 0]),
        followers: Int32Array.of(shape === 'six' ? 2 : 1),
      }
      const changes = {
        flow: 'hamiltonian',
        kickStep: 0.6,
        batchesPerSweep: 2.5,
        focus,
        focusedBatches: 1.5,
        kickTestedAlone,
      }
      const moves = { ...tuned.moves, ...changes }
      const burnIn = { ...tuned.burnIn, moves }
      const { posterior, counts } = sample({ ...target, model }, { ...tuned, approximation, moves, burnIn }, 12_000)
      expectPosterior(posterior, exact)
      expect(counts.surrogateGradients).toBeGreaterThan(20 * counts.gradients)
    },
  )

  // Warm-up would fit this model exactly, and leave reflections and corrections nothing to do.
  test.each(Object.keys(SAMPLERS))('is sampled exactly by %s, with a Q that is wrong on purpose', (sampler) => {
    const wrong = gaussianModel({ shape: priors[name].shape, stretch: 0.85, shift: 0.25 })
    const approximation = fitApproximation({ ...target, model: wrong }, [new Float64Array(dimensionOf(target))])
    const moves = { ...tuned.moves, focus: undefined, ...SAMPLERS[sampler] }
    const { posterior, counts } = sample(target, { ...tuned, approximation, moves }, cyclesFor(moves))
    expectPosterior(posterior, exact)
    if (isSticky(moves.flow)) {
      expect(Math.min(counts.reflections, counts.freezes, counts.unfreezes)).toBeGreaterThan(1000)
      expect(counts.boundViolations).toBeLessThanOrEqual(0.001 * counts.thinningProposals)
    }
    if (moves.jumps) expect(counts.jumpBatches - counts.jumpBatchesAccepted).toBeGreaterThan(1000)
    else expect(counts.jumpBatches).toBe(0)
  })
})

describe('a Gaussian posterior', () => {
  const prior = priors['Beta-Bernoulli and exchangeable']
  const target = targetOf(prior)
  const exact = prior.solve(target.model)
  const tuned = warmUp(target, AUTO)

  test.each([
    ['jumps in parts of blocks', { batchesPerSweep: 7.5 }],
    ['kicks in some of the cycles', { flow: 'hamiltonian', kickShare: 0.3 }],
  ])('is sampled exactly by %s', (_name, changes) => {
    const approximation = fitApproximation({ ...target, model: gaussianModel({ stretch: 0.85 }) }, [
      target.model.start(),
    ])
    const moves = { ...tuned.moves, ...changes }
    expectPosterior(sample(target, { ...tuned, approximation, moves }, 12_000).posterior, exact)
  })

  test.each(Object.keys(SAMPLERS).filter((name) => !isStickyAlone(SAMPLERS[name])))(
    'is sampled exactly by %s, with two effects left to tail jumps',
    (sampler) => {
      const approximation = fitApproximation(target, [Float64Array.from(target.model.centre)], [2, 5])
      const moves = { ...tuned.moves, ...SAMPLERS[sampler] }
      expectPosterior(sample(target, { ...tuned, approximation, moves }, 8000).posterior, exact)
    },
  )

  test('has more precise inclusion probabilities with focused jumps than from twice the cycles without', () => {
    const largestError = (moves, cycles) => {
      const { posterior } = sample(target, { ...tuned, moves }, cycles)
      return Math.max(...exact.inclusion.map((_, effect) => posterior.inclusion(effect).meanMcse))
    }
    expect(largestError(tuned.moves, 4096)).toBeLessThan(largestError({ ...tuned.moves, focus: undefined }, 8192))
  })

  test.each([
    [{ method: 'auto', jumps: true }, 1024],
    [{ method: 'boomerang', jumps: false }, 1024],
  ])('has errors of inclusion that match their spread over seeds, under %o', (choice, cycles) => {
    const seeds = 60
    const tuning = warmUp(target, { ...choice, seed: 1 })
    let squaredZ = 0
    for (let seed = 0; seed < seeds; seed++) {
      const { posterior } = sample(target, tuning, cycles, seed)
      exact.inclusion.forEach((share, effect) => {
        const { mean, meanMcse } = posterior.inclusion(effect)
        squaredZ += ((mean - share) / meanMcse) ** 2 / (6 * seeds)
      })
    }
    // The root mean square of 360 z-scores has a standard error of 1 / √720 = 0.037.
    expect(Math.abs(Math.sqrt(squaredZ) - 1)).toBeLessThan(4 * 0.037)
  })
})
