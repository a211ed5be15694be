import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { Random } from '../../../engine/math/random'
import { effectsCsv } from '../../../engine/report/effects-csv'
import { formatBayesFactor, formatFixed } from '../../../engine/report/format'
import { clearance } from '../../../engine/report/geometry'
import { networkFigure } from '../../../engine/report/network-figure'
import { networkSvg } from '../../../engine/report/network-svg'
import { readNetwork } from '../../support/svg'

function resultOf(names, effects) {
  const bayesFactor = { relation: '>', value: 100, logMcse: null, evidence: 'present' }
  return {
    n: 100,
    converged: true,
    items: names.map((name) => ({ name })),
    effects: effects.map(([from, to, mean, more]) => ({
      from,
      to,
      mean,
      inclusion: 1,
      hasMean: true,
      bayesFactor,
      ...more,
    })),
  }
}

function randomResult(items, edgesPerItem) {
  const random = Random.seeded(items)
  const names = Array.from({ length: items }, (_, item) => `${'item name'.slice(random.index(9))} ${item}`)
  const pairs = names.flatMap((from, at) => names.slice(at + 1).map((to) => [from, to, random.normal()]))
  return resultOf(
    names,
    pairs.filter(() => random.uniform() < (2 * edgesPerItem) / items),
  )
}

test('the figure shows the likely edges, by sign and size, under any names', () => {
  const names = ['a<b>', '{c} & d', 'é', 'lone']
  const result = resultOf(names, [
    ['a<b>', '{c} & d', 0.4],
    ['a<b>', 'é', -0.2],
    ['é', 'lone', 0.9, { inclusion: 0.49 }],
    ['{c} & d', 'é', 5000, { hasMean: false, median: 0.3 }],
  ])
  expect(readNetwork(networkSvg(networkFigure(result)))).toEqual({
    nodes: names,
    edges: [
      { from: 'a<b>', to: 'é', sign: -1, width: 4.5, dashed: true },
      { from: '{c} & d', to: 'é', sign: 1, width: expect.closeTo(6.75), dashed: false },
      { from: 'a<b>', to: '{c} & d', sign: 1, width: 9, dashed: false },
    ],
  })
})

test('a network without edges says so', () => {
  const svg = networkSvg(networkFigure(resultOf(['a', 'b'], [['a', 'b', 0, { inclusion: 0.1 }]])))
  expect(readNetwork(svg)).toEqual({ nodes: ['a', 'b'], edges: [] })
  expect(svg).toContain('No edge has an inclusion probability above 0.5')
  expect(svg).not.toContain('NaN')
})

test.each([2, 5, 17, 50, 100])('%d nodes neither overlap nor leave the figure, and their layout repeats', (items) => {
  const figure = networkFigure(randomResult(items, 3))
  figure.nodes.forEach(({ x, y, width, height }, at) => {
    expect(
      Math.min(x - width / 2, figure.width - x - width / 2, y - height / 2, figure.legendY - y - height / 2),
    ).toBeGreaterThan(0)
    for (const other of figure.nodes.slice(0, at)) {
      const gapX = Math.abs(x - other.x) - (width + other.width) / 2
      expect(Math.max(gapX, Math.abs(y - other.y) - (height + other.height) / 2)).toBeGreaterThan(0)
    }
  })
  expect(networkFigure(randomResult(items, 3))).toEqual(figure)
})

test.each([10, 14, 17])('no edge passes behind a node in a sparse network of %d items', (items) => {
  const { nodes, edges } = networkFigure(randomResult(items, 2))
  for (const { source, target } of edges) {
    const others = nodes.filter((_, node) => node !== source && node !== target)
    expect(Math.min(...others.map((node) => clearance(node, node, nodes[source], nodes[target])))).toBeGreaterThan(0)
  }
})

test('the CSV keeps numbers as they are, marks a bound, and holds no formula', () => {
  const { data } = Papa.parse(effectsCsv(resultOf([], [['=1+1', 'a, "b"', -0.123456789]])), { header: true })
  expect(data[0]).toMatchObject({ from: "'=1+1", to: 'a, "b"', mean: '-0.123456789', bayesFactorIs: 'lower bound' })
})

test('rounding gives no negative zero, and carries no Bayes factor over a cut', () => {
  expect(formatFixed(-0.0001)).toBe('0.000')
  expect([9.98, 12.34, 0.01234].map((value) => formatBayesFactor({ relation: '=', value }))).toEqual([
    '9.980',
    '12',
    '0.012',
  ])
})
