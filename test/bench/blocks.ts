// The stochastic block prior against that of bgms: the speed, and whether the posteriors agree.
import { printAgreement } from './agreement'
import { referenceCase, withKeys } from './cases'
import { compare, peerRuns, startComparison } from './compare'
import { mean, pooledEstimates } from './peers'
import { startTable } from './table'

export function compareBlocks(given) {
  const cases = given.length > 0 ? given : [referenceCase('adhd')]
  for (const each of cases) {
    const inclusion = each.spec.prior?.inclusion?.type === 'block' ? each.spec.prior.inclusion : { type: 'block' }
    const task = withKeys(each, { likelihood: 'pseudo', prior: { ...each.spec.prior, inclusion } })
    const peers = peerRuns(task, undefined, 40)
    compare(startComparison('The block prior, under the pseudolikelihood', true), task, peers, true)
    const result = printAgreement(task, peers, ['inclusion', 'weights', 'sharing'])
    if (!result) continue
    const { blockCounts, clusterCounts } = result.clustering
    const counts = [0, 1, 2, 3]
    const print = startTable('Posterior', 'One cluster', 'Its error', ...counts.map((at) => `${at + 1} blocks`))
    const one = clusterCounts[0].probability
    const error = one * (1 - one) * (result.clustering.bayesFactor.logMcse ?? 0)
    print('Edgewise', one, error, ...counts.map((at) => blockCounts[at]?.probability ?? 0))
    for (const peer of peers) {
      const shares = counts.map((at) => mean(peer.runs.map((run) => run.blockCounts[at])))
      print(peer.name, ...Object.values(pooledEstimates(peer, 'oneCluster')[0]), ...shares)
    }
  }
}
