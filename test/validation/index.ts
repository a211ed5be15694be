// The checks that are too slow for `npm test`. An argument keeps only those whose name contains it.
import { Random } from '../../engine/math/random'
import { simulateOmrf } from '../../engine/models/omrf/simulate'
import { ordinalDataset, panelDataset } from '../support/datasets'
import { simulatedPanel, squareOf } from '../support/panels'
import { calibrate } from './calibration'
import { compareSpread } from './spread'

const REPLICATIONS = 400
const SEEDS = 100

const chain = {
  thresholds: squareOf(6, () => 0).map(() => [-0.3, -0.9]),
  weights: squareOf(6, (i, j) => (Math.abs(i - j) === 1 ? 0.3 : 0)),
}
const network = ordinalDataset(simulateOmrf(chain, 150, Random.seeded(1)))
const panel = panelDataset(simulatedPanel({ variables: 3, persons: 150, effect: 0.15, dropout: 0.1 }), 3)
const narrow = { slab: { type: 'normal', sd: 0.3 } }

const calibration = (preset, method, jumps, spacing) => () =>
  calibrate({ preset, method, jumps, spacing }, REPLICATIONS)
const spread = (dataset, spec) => () => compareSpread({ dataset, spec }, SEEDS)

const checks = {
  'calibration, independent prior, auto': calibration('riclpm-independent', 'auto', true, 32),
  'calibration, dependent prior, auto': calibration('riclpm-dependent', 'auto', true, 32),
  'seeds, network, auto': spread(network, {}),
  'seeds, network, node-scale, auto': spread(network, { prior: { preset: 'omrf-dependent' } }),
  'seeds, network, sticky Boomerang alone': spread(network, {
    prior: narrow,
    sampler: { method: 'boomerang', precision: 0.02 },
  }),
  'seeds, panel, auto': spread(panel, { model: 'riclpm' }),
}

const chosen = Object.entries(checks).filter(([name]) => name.includes(process.argv[2] ?? ''))
if (chosen.length === 0) throw new Error(`No check matches. There are: ${Object.keys(checks).join('; ')}.`)
for (const [name, check] of chosen) {
  const { passed, text } = await check()
  console.log(`${passed ? 'passes' : 'FAILS '} ${name}: ${text}`)
  if (!passed) process.exitCode = 1
}
