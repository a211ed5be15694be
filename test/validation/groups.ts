// How often a comparison of groups misleads, and what it finds under several priors.
import { existsSync, readFileSync } from 'node:fs'
import { simulateOmrf } from '../../engine/analyses/network/model/simulate'
import { splitGroups } from '../../engine/analyses/shared-groups/dataset'
import { Random } from '../../engine/math/random'
import { sum } from '../../engine/math/vectors'
import { comparing, fitGroups, panelName, stacked } from '../support/groups'
import { simulatedPanel, squareOf } from '../support/panels'
import { runLavaan } from './panels'

const SAMPLER = { precision: 0.03, chains: 2 }
const NETWORK = { likelihood: 'full' }
const PANEL = { model: 'riclpm' }
const MOST_FALSE = 0.005

const having = (differences, evidence) => differences.filter((own) => own.bayesFactor.evidence === evidence).length
const share = (differences, evidence) => `${((100 * having(differences, evidence)) / differences.length).toFixed(1)}%`
const fit = (columns, spec, seed, difference) =>
  fitGroups(columns, { ...spec, prior: { difference }, sampler: { ...SAMPLER, seed } })

function falseRate(results) {
  const differences = results.flatMap((result) => result.differences)
  const any = results.map(({ anyDifference }) => ({ bayesFactor: anyDifference }))
  return {
    passed: having(differences, 'present') <= MOST_FALSE * differences.length,
    text:
      `${having(differences, 'present')} of ${differences.length} differences present, ${share(differences, 'absent')} absent; ` +
      `any difference present in ${having(any, 'present')} of ${results.length}, and absent in ${having(any, 'absent')}; ` +
      `${results.filter(({ likelihood }) => likelihood === 'halved-pseudo').length} fell back, ` +
      `${results.filter(({ converged }) => !converged).length} did not converge`,
  }
}

async function randomHalves(name, splits) {
  const path = `../shared/data/${name}.csv`
  if (!existsSync(path)) return { passed: true, text: 'skipped, as ../shared is absent' }
  const [header, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','))
  const columns = Object.fromEntries(header.map((column, at) => [column, rows.map((row) => row[at])]))
  const results = []
  for (let seed = 1; seed <= splits; seed++) {
    const order = new Int32Array(rows.length)
    Random.seeded(seed, 5000).permutation(order, order.length)
    const group = Array.from(order, (place) => place % 2)
    results.push(await fit({ ...columns, group }, /curran|mulder/.test(name) ? PANEL : NETWORK, seed))
  }
  return falseRate(results)
}

/** A ring of ten five-point items with weights of 0.3. `more` is added to three of them, and `shift` tilts every item. */
function ring(persons, random, { more = 0, shift = 0 } = {}) {
  const weights = squareOf(10, (i, j) =>
    [1, 9].includes(Math.abs(i - j)) ? 0.3 + ([1, 7, 13].includes(i + j) ? more : 0) : 0,
  )
  const thresholds = weights.map((row) => [1, 1.3, 1, 0].map((mu, u) => mu + (u + 1) * (shift - 2 * sum(row))))
  return simulateOmrf({ thresholds, weights }, persons, random)
}

/** The second group's means are about one sd higher. */
async function thresholdsOnly(studies) {
  const results = []
  for (let seed = 1; seed <= studies; seed++) {
    const random = Random.seeded(seed, 6000)
    const columns = stacked({ a: ring(800, random, { shift: -0.15 }), b: ring(800, random, { shift: 0.3 }) })
    results.push(await fitGroups(columns, { ...NETWORK, sampler: { ...SAMPLER, seed } }))
  }
  return falseRate(results)
}

