import { expect, test } from 'vitest'
import { Random } from '../../../engine/math/random'
import { expectWithinError } from '../../support/sampling'

function expectShare(count, draws, exact, name) {
  expectWithinError(count / draws, exact, Math.sqrt((exact * (1 - exact)) / draws), name)
}

test('normal draws have the right tails on both sides, beyond the ziggurat too', () => {
  const random = Random.seeded(1)
  const draws = Float64Array.from({ length: 4e6 }, () => random.normal())
  const tails = { 0: 0.5, 0.2: 0.42074029, 1: 0.15865525, 2: 0.02275013, 3: 0.0013499, 3.5: 0.00023263, 4: 0.00003167 }
  for (const [cut, exact] of Object.entries(tails)) {
    const limit = Number(cut)
    expectShare(draws.filter((x) => x > limit).length, draws.length, exact, `above ${cut}`)
    expectShare(draws.filter((x) => x < -limit).length, draws.length, exact, `below −${cut}`)
  }
})

test('every order of three is equally likely', () => {
  const random = Random.seeded(1)
  const order = new Int32Array(3)
  const counts = {}
  for (let draw = 0; draw < 60_000; draw++) {
    random.permutation(order, 3)
    counts[order.join()] = (counts[order.join()] ?? 0) + 1
  }
  expect(Object.keys(counts)).toHaveLength(6)
  for (const [name, count] of Object.entries(counts)) expectShare(count, 60_000, 1 / 6, name)
})

test('a weighted index follows its weights, and is never one of weight zero', () => {
  const random = Random.seeded(1)
  const weights = [0, 1, 0, 3, 0]
  const counts = weights.map(() => 0)
  for (let draw = 0; draw < 40_000; draw++) counts[random.weightedIndex(weights, 5, 4)]++
  weights.forEach((weight, index) => expectShare(counts[index], 40_000, weight / 4, `index ${index}`))
})

test('a stored state continues its stream, and seeds and streams all differ', () => {
  const random = Random.seeded(3, 2)
  random.normal()
  expect(new Random(JSON.parse(JSON.stringify(random.state))).normal()).toBe(random.normal())
  const firsts = [0, 1, 2, -1, 2 ** 32, 2 ** 32 + 1].flatMap((seed) =>
    [0, 1, 2].map((stream) => Random.seeded(seed, stream).uniform()),
  )
  expect(new Set(firsts).size).toBe(18)
})
