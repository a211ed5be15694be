import { describe, expect, test } from 'vitest'
import { MISSING_SCORE } from '../../../engine/data/ordinal-dataset'
import { Random } from '../../../engine/math/random'
import { dot } from '../../../engine/math/vectors'
import { modelValue } from '../../../engine/models/model'
import { OmrfModel } from '../../../engine/models/omrf/model'

const CATEGORIES = [2, 5, 3, 4]

describe.each([0, 0.1])('the split of a network with a share of %d missing', (missing) => {
  const random = Random.seeded(3)
  const scores = CATEGORIES.map((count) =>
    Uint8Array.from({ length: 30 }, () => (random.uniform() < missing ? MISSING_SCORE : random.index(count))),
  )
  const model = new OmrfModel(scores, CATEGORIES)
  const vector = (size) => Float64Array.from({ length: model.dimension }, () => size * random.normal())
  const anchor = vector(0.3)
  const split = model.splitAt(anchor)
  const factors = CATEGORIES.flatMap((_, item) =>
    Array.from({ length: split.factorsPerTerm }, (_, person) => [item, person]),
  )
  const remainderGradient = ([item, person], offset, out = new Float64Array(model.dimension)) => {
    split.steepness(item, person, offset, 0)
    split.addRemainderGradient(out)
    return out
  }

  test('adds up to the potential and its gradient', () => {
    const offset = vector(0.5)
    const state = { position: anchor.map((x, at) => x + offset[at]), included: new Uint8Array(6).fill(1) }
    const gap = (position) => modelValue(model, position) - modelValue(split.surrogate, position)
    const remainders = factors.reduce((total, [item, person]) => total + split.remainder(item, person, offset), 0)
    expect(Math.abs(remainders)).toBeGreaterThan(1)
    expect(gap(state.position) - gap(anchor)).toBeCloseTo(remainders, 4)

    const [whole, parts] = [vector(0), vector(0)]
    model.gradient(state, whole)
    split.surrogate.gradient(state, parts)
    for (const factor of factors) remainderGradient(factor, offset, parts)
    whole.forEach((slope, at) => expect(parts[at]).toBeCloseTo(slope, 8))
  })

  test.each([0.01, 0.3, 5])('has bounds that hold for every factor, at offsets of size %d', (size) => {
    let closest = 0
    for (let trial = 0; trial < 60; trial++) {
      const [offset, direction] = [vector(size), vector(1)]
      for (const [item, person] of factors) {
        const spread = split.spread(item, offset)
        const steepness = split.steepness(item, person, offset, 0)
        const slope = Math.abs(dot(direction, remainderGradient([item, person], offset)))
        const shares = [
          slope / (steepness * split.spread(item, direction) + 1e-14),
          steepness / split.steepnessBound(spread),
          Math.abs(split.remainder(item, person, offset)) / split.sizeBound(spread),
        ]
        closest = Math.max(closest, ...shares)
      }
    }
    expect(closest).toBeLessThanOrEqual(1 + 1e-6)
    expect(closest).toBeGreaterThan(0.9)
  })
})
