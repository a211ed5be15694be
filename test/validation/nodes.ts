// Continuous nodes and Blume-Capel items: simulation-based calibration, and false positives on real scale scores.
import { existsSync, readFileSync } from 'node:fs'
import { Random } from '../../engine/math/random'
import { dot, sum } from '../../engine/math/vectors'
import { readDataset } from '../../engine/run/read-dataset'
import { parseSpec } from '../../engine/run/spec'
import { buildTarget } from '../../engine/run/target'
import { fitAlone } from '../../engine/study/fit-alone'
import { cholesky, datasetOf, largestDistance, PlainNetwork, withGaps } from '../support/plain-network'
import { drawsOf, judgeRanks } from './calibration'

const NUMBER = {}
const BINARY = { categories: 2 }
const ORDINAL = { categories: 3 }
const BLUME_CAPEL = { categories: 4, neutral: 1 }

/** From the joint prior, by rejection. Without items the means have a flat prior, and any will do. */
function drawTruth(plain, sd, random) {
  const threshold = () => 2 * Math.log(Math.tan((Math.PI / 2) * random.uniform()))
  for (;;) {
    const theta = [
      ...plain.edges.map(() => (random.uniform() < 0.5 ? sd * random.normal() : 0)),
      ...plain.nodes.flatMap(({ categories, neutral }) =>
        categories
          ? Array.from({ length: plain.countOf(categories, neutral) }, threshold)
          : [100 * random.exponential(), 0],
      ),
    ]
    const { precision } = plain.gaussianOf(theta, { filled: [], open: plain.continuous })
    if (cholesky(precision).flat().some(Number.isNaN)) continue
    const means = precision.map(() => random.normal())
    plain.continuous.forEach((node, at) => (theta[plain.starts[node] + 1] = dot(precision[at], means)))
    return theta
  }
}

/** The product refuses a constant item, and a Blume-Capel item with two responses. Selecting on the data keeps ranks uniform. */
const isAccepted = (nodes, rows) =>
  nodes.every(
    ({ neutral }, node) => new Set(rows.map((row) => row[node]).filter(Number.isFinite)).size > (neutral ? 2 : 1),
  )

/** The data are not standardised here: that would make the prior depend on them. */
const calibration =
  (nodes, { sd, persons, gaps = 0, replications = 200 }) =>
  () => {
    const plain = new PlainNetwork(nodes)
    const spec = parseSpec({ likelihood: 'full', prior: { slab: { type: 'normal', sd } } })
    const isKept = (_, at) => plain.hasItems || !plain.starts.includes(at - 1)
    const drawAccepted = (random) => {
      const theta = drawTruth(plain, sd, random)
      const rows = withGaps(plain.drawRows(theta, persons, random), gaps, random)
      return isAccepted(nodes, rows) ? { theta, rows } : drawAccepted(random)
    }
    return judgeRanks(replications, (random, seed) => {
      const { theta, rows } = drawAccepted(random)
      const dataset = datasetOf(nodes, rows)
      const choice = { method: 'auto', jumps: true, seed, precision: 0.04 }
      return { truths: theta.filter(isKept), draws: drawsOf(buildTarget({ dataset, spec }), choice, 32) }
    })
  }

async function againstEnumeration() {
  const nodes = [ORDINAL, NUMBER, BLUME_CAPEL, NUMBER]
  const plain = new PlainNetwork(nodes)
  const random = Random.seeded(1)
  const rows = plain.drawRows([0.6, 0.25, 0, 0.15, 0.5, 0.3, -0.3, -1, 1.3, -0.5, 0.2, -0.5, 1.2, 0], 150, random)
  const exact = plain.posterior(rows, (x) => -Math.log(Math.PI * (1 + x * x)), 6000, random)
  const spec = parseSpec({ likelihood: 'full', sampler: { precision: 0.005 } })
  const { result } = await fitAlone({ dataset: datasetOf(nodes, rows), spec }, 1e6)
  const gap = Math.max(
    ...result.effects.map(({ inclusion }, edge) => Math.abs(inclusion - exact[edge].inclusion.value)),
  )
  const distance = largestDistance(result, exact)
  return { passed: distance < 4.5, text: `inclusion within ${gap.toFixed(3)}; largest z ${distance.toFixed(1)}` }
}

const meansOf = (sets) => Object.fromEntries(sets.map((columns) => [columns.join('+'), { columns }]))
const split = (text) => text.split('; ').map((set) => set.split(' '))
const SCALE_SCORES = [
  {
    file: 'wenchuan.csv',
    sets: split(
      'intrusion dreams flash; upset physior; avoidth avoidact; amnesia lossint distant; numb future; sleep anger concen; hyper startle',
    ),
  },
  {
    file: 'bfi-25.sav',
    sets: [...'ACENO'].flatMap((scale) =>
      [
        [1, 2],
        [3, 4, 5],
      ].map((part) => part.map((item) => scale + item)),
    ),
  },
]

/** Means of a survey's items, with each column shuffled. The mixed networks also have the first item of each mean. */
const shuffles = (isMixed, likelihood, datasets) => async () => {
  const found = []
  for (const { file, sets } of SCALE_SCORES) {
    const path = `../shared/data/${file}`
    if (!existsSync(path)) return { passed: true, text: 'skipped, as ../shared is absent' }
    const averages = meansOf(sets)
    const keys = {
      averages,
      continuous: Object.keys(averages),
      variables: isMixed ? sets.slice(0, 5).map(([item]) => item) : [],
      likelihood,
    }
    const whole = readDataset([{ name: file, bytes: readFileSync(path) }], parseSpec(keys))
    for (let seed = 1; seed <= datasets / 2; seed++) {
      const random = Random.seeded(seed, 2000)
      const shuffled = (column) => {
        const order = new Int32Array(column.length)
        random.permutation(order, order.length)
        return column.map((_, person) => column[order[person]])
      }
      const dataset = { ...whole, scores: whole.scores.map(shuffled), values: whole.values.map(shuffled) }
      const { result } = await fitAlone(
        { dataset, spec: parseSpec({ likelihood, sampler: { seed, precision: 0.03 } }) },
        20_000,
      )
      found.push(...result.effects.map(({ bayesFactor }) => Number(bayesFactor.evidence === 'present')))
    }
  }
  return { passed: sum(found) <= 0.004 * found.length, text: `${sum(found)} of ${found.length} edges present` }
}

export const NODE_CHECKS = {
  'nodes, calibration, Gaussian': calibration([NUMBER, NUMBER, NUMBER, NUMBER], { sd: 30, persons: 40, gaps: 0.15 }),
  'nodes, calibration, one item': calibration([NUMBER, BLUME_CAPEL, NUMBER], { sd: 3, persons: 60, gaps: 0.1 }),
  'nodes, calibration, mixed': calibration([BINARY, NUMBER, BINARY, NUMBER], {
    sd: 1,
    persons: 200,
  }),
  'nodes, calibration, Blume-Capel': calibration([BLUME_CAPEL, BINARY, BLUME_CAPEL], {
    sd: 0.3,
    persons: 200,
    replications: 1000,
  }),
  'nodes, mixed, against enumeration': againstEnumeration,
  'nodes, shuffled, scale scores': shuffles(false, 'full', 80),
  'nodes, shuffled, mixed, full': shuffles(true, 'full', 30),
  'nodes, shuffled, mixed, pseudo': shuffles(true, 'pseudo', 30),
}
