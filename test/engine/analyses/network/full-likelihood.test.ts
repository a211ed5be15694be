import { describe, expect, test } from 'vitest'
import { MISSING_SCORE } from '../../../../engine/analyses/network/dataset'
import { Random } from '../../../../engine/math/random'
import { runAnalysis } from '../../../../engine/run/coordinator'
import { parseSpec } from '../../../../engine/run/spec'
import { fitAlone } from '../../../../engine/study/fit-alone'
import { ordinalDataset } from '../../../support/datasets'
import { drawExactly, enumeratedPosterior } from '../../../support/enumerated-omrf'
import { fitDataset } from '../../../support/fit'
import { squareOf } from '../../../support/panels'
import { localWorkers } from '../../../support/workers'

const SLAB_SD = 0.5
const WEIGHTS = { '01': 0.9, 12: 0.6, 23: 0.3, '02': 0.25 }
const network = {
  thresholds: [
    [-1, -2.8],
    [-1.2, -3.2],
    [-0.8, -2.4],
    [0.2, -0.9],
  ],
  weights: squareOf(4, (i, j) => WEIGHTS[`${Math.min(i, j)}${Math.max(i, j)}`] ?? 0),
}
const scores = drawExactly(network, 250, Random.seeded(1))
const complete = ordinalDataset(scores)
const gaps = Random.seeded(2)
const incomplete = {
  ...complete,
  scores: scores.map((own) => own.map((x) => (gaps.uniform() < 0.2 ? MISSING_SCORE : x))),
}
const spec = { likelihood: 'full', prior: { slab: { type: 'normal', sd: SLAB_SD } } }

const references = new Map()
function referenceOf(dataset) {
  if (!references.has(dataset)) {
    const batches = enumeratedPosterior(dataset.scores, [3, 3, 3, 3], SLAB_SD, 30_000, Random.seeded(3))
    const edges = batches[0].map((_, edge) => {
      const average = (key) => batches.reduce((total, batch) => total + batch[edge][key], 0) / batches.length
      const error = (key) => Math.hypot(...batches.map((batch) => batch[edge][key] - average(key))) / Math.sqrt(20 * 19)
      const [inclusion, mean] = [average('inclusion'), average('mean')]
      const sd = Math.sqrt(average('square') - mean ** 2)
      return { inclusion, inclusionMcse: error('inclusion'), mean, meanMcse: error('mean'), sd }
    })
    references.set(dataset, edges)
  }
  return references.get(dataset)
}

/** Each figure's distance from the enumerated one, in their joint Monte Carlo errors. */
function distances({ effects }, dataset) {
  return referenceOf(dataset).flatMap((exact, edge) =>
    ['inclusion', 'mean'].map((key) => {
      const error = Math.hypot(effects[edge][`${key}Mcse`], exact[`${key}Mcse`], 0.001)
      return Math.abs(effects[edge][key] - exact[key]) / error
    }),
  )
}

describe('against the enumerated posterior', { timeout: 120_000 }, () => {
  test.each([
    ['auto', {}],
    ['auto, subsampled', { subsample: true }],
    ['zigzag', { method: 'zigzag', precision: 0.02 }],
    ['bps', { method: 'bps', precision: 0.02 }],
    ['boomerang', { method: 'boomerang' }],
    ['boomerang, subsampled', { method: 'boomerang', subsample: true, precision: 0.02 }],
    ['reversible-jump', { method: 'reversible-jump' }],
  ])('%s agrees', async (_name, sampler) => {
    const result = await fitDataset(complete, { ...spec, sampler })
    expect(result).toMatchObject({ likelihood: 'full', converged: true })
    expect(result.diagnostics.subsampled).toBe(sampler.subsample ?? false)
    expect(Math.max(...distances(result, complete))).toBeLessThan(4.5)
    // With an ESS of 400 an sd has a relative error of 3.5%.
    expect(Math.abs(result.effects[0].sd / referenceOf(complete)[0].sd - 1)).toBeLessThan(0.12)
  })

  test('it agrees with a fifth of the responses missing', async () => {
    const result = await fitDataset(incomplete, { ...spec, missing: 'model' })
    expect(result).toMatchObject({ likelihood: 'full', converged: true })
    expect(Math.max(...distances(result, incomplete))).toBeLessThan(4.5)
    expect(Math.abs(result.effects[0].sd / referenceOf(incomplete)[0].sd - 1)).toBeLessThan(0.12)
  })

  test('the pseudolikelihood does not agree, and says so unless it was chosen', async () => {
    const result = await fitDataset(complete, { prior: spec.prior })
    expect(Math.max(...distances(result, complete))).toBeGreaterThan(8)
    expect(result.warnings).toEqual([expect.stringContaining('"likelihood": "full"')])
    const chosen = await fitDataset(complete, { ...spec, likelihood: 'pseudo' })
    expect(chosen.warnings).toEqual([])
    expect(chosen.effects).toEqual(result.effects)
  })
})