const DESIGNS = {
  network: {
    spec: NETWORK,
    sds: [0.1, 0.25, 1, 2],
    studies: 5,
    isReal: ({ from, to }) => ['q1q2', 'q4q5', 'q7q8'].includes(from + to),
    columns: (persons, seed) =>
      stacked({ a: ring(persons, Random.seeded(seed, 1)), b: ring(persons, Random.seeded(seed, 2), { more: -0.25 }) }),
  },
  panel: {
    spec: PANEL,
    sds: [0.1, 0.25, 0.5, 1],
    studies: 25,
    isReal: ({ from }) => from === 'x',
    columns(persons, seed) {
      const group = (effect, stream) => simulatedPanel({ persons, effect, dropout: 0.1, seed: 2 * seed + stream })
      return stacked({ a: group(0, 0), b: group(0.2, 1) }, panelName)
    },
  },
}

/** It measures, and has no limits. The same data serve every prior. */
export async function bySlab(kind, persons) {
  const { spec, sds, studies, isReal, columns } = DESIGNS[kind]
  const lines = []
  for (const sd of sds) {
    const all = []
    for (let seed = 1; seed <= studies; seed++)
      all.push(...(await fit(columns(persons, seed), spec, seed, { sd })).differences)
    const [real, none] = [all.filter(isReal), all.filter((own) => !isReal(own))]
    lines.push(
      `sd ${sd}: of ${real.length} real, ${share(real, 'present')} present and ${share(real, 'absent')} absent; ` +
        `of ${none.length} others, ${share(none, 'present')} present and ${share(none, 'absent')} absent`,
    )
  }
  return { passed: true, text: `\n  ${lines.join('\n  ')}` }
}

/** With every parameter free in each group, lavaan's multi-group fit is that of each group alone. */
export async function panelAgainstLavaan() {
  const a = simulatedPanel({ persons: 700, effect: 0.1, dropout: 0.1 })
  const b = simulatedPanel({ persons: 500, effect: 0.3, between: 1, dropout: 0.15, seed: 2 })
  const columns = stacked({ a, b: b.map((own, at) => own.map((x) => (at % 2 ? 3 * x + 1 : x))) }, panelName)
  const fits = splitGroups(comparing(columns, PANEL).dataset).map((own) => runLavaan(own, {}))
  if (fits.includes(undefined)) return { passed: true, text: 'skipped, as R or lavaan is absent' }
  const prior = { slab: { type: 'normal', sd: 2 }, difference: { probability: 0.9999, sd: 2 } }
  const { differences, groups } = await fitGroups(columns, { ...PANEL, prior })
  const theirs = ({ from, to }, group) => fits[group].estimates.get(`w_${from}_1 w_${to}_2`)
  const pairs = [
    ...groups.flatMap((own, group) =>
      [...own.effects, ...own.autoregressions].map((each) => [each, theirs(each, group)]),
    ),
    ...differences.map((own) => {
      const [[first, firstSe], [second, secondSe]] = [theirs(own, 0), theirs(own, 1)]
      return [own, [second - first, Math.hypot(firstSe, secondSe)]]
    }),
  ]
  const gap = Math.max(...pairs.map(([{ raw }, [estimate, se]]) => Math.abs(raw.mean - estimate) / se))
  const spread = Math.max(...pairs.map(([{ raw }, [, se]]) => Math.abs(raw.sd / se - 1)))
  return {
    passed: gap < 0.5 && spread < 0.25,
    text: `${pairs.length} estimates within ${gap.toFixed(2)} standard errors, and sds within ${(100 * spread).toFixed(0)}%`,
  }
}

const SPLITS = { 'bfi-14': 8, boredom: 12, wenchuan: 32, curran: 100, mulder: 100 }

export const GROUP_CHECKS = {
  'groups, panel against lavaan': panelAgainstLavaan,
  'groups, thresholds only': () => thresholdsOnly(10),
  ...Object.fromEntries([
    ...Object.entries(SPLITS).map(([name, splits]) => [`groups, halves of ${name}`, () => randomHalves(name, splits)]),
    ...Object.keys(DESIGNS).flatMap((kind) =>
      [250, 800].map((persons) => [`groups, slabs, ${kind} of ${persons}`, () => bySlab(kind, persons)]),
    ),
  ]),
}
