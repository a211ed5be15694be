import { describe, expect, test } from 'vitest'
import { svgOf } from '../../../engine/documents/svg'
import { findScales } from '../../../engine/drawing/find-scales'
import { runPlaces } from '../../../engine/drawing/graph'
import { layoutFileOf, readLayoutFile, withLayoutFile } from '../../../engine/drawing/layout-file'
import { drawNetworks } from '../../../engine/drawing/networks'
import { paletteFor } from '../../../engine/drawing/style'
import { figuresOf } from '../../../engine/report/figures/catalogue'
import { graphOf } from '../../../engine/report/figures/graph-of'
import { captionOf, drawnSvg, lookOf, madeUpReport } from '../../support/reports'
import { readStrokes, readTexts, textFaults } from '../../support/svg'

const namesOf = (stems, count) => stems.flatMap((stem) => Array.from({ length: count }, (_, at) => `${stem}${at + 1}`))
const NAMES = namesOf(['dep', 'anx', 'pain'], 4)
const withinScales = (a, b) => (a >> 2 === b >> 2 ? [0.1 + 0.02 * a] : b - a === 4 && [0.05, 0.6])
const report = madeUpReport(NAMES, withinScales)
const figureOf = (of, name, changes) => figuresOf(of).get(name)(lookOf(changes))
const marksOf = (figure, type) => figure.option.graphic.filter((mark) => mark.type === type)
const fillsOf = (figure) => marksOf(figure, 'rect').flatMap(({ info, style }) => (info ? [style.fill] : []))
/** Each value by the place at which it first occurs. */
const named = (names) => names.map((name) => ({ name }))
const pattern = (values) => values.map((value) => [...new Set(values)].indexOf(value)).join('')

test.each([
  [namesOf(['A', 'C'], 3), 'A A A C C C'],
  [namesOf(['phq9_', 'gad7_'], 3).map((name) => `${name}_T1`), 'phq9 phq9 phq9 gad7 gad7 gad7'],
  ['dep_sad dep_low dep_guilt anx_fear anx_tense anx_worry age'.split(' '), 'dep dep dep anx anx anx -'],
  [
    namesOf(['q'], 6).map((name, at) => ({ name, label: `${at < 3 ? 'Sleep' : 'Mood'}: item` })),
    'Sleep Sleep Sleep Mood Mood Mood',
  ],
  [namesOf(['q'], 6), '- - - - - -'],
  ['intrusion dreams flash upset'.split(' '), '- - - -'],
])('the scales of %j are %s', (items, scales) => {
  const found = findScales(items.map((item) => (item.name ? item : { name: item })))
  expect(found.map((scale) => scale ?? '-').join(' ')).toBe(scales)
})

describe('the colour of a node', () => {
  test('is its scale’s, which the user can change or clear', () => {
    expect(pattern(fillsOf(figureOf(report, 'network')))).toBe('000011112222')
    expect(captionOf(report, 'network')).toContain('as read from their names')
    const scales = [
      { name: 'dep4', scale: 'anx' },
      { name: 'pain1', scale: '' },
    ]
    expect(pattern(fillsOf(figureOf(report, 'network', { scales })))).toBe('000111112333')
  })

  test('is its cluster’s under the block prior, unless the user prefers scales', () => {
    const clustering = { clusters: [NAMES.slice(0, 6), NAMES.slice(6)] }
    const clustered = { ...report, result: { ...report.result, clustering } }
    expect(pattern(fillsOf(figureOf(clustered, 'network')))).toBe('000000111111')
    expect(pattern(fillsOf(figureOf(clustered, 'network', { colourBy: 'scales' })))).toBe('000011112222')
  })
})

test('the layout sets scales apart only if the edges bear them out', () => {
  const unnamed = [...'abcdefghijkl']
  const placesOf = (names, effectOf) => runPlaces(graphOf(madeUpReport(names, effectOf)))
  const acrossScales = (a, b) => a % 4 === b % 4 && [0.3]
  const meanDistance = (places, isPair) => {
    const distances = places.flatMap((a, i) =>
      places.flatMap((b, j) => (i < j && isPair(i, j) ? [Math.hypot(a.x - b.x, a.y - b.y)] : [])),
    )
    return distances.reduce((a, b) => a + b) / distances.length
  }
  const scaleSpread = (places) => meanDistance(places, (a, b) => a >> 2 === b >> 2) / meanDistance(places, () => true)
  expect(scaleSpread(placesOf(NAMES, acrossScales))).toBeGreaterThan(1)
  // Only half of each scale is joined, so that it takes the names to bring the rest together.
  const inPairs = (a, b) => a >> 1 === b >> 1 && [0.3]
  expect(scaleSpread(placesOf(NAMES, inPairs))).toBeLessThan(0.7)
  expect(scaleSpread(placesOf(NAMES, inPairs))).toBeLessThan(scaleSpread(placesOf(unnamed, inPairs)))
})