describe('a run under the full likelihood', { timeout: 120_000 }, () => {
  const run = (sampler, options) =>
    runAnalysis(
      { dataset: complete, spec: parseSpec({ ...spec, sampler }) },
      { ...localWorkers(), cores: 1, ...options },
    )

  test('counts the error of its simulation', async () => {
    const { diagnostics, effects } = await run({})
    expect(diagnostics.largestSimulationError).toBeGreaterThan(0)
    const beyondTheChains = effects.map(
      ({ inclusion, inclusionMcse, inclusionEss }) => inclusionMcse ** 2 - (inclusion * (1 - inclusion)) / inclusionEss,
    )
    expect(Math.sqrt(Math.max(...beyondTheChains)) / diagnostics.largestSimulationError).toBeCloseTo(1, 6)
    expect(Math.max(...effects.map(({ inclusionMcse }) => inclusionMcse))).toBeLessThanOrEqual(0.01)
  })

  test('gives the same numbers on other cores, from a checkpoint, and when made more precise', async () => {
    const checkpoints = []
    const first = await run({ precision: 0.02 }, { checkpointSeconds: 0, onCheckpoint: (one) => checkpoints.push(one) })
    expect(await run({ precision: 0.02 }, { cores: 4 })).toEqual(first)
    expect(await run({ precision: 0.02 }, { from: checkpoints[0] })).toEqual(first)
    expect(await run({}, { from: checkpoints.at(-1) })).toEqual(await run({}))
  })

  test('recovers the thresholds', async () => {
    const large = ordinalDataset(drawExactly(network, 5000, Random.seeded(4)))
    const { thresholds } = await fitDataset(large, { ...spec, sampler: { precision: 0.03 } })
    network.thresholds.flat().forEach((truth, at) => {
      expect(Math.abs(thresholds[at].mean - truth)).toBeLessThan(4 * thresholds[at].sd)
      expect(thresholds[at].sd).toBeLessThan(0.2)
    })
  })

  test('converges under the node-scale slab', async () => {
    const result = await fitDataset(complete, { likelihood: 'full', prior: { preset: 'omrf-dependent' } })
    const baseline = await fitDataset(complete, {
      likelihood: 'full',
      prior: { preset: 'omrf-dependent' },
      sampler: { method: 'reversible-jump', seed: 2 },
    })
    result.effects.forEach(({ inclusion, inclusionMcse }, edge) => {
      const other = baseline.effects[edge]
      expect(Math.abs(inclusion - other.inclusion)).toBeLessThan(
        4.5 * Math.hypot(inclusionMcse, other.inclusionMcse, 0.001),
      )
    })
  })

  test('falls back, and finds no edge, in noise with hardly more participants than items', async () => {
    const random = Random.seeded(5)
    const noise = Array.from({ length: 30 }, () =>
      Uint8Array.from({ length: 32 }, (_, i) => (i < 5 ? i : random.index(5))).sort(() => random.uniform() - 0.5),
    )
    const rough = parseSpec({ likelihood: 'full', sampler: { precision: 0.05 } })
    const { result } = await fitAlone({ dataset: ordinalDataset(noise), spec: rough }, 256)
    expect(result.likelihood).toBe('halved-pseudo')
    expect(result.warnings).toContainEqual(expect.stringContaining('could not be approximated'))
    expect(result.effects.filter(({ bayesFactor }) => bayesFactor.evidence === 'present').length).toBeLessThanOrEqual(1)
  })
})
