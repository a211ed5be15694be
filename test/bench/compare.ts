// Edgewise against its peers: CPU seconds to an error of 0.01 on every inclusion probability.
import { agreementWith } from './agreement'
import { analysisOf, withKeys } from './cases'
import { runSeeds } from './command'
import { options } from './options'
import { mean, peerMethods, peerSeconds, runPeer } from './peers'
import { median, startTable } from './table'

const isNetwork = ({ spec }) => spec.model !== 'riclpm'
const BGMS_PRIOR = { preset: 'bgms-0.2' }

/** The peer's runs of a case, with each of its samplers. Without a prior in the case, bgms keeps its own. */
export function peerRuns(task, methods, seconds) {
  const { dataset, spec } = analysisOf(task)
  const prior = isNetwork(task) && !task.spec.prior ? undefined : spec.prior
  return (methods ?? peerMethods(spec)).flatMap((method) => runPeer(dataset, prior, method, seconds) ?? [])
}

/** Prints a row for each peer's sampler. Returns the ratios to the best of them. */
export function compare(print, task, peers, isSamePosterior) {
  if (options['peers-only'])
    return void peers.forEach((peer) => print(task.name, '', '', peer.name, ...Object.values(peerSeconds(peer))))
  const { result, converged, cpuSeconds, wallSeconds, essPerSecond } = runSeeds(task)
  const name = converged ? task.name : `${task.name} (NOT CONVERGED)`
  if (peers.length === 0) return void print(name, wallSeconds, cpuSeconds, 'not run')
  const ratios = peers.map((peer) => {
    const { least, most } = peerSeconds(peer)
    const theirRate = median(peer.runs.map((run) => median(run.weights.map(({ ess }) => ess)) / run.samplingSeconds))
    const scores = ['inclusion', 'weights'].map((key) => agreementWith(peer, result, key).rms)
    const alike = isSamePosterior ? [essPerSecond / theirRate, ...scores] : []
    print(name, wallSeconds, cpuSeconds, peer.name, least, most, least / cpuSeconds, most / cpuSeconds, ...alike)
    return [least / cpuSeconds, most / cpuSeconds]
  })
  return [0, 1].map((end) => Math.min(...ratios.map((ratio) => ratio[end])))
}

export function startComparison(title, isSamePosterior) {
  console.log(`\n${title}`)
  const alike = isSamePosterior ? ['ESS ratio', 'RMS z, inclusion', 'RMS z, means'] : []
  return startTable('Data', 'Seconds', 'CPU s', 'Peer', 'Peer, CPU s', 'At most', 'Ratio', 'At most', ...alike)
}

export function summarise(ratios) {
  const known = ratios.filter(Boolean)
  if (known.length === 0) return
  const [least, most] = [0, 1].map((end) => Math.exp(mean(known.map((ratio) => Math.log(ratio[end])))).toFixed(0))
  const worst = Math.min(...known.map(([ratio]) => ratio)).toFixed(0)
  console.log(`\nOver ${known.length} networks: geometric mean ${least} (at most ${most}), and ${worst} on the worst.`)
}

export function compareWithPeers(cases) {
  const networks = cases.filter(isNetwork)
  let print = startComparison('Default against default: the full likelihood as in the app, and bgms with NUTS', false)
  summarise(
    networks.map((task) => {
      const usual = withKeys(task, { prior: undefined, likelihood: 'full' })
      return compare(print, usual, peerRuns(usual, ['nuts']), false)
    }),
  )
  print = startComparison('Like for like: the pseudolikelihood and one prior, against the better sampler of bgms', true)
  summarise(
    networks.map((task) =>
      compare(
        print,
        withKeys(task, { likelihood: 'pseudo', prior: task.spec.prior ?? BGMS_PRIOR }),
        peerRuns(task),
        true,
      ),
    ),
  )
  print = startComparison('Panels', true)
  for (const task of cases.filter((each) => !isNetwork(each))) compare(print, task, peerRuns(task), true)
}
