import { describe, expect, test } from 'vitest'
import { Random } from '../../../engine/math/random'
import { svgOf } from '../../../engine/documents/svg'
import { figuresOf } from '../../../engine/report/figures/catalogue'
import { comparisonFigure } from '../../../engine/report/figures/comparison'
import { effectPosteriorFigure } from '../../../engine/report/figures/effect-posterior'
import { liveDrawing } from '../../../engine/drawing/live'
import { withPlaces } from '../../../engine/drawing/layout/arrangements'
import { distanceToPill } from '../../../engine/drawing/layout/route'
import { sensitivitySpecs, withSensitivity } from '../../../engine/report/sensitivity'
import { paletteFor } from '../../../engine/drawing/style'
import { bayesFactorAt, captionOf, drawnSvg, HOSTILE_NAMES, lookOf, madeUpReport } from '../../support/reports'
import { readNetwork, readStrokes, readTexts, textFaults } from '../../support/svg'

const WORDS = 'Worrying Much more than I want, about WHATEVER comes to mind in the middle of a working day'

function randomReport(count, { edgesPerItem = 3, longest = 9, groups = 0, waves } = {}) {
  const random = Random.seeded(count)
  const nodes = Array.from({ length: count }, (_, node) => ({
    name: `${WORDS.slice(0, random.index(longest))}${node}`,
    group: groups > 0 ? `The scale with number ${node % groups}` : undefined,
  }))
  const effectOf = () =>
    random.uniform() < (2 * edgesPerItem) / count ? [random.normal()] : [0.01, 0.4 * random.uniform()]
  const report = madeUpReport(nodes, effectOf, waves)
  const refit = () => ({
    ...report.result,
    converged: true,
    effects: report.result.effects.map(({ inclusion }) => ({
      bayesFactor: bayesFactorAt(inclusion * random.uniform() ** 0.1),
    })),
  })
  return withSensitivity(report, sensitivitySpecs(report.result.spec).map(refit))
}

const wordsOf = (svg) =>
  readTexts(svg)
    .map(({ text }) => text)
    .join(' ')

