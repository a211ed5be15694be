// Edgewise against bgmCompare, both on the pseudolikelihood and under bgmCompare's default priors.
import { readFileSync } from 'node:fs'
import { splitGroups } from '../../engine/analyses/shared-groups/dataset'
import { printAgreement } from './agreement'
import { adhdByGroup, analysisOf, boredomByLanguage, withKeys } from './cases'
import { compare, startComparison, summarise } from './compare'
import { isChosen, options, SEEDS } from './options'
import { runJob } from './peers'

const PRIOR = { slab: { type: 'normal', sd: 2 }, difference: { probability: 0.5, sd: 2 }, thresholdDifferenceSd: 1 }

/** `rate` is roughly the iterations in a second, times participants times items squared. It only sizes the run. */
const METHODS = [
  { method: 'nuts', warmUp: 300, rate: 1e6 },
  { method: 'adaptive-metropolis', warmUp: 500, rate: 3e6 },
]

/** Shorter runs of bgmCompare understate their own error, and then seem to disagree. */
const AGREEMENT_SECONDS = 200

function peerRuns(task) {
  const { dataset } = analysisOf(task)
  if (dataset.grouping?.groups.length !== 2) throw new Error(`The spec of ${task.name} must compare two groups.`)
  const groups = splitGroups(dataset).map(({ scores }, at) => [Array.from(scores[0], () => at + 1), ...scores])
  const columns = groups[0].map((_, at) => groups.flatMap((group) => [...group[at]]))
  const items = dataset.scores.length
  const seconds = Number(options.seconds ?? (task.isPart ? AGREEMENT_SECONDS : 20))
  return METHODS.flatMap(({ rate, ...peer }) => {
    const iterations = Math.max(1024, Math.round((seconds * rate) / (dataset.persons * items ** 2)))
    const job = { ...peer, seeds: SEEDS, seconds, iterations, prior: PRIOR }
    return runJob('bgm-compare.R', columns, job, (items * (items - 1)) / 2) ?? []
  })
}

/** The case with its first items alone, on which bgmCompare is precise enough to check the agreement. */
function firstItems(task, count) {
  const header = readFileSync(task.data, 'utf8').split(/\r?\n/, 1)[0].split(',')
  const variables = header.filter((name) => name !== task.spec.compare.column).slice(0, count)
  return { ...withKeys(task, { variables }), name: `${task.name}, ${count} items`, isPart: true }
}

const usualCases = () => [
  firstItems(boredomByLanguage(), 5),
  firstItems(adhdByGroup(), 9),
  boredomByLanguage(),
  adhdByGroup(),
]

/** Each case's spec names the column of its two groups. Parts do not count in the mean. */
export function compareWithBgmCompare(given) {
  const ratios = (given.length > 0 ? given : usualCases()).filter(isChosen).map((each) => {
    const task = withKeys(each, { likelihood: 'pseudo', prior: PRIOR })
    const peers = peerRuns(task)
    const ratio = compare(startComparison(`${task.name}, two groups`, false), task, peers, false)
    printAgreement(task, peers)
    return each.isPart ? undefined : ratio
  })
  summarise(ratios)
}
