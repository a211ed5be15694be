import { expect, test } from 'vitest'
import { estimateCost } from '../../../engine/run/cost'
import { parseSpec } from '../../../engine/run/spec'

test('the full likelihood takes longer, and each worker holds its correction', () => {
  const size = { persons: 1000, nodes: Array(100).fill(''), effects: 4950 }
  const costOf = (likelihood, cores) => estimateCost(parseSpec({ likelihood }), size, cores)
  const extraBytes = (cores) => costOf('full', cores).bytes - costOf('pseudo', cores).bytes
  expect(costOf(undefined, 2)).toEqual(costOf('pseudo', 2))
  expect(costOf('full', 2).seconds).toBeGreaterThan(1.5 * costOf('pseudo', 2).seconds)
  expect(extraBytes(1)).toBeGreaterThan(8 * size.effects ** 2)
  expect(extraBytes(2)).toBe(2 * extraBytes(1))
})
