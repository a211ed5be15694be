import { runCommand } from './command'
import { options } from './options'
import { mean, pooledEstimates } from './peers'
import { startTable } from './table'

/** Where neither side ever moved, an error is too small to mean anything. */
const SMALLEST_ERROR = 0.001

/** Of two lists of estimates: their mean absolute difference, and the root mean square and the largest of its z-scores. */
export function agreement(ours, theirs) {
  const gaps = ours.map((own, at) => Math.abs(own.mean - theirs[at].mean))
  const scores = gaps.map((gap, at) => gap / Math.max(SMALLEST_ERROR, Math.hypot(ours[at].mcse, theirs[at].mcse)))
  return { difference: mean(gaps), rms: Math.sqrt(mean(scores.map((z) => z * z))), largest: Math.max(...scores) }
}

/** The lists of ours that a peer has too, by the peer's name for them. */
export const SERIES = {
  inclusion: ({ effects, differences = effects }) =>
    differences.map(({ inclusion, inclusionMcse }) => ({ mean: inclusion, mcse: inclusionMcse })),
  weights: ({ effects, differences = effects }) => differences.map(({ mean, meanMcse }) => ({ mean, mcse: meanMcse })),
  sharing: ({ coClustering }) =>
    coClustering.map(({ probability, probabilityMcse }) => ({ mean: probability, mcse: probabilityMcse })),
}

export const agreementWith = (peer, result, key) => agreement(SERIES[key](result), pooledEstimates(peer, key))

/** A longer run of ours beside each peer's. Returns our result. */
export function printAgreement(task, peers, keys = ['inclusion', 'weights']) {
  if (options['peers-only']) return undefined
  const { result } = runCommand(task, { precision: 0.005 })
  const print = startTable('Peer', 'Estimates', 'Mean difference', 'RMS z', 'Largest z')
  for (const peer of peers)
    for (const key of keys) print(peer.name, key, ...Object.values(agreementWith(peer, result, key)))
  return result
}
