import { expect, test } from 'vitest'
import { Random } from '../../../engine/math/random'
import { centralities } from '../../../engine/posterior/centrality'
import { columnOf, drawTable } from '../../../engine/posterior/draw-table'
import { checkStatistic, correlation, isOutside } from '../../../engine/posterior/predictive-check'
import { slabDensity } from '../../../engine/posterior/slab-density'
import { countStructures, hasLeadingStructure } from '../../../engine/posterior/structures'

const tableOf = (...draws) => drawTable(draws[0].map(String), [draws.map((draw) => Float32Array.from(draw))])
const ends = [
  { source: 0, target: 1 },
  { source: 0, target: 2 },
  { source: 1, target: 2 },
]
const mediansOf = (graph) =>
  Object.fromEntries(
    centralities(tableOf([1, -2, 4]), { ends, ...graph }).map(({ measure, nodes }) => [
      measure,
      nodes.map(({ median }) => median),
    ]),
  )

test('a table thins every chain alike', () => {
  const chains = [0, 100].map((start) => Array.from({ length: 7 }, (_, at) => Float32Array.of(start + at, -at)))
  expect([...columnOf(drawTable(['a', 'b'], chains), 0)]).toHaveLength(14)
  expect([...columnOf(drawTable(['a', 'b'], chains, 14), 0)]).toEqual([1, 3, 5, 101, 103, 105])
})

test('centrality is what one counts by hand', () => {
  expect(mediansOf({ groups: ['a', 'a', 'b'], directed: false })).toEqual({
    strength: [3, 5, 6],
    influence: [-1, 5, 2],
    'bridge-strength': [2, 4, 6],
    'bridge-influence': [-2, 4, 2],
  })
  expect(mediansOf({ groups: ['a', undefined, undefined], directed: true })).toEqual({
    strength: [3, 4, 0],
    'in-strength': [0, 1, 6],
    influence: [-1, 4, 0],
  })
})

test('the interval of a centrality comes from whole draws', () => {
  // The two edges of node 0 stand in for each other, so its strength is certain though neither edge is.
  const draws = Array.from({ length: 100 }, (_, at) => (at % 2 ? [1, 0, 0] : [0, 1, 0]))
  const [{ nodes }] = centralities(tableOf(...draws), {
    ends,
    groups: [undefined, undefined, undefined],
    directed: false,
  })
  expect(nodes.slice(0, 2)).toMatchObject([
    { lower: 1, upper: 1 },
    { lower: 0, upper: 1 },
  ])
})

test('structures are counted by their effects alone', () => {
  expect(countStructures(tableOf([1, 0, 7], [0, 0, 8], [-2, 0, 0], [3, 1, 9]), 2)).toEqual({
    top: [
      { effects: [0], visits: 2 },
      { effects: [], visits: 1 },
      { effects: [0, 1], visits: 1 },
    ],
    distinct: 3,
    draws: 4,
    sizes: [0.25, 0.5, 0.25],
  })
})

test('a few repeated draws make no leading structure', () => {
  const leads = (visits) => hasLeadingStructure({ top: [{ visits }], draws: 2000 })
  expect([leads(12), leads(20)]).toEqual([false, true])
})

test('the density of the slab leaves out the spike', () => {
  const random = Random.seeded(1)
  const density = slabDensity(Float32Array.from({ length: 8000 }, (_, at) => (at % 2 ? 0 : 3 + random.normal())))
  // With 4,000 draws and a bandwidth of 0.17 the standard error is at most 0.013, and the bias 0.006.
  for (const { x, y } of density)
    expect(Math.abs(y - Math.exp(-((x - 3) ** 2) / 2) / Math.sqrt(2 * Math.PI))).toBeLessThan(0.05)
  expect(density).toHaveLength(121)
  expect(slabDensity(Float32Array.of(0, 0, 1))).toEqual([])
})

test('a correlation uses the rows that have both values', () => {
  expect(correlation(Float64Array.of(1, 2, NaN, 3, 9), Float64Array.of(1, 3, 5, 2, NaN))).toBeCloseTo(0.5, 12)
})

test('the simulated range misses 1 in 20 values from the same distribution', () => {
  const random = Random.seeded(2)
  const trials = 8000
  let misses = 0
  for (let trial = 0; trial < trials; trial++) {
    misses += isOutside(
      checkStatistic(
        random.normal(),
        Array.from({ length: 20 }, () => random.normal()),
      ),
    )
  }
  expect(Math.abs(misses / trials - 0.05)).toBeLessThan(4 * Math.sqrt((0.05 * 0.95) / trials))
})
