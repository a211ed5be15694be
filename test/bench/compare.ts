// Edgewise against its peers: CPU seconds to an error of 0.01 on every inclusion probability.
import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { sum } from '../../engine/math/vectors'
import { readDataset } from '../../engine/run/read-dataset'
import { parseSpec } from '../../engine/run/spec'
import { runCommand } from './command'
import { peerMethods, runPeer } from './peers'
import { median, startTable } from './table'

const SEEDS = [1, 2, 3]
const PRECISION = 0.01
const mean = (values) => sum(values) / values.length
const byEffect = (runs, of) => runs[0].effects.map((_, effect) => of(runs.map(({ effects }) => effects[effect])))
const inclusions = (runs) => byEffect(runs, (seeds) => mean(seeds.map(({ inclusion }) => inclusion)))

/** The spread of inclusion between seeds, over the reported error. Above 1, the errors are too small. */
function spreadOverError(runs) {
  const spreads = byEffect(runs, (seeds) => {
    const centre = mean(seeds.map(({ inclusion }) => inclusion))
    return sum(seeds.map(({ inclusion }) => (inclusion - centre) ** 2)) / (seeds.length - 1)
  })
  return Math.sqrt(
    sum(spreads) / sum(byEffect(runs, (seeds) => mean(seeds.map(({ inclusionMcse }) => inclusionMcse ** 2)))),
  )
}

/** Errors are pooled over the seeds before the worst effect is taken, as the largest of many noisy errors is too large. */
function peerSeconds(runs) {
  const needed = runs[0].effects.map((_, effect) =>
    mean(
      runs.map(({ effects, samplingSeconds }) => samplingSeconds * (effects[effect].inclusionMcse / PRECISION) ** 2),
    ),
  )
  return median(runs.map(({ warmUpSeconds }) => warmUpSeconds)) + Math.max(...needed)
}

export function compareWithPeers(cases, seconds) {
  const print = startTable(
    'Data',
    'Sampler',
    'CPU s',
    'Wall s',
    'Ratio',
    'ESS/s',
    'ESS ratio',
    'Spread/error',
    'Difference',
  )
  const ratios = []
  for (const task of cases) {
    const spec = parseSpec(task.spec)
    const dataset = readDataset([{ name: basename(task.data), bytes: readFileSync(task.data) }], spec)
    const runs = SEEDS.map((seed) => runCommand(task, { seed, precision: PRECISION }))
    if (!runs.every(({ result }) => result.converged)) throw new Error(`A run of ${task.name} did not converge.`)
    const ours = runs.map(({ result }) => result)
    const [cpu, wall, essRate] = ['cpuSeconds', 'wallSeconds', 'essPerSecond'].map((key) =>
      median(runs.map((run) => run[key])),
    )
    print(task.name, 'Edgewise', cpu, wall, '', essRate, '', spreadOverError(ours), '')
    const peerRatios = peerMethods(spec).map((method) => {
      const peer = runPeer({ dataset, spec }, method, { seeds: SEEDS, seconds, effectCount: ours[0].effects.length })
      const theirRate = median(
        peer.runs.map(({ effects, samplingSeconds }) => median(effects.map(({ ess }) => ess)) / samplingSeconds),
      )
      const theirs = inclusions(peer.runs)
      const difference = mean(inclusions(ours).map((inclusion, effect) => Math.abs(inclusion - theirs[effect])))
      const needed = peerSeconds(peer.runs)
      print(
        '',
        peer.name,
        needed,
        '',
        needed / cpu,
        theirRate,
        essRate / theirRate,
        spreadOverError(peer.runs),
        difference,
      )
      return needed / cpu
    })
    if (spec.model === 'omrf' && peerRatios.length > 0) ratios.push(Math.min(...peerRatios))
  }
  if (ratios.length > 0) {
    console.log(
      `\nGeometric mean over ${ratios.length} networks, against bgms's better sampler on each: ${Math.exp(mean(ratios.map(Math.log))).toFixed(0)}`,
    )
  }
}