describe('the network', () => {
  const weights = { '0,1': [0.4], '0,2': [-0.2], '2,3': [0.9, 0.49], '1,2': [5000, 1, { hasMean: false, median: 0.3 }] }
  const report = madeUpReport(['a<b>', '{c|d} & e', 'é', 'lone'], (...pair) => weights[pair])

  test('shows the likely edges, by sign and size, under any names', () => {
    expect(readNetwork(drawnSvg(report, 'network'))).toEqual({
      nodes: ['a<b>', '{c|d} & e', 'é', 'lone'],
      edges: [
        { from: 'a<b>', to: 'é', sign: -1, width: expect.closeTo(6), dashed: true },
        { from: '{c|d} & e', to: 'é', sign: 1, width: expect.closeTo(9), dashed: false },
        { from: 'a<b>', to: '{c|d} & e', sign: 1, width: 12, dashed: false },
      ],
    })
  })

  test('follows the threshold, and says which missing lines are not evidence of absence', () => {
    expect(wordsOf(drawnSvg(report, 'network'))).not.toMatch(/drawn/i)
    expect(captionOf(report, 'network')).toContain(
      'Not drawn: 1 with inconclusive evidence, 2 with strong evidence of absence.',
    )
    expect(readNetwork(drawnSvg(report, 'network', { threshold: 0.4 })).edges).toHaveLength(4)
  })

  test('takes the sign from the draws where the median is zero', () => {
    const unlimited = madeUpReport(['a', 'b'], () => [-40, 0.55, { hasMean: false, median: 0 }])
    expect(readNetwork(drawnSvg(unlimited, 'network')).edges).toMatchObject([{ sign: -1, width: 0.5 }])
  })

  test('says so if the run did not converge', () => {
    const unfinished = { ...report, result: { ...report.result, converged: false } }
    for (const name of figuresOf(report).keys()) expect(drawnSvg(unfinished, name)).toContain('provisional')
    expect(drawnSvg(report, 'network')).not.toContain('provisional')
  })

  test('keeps its nodes where an earlier run on nearly the same items had them', () => {
    const first = randomReport(10)
    const second = madeUpReport(first.result.items.slice(1).reverse(), () => [0.3])
    const arrangements = withPlaces([], 'force', first.result.items, first.places)
    const sharesOf = (of, changes) => {
      const { area, nodes } = figuresOf(of).get('network')(lookOf(changes)).handles
      return Object.fromEntries(nodes.map(({ tip, x, y }) => [tip.split('\n')[0], [x / area.width, y / area.height]]))
    }
    const before = sharesOf(first)
    const furthest = (shares) =>
      Math.max(...Object.entries(shares).map(([name, [x, y]]) => Math.hypot(x - before[name][0], y - before[name][1])))
    expect(furthest(sharesOf(second, { arrangements }))).toBeLessThan(0.02)
    expect(furthest(sharesOf(second))).toBeGreaterThan(0.2)
  })

  test('repeats its layout', () => {
    expect(drawnSvg(randomReport(17), 'network')).toBe(drawnSvg(randomReport(17), 'network'))
  })

  test('separates nodes that are all dragged to one corner', () => {
    const crowd = randomReport(30)
    const { items } = crowd.result
    const corner = items.map(() => ({ x: 1, y: 1 }))
    const arrangements = withPlaces([], 'force', items, corner)
    expect(textFaults(drawnSvg(crowd, 'network', { arrangements }))).toEqual([])
  })

  test.each([
    [17, 'force'],
    [17, 'circle'],
    [30, 'force'],
    [30, 'circle'],
    [30, 'grouped'],
    [50, 'force'],
  ])('of %d items in the %s layout has no edge behind a node', (count, layout) => {
    const figure = figuresOf(randomReport(count, { edgesPerItem: 4, groups: 4 })).get('network')(lookOf({ layout }))
    const { origin, nodes } = figure.handles
    const pills = nodes.map((node) => ({ ...node, x: node.x + origin.x, y: node.y + origin.y }))
    const strokes = readStrokes(svgOf(figure))
    expect(strokes.length).toBeGreaterThan(3 * count)
    const behind = strokes.filter(({ at }) => {
      const others = pills.filter((pill) => [0, 1].every((end) => distanceToPill(at(end), pill) > 0))
      return Array.from({ length: 200 }, (_, step) => at(step / 200)).some((point) =>
        others.some((pill) => distanceToPill(point, pill) < 0),
      )
    })
    expect(behind).toHaveLength(0)
  })
})

describe('a panel', () => {
  const weights = { '0,1': [0.3], '1,0': [-0.15], '2,0': [0.2] }
  const report = madeUpReport(['x', 'y', 'z'], (...pair) => weights[pair], ['1', '2', '3'])
  const arrowsOf = (name) =>
    readNetwork(drawnSvg(report, name)).edges.map(({ from, to, sign }) => `${from}>${to} ${sign}`)

  test('has arrows from cause to effect, between each wave and the next', () => {
    const arrows = ['y>x -1', 'z>x 1', 'x>y 1']
    expect(arrowsOf('network')).toEqual(arrows)
    expect(arrowsOf('path-diagram')).toEqual([...arrows, ...arrows])
    for (const { at, tip } of readStrokes(drawnSvg(report, 'path-diagram'))) expect(tip.x).toBeGreaterThan(at(0).x)
    expect(wordsOf(drawnSvg(report, 'forest'))).toMatch(/x → y z → x y → x/)
  })

  test('keeps apart the arrows that run both ways', () => {
    const [back, , forth] = readStrokes(drawnSvg(report, 'network')).map(({ at }) => at(0.5))
    expect(Math.hypot(back.x - forth.x, back.y - forth.y)).toBeGreaterThan(15)
  })
})

test('the five categories of evidence each look different, in greyscale too', () => {
  const inclusions = [0.99, 0.85, 0.5, 0.15, 0.01]
  const report = madeUpReport(
    ['a', 'b', 'c', 'd', 'e', 'f'],
    (source, target) => source === 0 && [0.1, inclusions[target - 1]],
  )
  for (const greyscale of [false, true]) {
    const svg = drawnSvg(report, 'evidence-network', { greyscale, evidenceShown: ['for', 'neither', 'against'] })
    const styles = [...svg.matchAll(/<path d="M[^"]*C[^"]*"([^>]*)>/g)].map(([, style]) =>
      style.replace(/stroke="[^"]*"/, ''),
    )
    expect(new Set(styles).size).toBe(5)
  }
  expect(captionOf(report, 'evidence-network')).toContain('No line: Absent, BF ≤ 1/10 (11).')
  expect(readTexts(drawnSvg(report, 'evidence-matrix')).filter(({ text }) => text === '?')).toHaveLength(2)
})

