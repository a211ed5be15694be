// The checks that are too slow for `npm test`. An argument keeps only those whose name contains it.
import { Random } from '../../engine/math/random'
import { simulateOmrf } from '../../engine/analyses/network/model/simulate'
import { ordinalDataset, panelDataset } from '../support/datasets'
import { fitDataset } from '../support/fit'
import { simulatedPanel, squareOf, withCovariates } from '../support/panels'
import { calibrateBlocks } from './blocks'
import { calibrate } from './calibration'
import { coverage, inclusionCalibration, shuffles, survey } from './error-rates'
import { againstLavaan, falseEffects, publishedCovariances } from './panels'
import { GROUP_CHECKS } from './groups'
import { NODE_CHECKS } from './nodes'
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
  ...NODE_CHECKS,
  ...GROUP_CHECKS,
  'calibration, independent prior, auto': calibration('riclpm-independent', 'auto', true, 32),
  'calibration, dependent prior, auto': calibration('riclpm-dependent', 'auto', true, 32),
  'calibration, block prior and single effects': () => calibrateBlocks(REPLICATIONS),
  'seeds, network, auto': spread(network, {}),
  'seeds, network, node-scale, auto': spread(network, { prior: { preset: 'omrf-dependent' } }),
  'seeds, network, sticky Boomerang alone': spread(network, {
    prior: narrow,
    sampler: { method: 'boomerang', precision: 0.02 },
  }),
  'seeds, panel, auto': spread(panel, { model: 'riclpm' }),
  'seeds, full likelihood, Wenchuan': () => {
    const dataset = survey('wenchuan')
    return dataset
      ? compareSpread({ dataset, spec: { likelihood: 'full' } }, 10)
      : { passed: true, text: 'skipped, as ../shared is absent' }
  },
}
// The pseudolikelihood's rates are measured for comparison, and have no limits.
for (const likelihood of ['full', 'pseudo']) {
  checks[`${likelihood} rates, shuffled surveys`] = () => shuffles(likelihood)
  for (const items of [12, 25]) {
    for (const kind of ['skewed', 'missing']) {
      checks[`${likelihood} rates, coverage, ${items} items, ${kind}`] = () =>
        coverage(likelihood, { items, [kind]: true })
    }
  }
  checks[`${likelihood} rates, inclusion, sparse`] = () =>
    inclusionCalibration(likelihood, { probability: 0.3, sd: 0.35 })
  checks[`${likelihood} rates, inclusion, strong`] = () =>
    inclusionCalibration(likelihood, { probability: 0.6, sd: 0.7 })
}

const PANEL_VARIANTS = {
  'equal lags': { shape: {} },
  'lags by wave': { lags: 'by-wave', shape: { lagSets: 3, innovationSets: 3 } },
  'no random intercepts': { randomIntercepts: false, shape: { randomIntercepts: false } },
  'two waves': { randomIntercepts: false, waves: 2, shape: { randomIntercepts: false } },
  covariates: { covariates: true, shape: { covariates: 2 } },
}
for (const [name, { shape, ...design }] of Object.entries(PANEL_VARIANTS)) {
  const { waves = 4, covariates, ...variant } = design
  if (name !== 'equal lags') {
    checks[`panel calibration, ${name}`] = () =>
      calibrate({ preset: 'riclpm-independent', method: 'auto', jumps: true, spacing: 16, waves, shape }, 150)
  }
  checks[`panel against lavaan, ${name}`] = () => {
    const dataset = panelDataset(simulatedPanel({ variables: 3, waves, persons: 3000, dropout: 0.15, skip: 0.05 }), 3)
    return againstLavaan(covariates ? withCovariates(dataset) : dataset, variant)
  }
  checks[`panel rates, ${name}`] = () => falseEffects(design, 100)
  if (variant.randomIntercepts === false)
    checks[`panel rates, ${name}, no stable differences`] = () => falseEffects({ ...design, between: 0 }, 100)
}
checks['panel calibration, lags by wave under a surrogate'] = () => {
  const { shape } = PANEL_VARIANTS['lags by wave']
  return calibrate(
    { preset: 'riclpm-independent', method: 'auto', jumps: true, spacing: 16, shape, isCostly: true },
    REPLICATIONS,
  )
}
checks['seeds, panel by wave under a surrogate'] = async () => {
  const design = { variables: 3, waves: 10, persons: 400, effect: 0.1, dropout: 0.08, skip: 0.1 }
  const [dataset, spec] = [panelDataset(simulatedPanel(design), 3), { model: 'riclpm', lags: 'by-wave' }]
  const { surrogateGradients } = (await fitDataset(dataset, spec)).diagnostics.counts
  return surrogateGradients > 0 ? compareSpread({ dataset, spec }, 30) : { passed: false, text: 'it has no surrogate' }
}
checks['panel study, published covariances'] = () => publishedCovariances(120)

const chosen = Object.entries(checks).filter(([name]) => name.includes(process.argv[2] ?? ''))
if (chosen.length === 0) throw new Error(`No check matches. There are: ${Object.keys(checks).join('; ')}.`)
for (const [name, check] of chosen) {
  const { passed, text } = await check()
  console.log(`${passed ? 'passes' : 'FAILS '} ${name}: ${text}`)
  if (!passed) process.exitCode = 1
}
