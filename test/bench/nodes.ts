// Continuous nodes and Blume-Capel items against bgms and BDgraph: the speed, and whether the posteriors agree.
import { networkCheck } from '../../engine/analyses/network/check'
import { MEAN_PRECISION } from '../../engine/analyses/network/model/mixed/gaussian'
import { shapesOf } from '../../engine/analyses/network/parameters'
import { printAgreement } from './agreement'
import { analysisOf, dataCase, withKeys } from './cases'
import { compare, startComparison } from './compare'
import { isChosen, options, SEEDS } from './options'
import { runJob } from './peers'

const WENCHUAN = [
  ...['intrusion', 'dreams', 'flash', 'upset', 'physior', 'avoidth', 'avoidact', 'amnesia', 'lossint'],
  ...['distant', 'numb', 'future', 'sleep', 'anger', 'concen', 'hyper', 'startle'],
]
const BFI = [...'ACENO'].flatMap((scale) => [1, 2, 3, 4, 5].map((item) => scale + item))
const NINE = WENCHUAN.slice(0, 9)
const SCALES = { avoiding: WENCHUAN.slice(7, 10), numbing: WENCHUAN.slice(10, 13), arousal: WENCHUAN.slice(13) }

const named = (name, file, spec) => ({ ...dataCase(file, spec), name })
const usualCases = () => [
  named('Blume-Capel, 9 Wenchuan items', 'wenchuan.csv', {
    variables: NINE,
    blumeCapel: Object.fromEntries(NINE.map((item) => [item, 3])),
  }),
  named('Mixed, 7 Wenchuan items and 3 means', 'wenchuan.csv', {
    variables: WENCHUAN.slice(0, 7),
    averages: Object.fromEntries(Object.entries(SCALES).map(([name, columns]) => [name, { columns }])),
    continuous: Object.keys(SCALES),
  }),
  named('Gaussian, 17 Wenchuan items', 'wenchuan.csv', { variables: WENCHUAN, continuous: WENCHUAN }),
  named('Gaussian, 25 bfi items', 'bfi-25.sav', { variables: BFI, continuous: BFI }),
]

/** `rate` is roughly the iterations in a second, times the work of one. It only sizes the run. */
const PEERS = {
  items: [
    { package: 'bgms', method: 'nuts', warmUp: 300, rate: 4e6 },
    { package: 'bgms', method: 'adaptive-metropolis', warmUp: 500, rate: 1.2e7 },
  ],
  gaussian: [
    { package: 'bgms', method: 'gibbs', warmUp: 300, rate: 1e7 },
    { package: 'bgms', method: 'nuts', warmUp: 300, rate: 5e5 },
    { package: 'BDgraph', method: 'bdmcmc', warmUp: 2000, rate: 4e7 },
  ],
}

function peerRuns(task) {
  const { dataset, spec } = analysisOf(task)
  const shapes = shapesOf(dataset)
  const isGaussian = shapes.every(({ categories }) => categories === 0)
  const seconds = Number(options.seconds ?? (options.quick ? 8 : 20))
  const work = shapes.length ** 2 * (isGaussian ? shapes.length : dataset.persons)
  return PEERS[isGaussian ? 'gaussian' : 'items'].flatMap(({ rate, ...peer }) => {
    const job = {
      ...peer,
      seeds: SEEDS,
      seconds,
      iterations: Math.max(512, Math.round((seconds * rate) / work)),
      prior: spec.prior,
      meanPrecision: MEAN_PRECISION,
      kinds: shapes.map(({ categories, neutral }) =>
        !categories ? 'continuous' : neutral === undefined ? 'ordinal' : 'blume-capel',
      ),
      neutrals: shapes.map(({ neutral = 0 }) => neutral),
    }
    return runJob('nodes.R', networkCheck.columns(dataset), job, (shapes.length * (shapes.length - 1)) / 2) ?? []
  })
}

/** A given case needs a Bernoulli prior, and a Cauchy or a Normal slab. BDgraph has a prior of its own, so it is only timed. */
export function compareNodes(given) {
  for (const each of (given.length > 0 ? given : usualCases()).filter(isChosen)) {
    const task = withKeys(each, { likelihood: 'pseudo' })
    const peers = peerRuns(task)
    compare(startComparison(`${task.name}, under the likelihood of bgms`, false), task, peers, false)
    printAgreement(
      task,
      peers.filter(({ name }) => name.startsWith('bgms')),
    )
  }
}