test('a weak edge is thinner and paler than a strong one', () => {
  const lines = marksOf(figureOf(report, 'network'), 'bezierCurve').map(({ style }) => style)
  expect(lines.at(-1)).toMatchObject({ opacity: 1 })
  expect(lines.at(-1).lineWidth / lines[0].lineWidth).toBeCloseTo(0.3 / 0.05)
  expect(lines[0].opacity).toBeLessThan(0.25)
})

test('a ring is filled as far as its node is predictable', () => {
  const predicted = { ...report, predictability: NAMES.map((_, node) => [0.25, 0.5, 0.75][node % 3]) }
  expect(marksOf(figureOf(predicted, 'network'), 'polyline')).toEqual([])
  const figure = figureOf(predicted, 'network', { rings: true })
  const { origin, nodes } = figure.handles
  const shares = nodes.map(({ x, y }, node) => {
    const [endX, endY] = marksOf(figure, 'polyline')[node].shape.points.at(-1)
    return (Math.atan2(endX - x - origin.x, y + origin.y - endY) / (2 * Math.PI) + 1) % 1
  })
  expect(shares).toEqual(predicted.predictability.map((share) => expect.closeTo(share)))
})

test.each([
  ['greyscale', paletteFor(false, true)],
  ['greyscale in the dark theme', paletteFor(true, true)],
  ['colour', paletteFor(false)],
])('in %s every label and letter has a contrast of 7, or 6 in colour, with its node', (_, palette) => {
  const nodes = Array.from({ length: 24 }, (_, at) => ({
    name: `item${at}`,
    group: at < 23 ? `Scale ${at % 12}` : undefined,
  }))
  const { graphic } = figuresOf(madeUpReport(nodes, () => undefined)).get('network')({ ...lookOf(), palette }).option
  const luminance = (colour) =>
    [0.2126, 0.7152, 0.0722].reduce(
      (total, weight, at) => total + weight * (parseInt(colour.substr(1 + 2 * at, 2), 16) / 255) ** 2.2,
      0.05,
    )
  const contrasts = graphic.flatMap(({ type, style }, at) => {
    const under = graphic[at - 1]
    if (type !== 'text' || style.align !== 'center' || !['rect', 'circle'].includes(under.type)) return []
    const ratio = luminance(style.fill) / luminance(under.style.fill)
    return [Math.max(ratio, 1 / ratio)]
  })
  expect(contrasts.length).toBeGreaterThan(24 + 23)
  expect(Math.min(...contrasts)).toBeGreaterThan(palette.grey ? 7 : 6)
})

test('the three evidence plots share a layout, and divide the edges', () => {
  const figure = figureOf(report, 'evidence-plots')
  const texts = readTexts(svgOf(figure))
  const titles = texts.filter(({ size }) => size === 13)
  expect(titles.map(({ text }) => text)).toEqual(['Present (18)', 'Absent (40)', 'Inconclusive (8)'])
  const effects = marksOf(figure, 'bezierCurve').map(({ info }) => info.effect)
  expect(effects.map((at) => report.result.effects[at].inclusion)).toEqual([
    ...Array(18).fill(1),
    ...Array(40).fill(0.02),
    ...Array(8).fill(0.6),
  ])
  expect(new Set(effects).size).toBe(66)
  for (const name of NAMES) {
    const offsets = texts
      .filter(({ text }) => text === name)
      .map(({ x, y }, plot) => [x - titles[plot].x, y - titles[plot].y])
    expect(offsets).toEqual(Array(3).fill(offsets[0].map((offset) => expect.closeTo(offset, 1))))
  }
})

test('several networks share one scale of weights', () => {
  const networks = [0.8, 0.2].map((weight) => ({
    title: `A group with a long name, ${'and more '.repeat(9)}`,
    edges: [{ source: 0, target: 1, weight }],
  }))
  const svg = svgOf(drawNetworks(graphOf(report), lookOf(), networks).sheet.finish())
  const [strong, weak] = readStrokes(svg)
  expect(strong.width / weak.width).toBeCloseTo(4, 1)
  expect(textFaults(svg)).toEqual([])
})

describe('a saved layout', () => {
  const { settings } = lookOf({ scales: [{ name: 'dep4', scale: 'Sleep' }] })
  const saved = JSON.parse(JSON.stringify(layoutFileOf(graphOf(report), settings)))

  test('gives another run the same places and scales', () => {
    const other = { ...report, places: [...report.places].reverse() }
    const opened = withLayoutFile(lookOf().settings, readLayoutFile(saved, 'mine.json', named(NAMES)))
    expect(drawnSvg(other, 'network', opened)).toBe(drawnSvg(report, 'network', settings))
    expect(drawnSvg(other, 'network', settings)).not.toBe(drawnSvg(report, 'network', settings))
  })

  test('is refused if it is of other items, or no layout', () => {
    expect(() => readLayoutFile(saved, 'mine.json', named(['dep1', 'x', 'y']))).toThrow('has 1 of this run’s 3 nodes')
    for (const stored of [undefined, { model: 'omrf' }, { nodes: [{ name: 'dep1', x: 2, y: 0 }] }])
      expect(() => readLayoutFile(stored, 'mine.json', named(NAMES))).toThrow('mine.json is not a layout')
  })
})
