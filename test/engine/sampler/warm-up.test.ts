import { expect, test } from 'vitest'
import { bernoulli } from '../../../engine/priors/inclusion'
import { NormalSlab } from '../../../engine/priors/independent-slabs'
import { warmUp } from '../../../engine/sampler/warm-up/warm-up'
import { gaussianModel } from '../../support/gaussian'
import { SAMPLERS, sample } from '../../support/sampling'

const flowFor = (model) =>
  warmUp({ model, inclusion: bernoulli(0.5), slab: new NormalSlab(1) }, { method: 'auto', jumps: true, seed: 1 }).moves
    .flow

test('auto takes the Metropolis step where Q fits', () => {
  expect(flowFor(gaussianModel())).toBe('metropolis')
})

test('auto adds kicks where Q fits so badly that the Metropolis step crawls', () => {
  // One term of many standard normal parameters, whose curvature is reported as half or twice what it is.
  const dimension = 201
  const model = {
    effectCount: 1,
    dimension,
    quantityCount: dimension,
    terms: [{ effects: Int32Array.of(0), nuisanceStart: 1, nuisanceCount: dimension - 1 }],
    valueWork: 1e6,
    unlimitedEffects: [],
    start: () => new Float64Array(dimension),
    termValue: (_term, position) => position.reduce((total, x) => total + (x * x) / 2, 0),
    gradient({ position }, out, direction) {
      out.set(position)
      return direction?.reduce((total, v) => total + v * v, 0) ?? 0
    },
    addTermCurvature(_term, _position, out) {
      for (let at = 0; at < dimension; at++) out[at * dimension + at] += at % 2 ? 0.5 : 2
    },
  }
  expect(flowFor(model)).toBe('hamiltonian')
})

test.each(Object.keys(SAMPLERS))('nothing adapts once the chains of %s have started', (name) => {
  const target = { model: gaussianModel(), inclusion: bernoulli(0.5), slab: new NormalSlab(1) }
  const tuned = warmUp(target, { method: 'auto', jumps: true, seed: 1 })
  // Off their tuned values, so that any adaptation would have reason to move them.
  const untuned = { batchesPerSweep: 5, cellWidth: 0.1, orbitAngles: Float64Array.of(0.2, 0.2, 0.2) }
  const tuning = { ...tuned, moves: { ...tuned.moves, ...untuned, ...SAMPLERS[name] } }
  const before = structuredClone(tuning)
  sample(target, tuning, 64)
  expect(tuning).toEqual(before)
})
