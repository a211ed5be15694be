import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { standardisedColumns } from '../../engine/analyses/panel/model/scaling'
import { dot, sum } from '../../engine/math/vectors'
import { monteCarloError } from '../../engine/posterior/diagnostics'
import { options, SEEDS } from './options'
import { cached, runScript } from './r'

/**
 * Both peers get a shorter warm-up than their defaults, and one chain, so that they are charged as little as can be.
 * `rate` is roughly the iterations in a second, times participants times items squared. It only sizes the run.
 */
const JOBS = {
  nuts: { script: 'bgms.R', warmUp: 300, fewestIterations: 512, rate: 4e6 },
  'adaptive-metropolis': { script: 'bgms.R', warmUp: 500, fewestIterations: 1024, rate: 1.5e7 },
  'reversible jump': { script: 'nimble.R', warmUp: 1000, fewestIterations: 1024 },
}

export function peerMethods({ model, prior, missing }) {
  if (model === 'riclpm') return ['reversible jump']
  return prior.slab.type === 'node-scale' || prior.effects || missing === 'model' ? [] : ['nuts', 'adaptive-metropolis']
}

/**
 * Runs a peer on the prepared dataset, once for each seed. Without a prior it keeps its defaults. Our own estimators
 * summarise the draws. Undefined if only cached runs may be used, and there is none.
 */
export function runPeer(dataset, prior, method, usualSeconds = options.quick ? 8 : 20) {
  const { script, rate, ...job } = JOBS[method]
  const seconds = Number(options.seconds ?? usualSeconds)
  const columns = dataset.kind === 'panel' ? standardisedColumns(dataset) : dataset.scores
  const iterations =
    rate && Math.max(job.fewestIterations, Math.round((seconds * rate) / (dataset.persons * columns.length ** 2)))
  const variables = dataset.variables?.length
  const effects = variables ? variables * (variables - 1) : (columns.length * (columns.length - 1)) / 2
  return runJob(script, columns, { ...job, method, seeds: SEEDS, seconds, iterations, prior, variables }, effects)
}

export function runJob(script, columns, job, effects) {
  const rows = Array.from(columns[0], (_, person) => columns.map((column) => column[person]).join())
  const data = [columns.map((_, at) => `v${at}`).join(), ...rows, ''].join('\n')
  const files = { 'data.csv': data, 'job.json': JSON.stringify(job) }
  const measure = () =>
    runScript(script, files, ({ version, runs }, folder) => ({
      name: `${version}, ${job.method}`,
      runs: runs.map((run) => {
        const read = (name, count = effects) => readColumns(join(folder, `${name}-${run.seed}`), count)
        const weights = read('weights')
        const inclusion = read('inclusion') ?? weights.map((column) => column.map((weight) => Number(weight !== 0)))
        const series = { weights, inclusion, sharing: read('sharing'), oneCluster: read('clusters', 1) }
        return { ...run, ...Object.fromEntries(Object.entries(series).map(([key, all]) => [key, all?.map(summarise)])) }
      }),
    }))
  const { method, seeds, seconds, iterations: _sized, variables: _implied, prior, ...rest } = job
  return cached([data, prior, method, rest, seeds], measure, seconds)
}

function readColumns(path, count) {
  if (!existsSync(path)) return undefined
  const draws = new Float32Array(new Uint8Array(readFileSync(path)).buffer)
  if (draws.some(Number.isNaN)) throw new Error(`The peer left gaps in ${path}.`)
  return Array.from({ length: count }, (_, column) =>
    Float64Array.from({ length: draws.length / count }, (_, draw) => draws[draw * count + column]),
  )
}

/** A column that never moved gets as its ESS the number of draws, as ours gets the number of its chances to move. */
function summarise(values) {
  const errorOf = (part) => monteCarloError({ values: part, chains: 1 })
  const { length } = values
  const [mean, mcse] = [sum(values) / length, errorOf(values)]
  const ess = mcse > 0 ? (dot(values, values) / length - mean ** 2) / mcse ** 2 : length
  return { mean, mcse, ess, halves: [values.subarray(0, length >> 1), values.subarray(length >> 1)].map(errorOf) }
}

export const PRECISION = 0.01
export const mean = (values) => sum(values) / values.length

/**
 * The peer's CPU seconds to that error on every inclusion probability. The largest of many noisy errors is too large, so
 * `least` takes the worst effect of the other halves of the runs, and measures it on the half that did not choose it.
 * That errs on the low side. `most` takes the worst effect of all runs together, and errs on the high side.
 */
export function peerSeconds({ runs }) {
  const needed = (seconds, error) => seconds * (error / PRECISION) ** 2
  const pooled = (parts) => parts[0].map((_, effect) => mean(parts.map((part) => part[effect])))
  const halves = runs.flatMap(({ inclusion, samplingSeconds }) =>
    [0, 1].map((half) => inclusion.map(({ halves }) => needed(samplingSeconds / 2, halves[half]))),
  )
  const heldOut = (count) =>
    halves.flatMap((own) => {
      const others = pooled(halves.filter((half) => half !== own))
      const worst = [...others.keys()].sort((a, b) => others[b] - others[a]).slice(0, count)
      return worst.map((effect) => own[effect])
    })
  // The worst effect may stand still for a whole half, and then shows no error there. The mean of several cannot exceed it.
  const lower = Math.max(mean(heldOut(1)), mean(heldOut(5)))
  const whole = runs.map(({ inclusion, samplingSeconds }) => inclusion.map(({ mcse }) => needed(samplingSeconds, mcse)))
  const warmUp = mean(runs.map(({ warmUpSeconds }) => warmUpSeconds))
  const [least, most] = [lower, Math.max(...pooled(whole))].sort((a, b) => a - b)
  return { least: warmUp + least, most: warmUp + most }
}

/** One of a peer's series, pooled over its runs. */
export function pooledEstimates({ runs }, key) {
  return runs[0][key].map((_, at) => ({
    mean: mean(runs.map((run) => run[key][at].mean)),
    mcse: Math.sqrt(mean(runs.map((run) => run[key][at].mcse ** 2)) / runs.length),
  }))
}