test('the forest plot gives an unsettled effect the interval that it has if present', () => {
  const report = madeUpReport(['a', 'b'], () => [3, 0.7, { lower: 0, upper: 0 }])
  const ticks = readTexts(
    drawnSvg(
      { ...report, result: { ...report.result, effects: [{ ...report.result.effects[0], mean: 0 }] } },
      'forest',
    ),
  )
  expect(ticks.map(({ text }) => text)).toEqual(expect.arrayContaining(['3.0', '95% interval if it is present']))
})

test('a greyscale figure has no colour, and names thirteen groups by letter', () => {
  const report = randomReport(26, { groups: 13 })
  for (const name of figuresOf(report).keys()) {
    const colours = drawnSvg(report, name, { greyscale: true }).match(/#[\da-f]{6}/g)
    expect(colours.filter((colour) => !/^#(..)\1\1$/.test(colour))).toEqual([])
  }
  // Two members and the legend.
  expect(readTexts(drawnSvg(report, 'network')).filter(({ text }) => text === 'M')).toHaveLength(3)
})

test.each([
  ['2 items without an edge', () => madeUpReport(['a', 'b'], () => undefined), ['single']],
  ['5 items with hostile names', () => madeUpReport(HOSTILE_NAMES, (source) => [source - 1.5]), ['single', 'double']],
  ['17 items', () => randomReport(17, { groups: 3 }), ['single', 'middle']],
  ['50 items with long names', () => randomReport(50, { longest: 90, groups: 13 }), ['single']],
  ['50 items with short names', () => randomReport(50, { longest: 4, groups: 5 }), ['double']],
  ['a panel of 2', () => randomReport(2, { waves: ['1', '2', '3', '4'] }), ['single', 'double']],
  [
    'a long panel of 8',
    () => randomReport(8, { longest: 40, groups: 2, waves: [...'abcdefghij'].map((wave) => `the wave ${wave}`) }),
    ['single'],
  ],
])('no label overlaps or clips with %s', (_, make, widths) => {
  const report = make()
  const named = { name: WORDS, report }
  for (const width of widths) {
    const figures = [
      ...[...figuresOf(report).values()].map((draw) => draw(lookOf({ width }))),
      ...['circle', 'grouped'].map((layout) => figuresOf(report).get('network')(lookOf({ width, layout }))),
      effectPosteriorFigure(report, lookOf({ width }), 0),
      comparisonFigure(named, named, lookOf({ width })),
    ]
    for (const figure of figures) {
      const svg = svgOf(figure)
      expect(svg).not.toMatch(/NaN|undefined|Infinity/)
      expect.soft(textFaults(svg), `${figure.title} at the ${width} width`).toEqual([])
    }
  }
})

test('a long name goes to the key, whole', () => {
  const words = wordsOf(
    drawnSvg(
      madeUpReport([WORDS, { name: 'q2', label: `${WORDS}?` }, { name: 'q3', label: 'Sad' }], () => [1]),
      'network',
    ),
  )
  expect(words).toMatch(/^\[1\] q2 q3 /)
  expect(words).toContain(`[1] ${WORDS} q2 ${WORDS}?`)
})

test.each([
  [30, undefined],
  [6, ['1', '2']],
])('the live sketch of %d nodes is legible in a small space', (count, waves) => {
  const { result } = randomReport(count, { waves })
  const drawing = liveDrawing(
    result.items ?? result.variables,
    result.effects,
    !!waves,
    { width: 420, height: 260 },
    paletteFor(false),
  )
  expect(textFaults(svgOf(drawing))).toEqual([])
  expect(readStrokes(svgOf(drawing))).toHaveLength(result.effects.filter(({ inclusion }) => inclusion >= 0.25).length)
})
