import { expect, test } from 'vitest'
import { bayesFactor } from '../../../engine/posterior/bayes-factor'
import { batchedCycles } from '../../../engine/posterior/history'
import { BatchLayout, TimeAverages } from '../../../engine/posterior/time-averages'
import { recordStill } from '../../../engine/sampler/recorder'
import { autoregression, historyOf, posteriorOfChains } from '../../support/histories'
import { expectWithinError } from '../../support/sampling'

test('averages weigh by time, not by events', () => {
  const layout = new BatchLayout(1, 1)
  const averages = new TimeAverages(layout)
  averages.addStretch(3, 1)
  recordStill(averages, 0, 2, 3)
  for (let event = 0; event < 4; event++) averages.addStretch(0.25, 0)
  const batch = averages.takeBatch()
  expect([batch[layout.inclusion(0)], batch[0], batch[layout.square(0)], batch[layout.sizeQuantity]]).toEqual([
    0.75, 1.5, 3, 0.75,
  ])
})

test.each([1000, 100_003])('a history of %d cycles stays small, and keeps the exact mean', (cycles) => {
  let cycle = 0
  const history = historyOf(cycles, () => ++cycle)
  expect(history.batches.length).toBeGreaterThanOrEqual(64)
  expect(history.batches.length).toBeLessThan(128)
  expect(history.draws.length).toBeLessThan(1024)
  const mean = history.batches.reduce((total, [value]) => total + value, 0) / history.batches.length
  expect(mean).toBeCloseTo((batchedCycles(history) + 1) / 2, 6)
  expect(batchedCycles(history)).toBeGreaterThan(cycles * (63 / 64))
})

test('each reported error matches the spread of its figure, and the ESS its formula', () => {
  const runs = 150
  const summaries = Array.from({ length: runs }, (_, seed) =>
    posteriorOfChains(2048, (random) => autoregression(random, 0.8, 3), seed).summary(0),
  )
  for (const [figure, exact] of Object.entries({
    mean: 3,
    sd: 1,
    median: 3,
    lower: 3 - 1.959964,
    upper: 3 + 1.959964,
  })) {
    const rootMeanSquare = (of) => Math.sqrt(summaries.reduce((total, summary) => total + of(summary) ** 2, 0) / runs)
    const ratio =
      rootMeanSquare((summary) => summary[figure] - exact) / rootMeanSquare((summary) => summary[`${figure}Mcse`])
    expectWithinError(ratio, 1, 1 / Math.sqrt(2 * runs), figure)
  }
  // Geyer's sum errs on the safe side, by a few percent at this length.
  const ess = summaries.reduce((total, summary) => total + summary.ess, 0) / runs
  expect(ess / ((4 * 2048 * 0.2) / 1.8)).toBeGreaterThan(0.85)
  expect(ess / ((4 * 2048 * 0.2) / 1.8)).toBeLessThan(1.05)
})

test('the interval of a rarely included effect is its spike', () => {
  const posterior = posteriorOfChains(4096, (random) => () => (random.uniform() < 0.01 ? 1 + random.uniform() : 0))
  expect(posterior.summary(0)).toMatchObject({ lower: 0, median: 0, upper: 0 })
})

test('R-hat shows a chain that is elsewhere, and chains that all drift', () => {
  expect(posteriorOfChains(2048, (random) => autoregression(random, 0.5)).rhat(0)).toBeLessThan(1.005)
  // Two of eight halves are 1 off, so the variance between halves is 3/14.
  const apart = posteriorOfChains(2048, (random, chain) => autoregression(random, 0, chain === 0 ? 1 : 0))
  expect(apart.rhat(0)).toBeCloseTo(Math.sqrt(1 + 3 / 14), 1)
  const drifting = posteriorOfChains(2048, (random) => {
    let cycle = 0
    return () => random.normal() + ++cycle / 2048
  })
  expect(drifting.rhat(0)).toBeGreaterThan(1.02)
})

test.each([
  [0.95, 1, { relation: '=', value: expect.closeTo(19), evidence: 'present' }],
  [0.5, 0.25, { relation: '=', value: 4, evidence: 'leans-present' }],
  [0.2, 0.25, { relation: '=', value: 1, evidence: 'undecided' }],
  [0.2, 1, { relation: '=', value: 0.25, evidence: 'leans-absent' }],
  [0.05, 1, { relation: '=', value: expect.closeTo(1 / 19), evidence: 'absent' }],
  [1, 1, { relation: '>', value: 200, logMcse: null, evidence: 'present' }],
  [0, 1, { relation: '<', value: 1 / 200, logMcse: null, evidence: 'absent' }],
  // Never seeing an effect that the prior all but excludes says nothing against it.
  [0, 0.001, { relation: '<', evidence: 'undecided' }],
])('an inclusion probability of %d at prior odds %d, in 1,000 looks', (mean, priorOdds, expected) => {
  expect(bayesFactor({ mean, meanMcse: 0.01 }, priorOdds, 1000)).toMatchObject(expected)
})
