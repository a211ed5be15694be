import { expect, test } from 'vitest'
import { cellsOf } from '../../../engine/study/cells'
import { parseDesign } from '../../../engine/study/design'
import { recovery } from '../../../engine/study/measures'
import { rowsOf } from '../../../engine/study/rows'
import { summaryMarkdown } from '../../../engine/study/summary'

const estimate = (inclusion, mean = 0, lower = 0, upper = 0) => ({ inclusion, inclusionMcse: 0.01, mean, lower, upper })
const close = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 12)]))

test('the measures of recovery equal a worked example', () => {
  const estimates = [
    estimate(0.9, 0.3, 0.1, 0.5),
    estimate(0.4, -0.1, -0.15, 0),
    estimate(0.6, 0.1, 0.01, 0.2),
    estimate(0.4),
    estimate(0.1),
  ]
  expect(recovery(estimates, [0.2, -0.2, 0, 0, 0])).toEqual(
    close({
      auc: (3 + 1.5) / 6,
      sensitivity: 1 / 2,
      specificity: 2 / 3,
      precision: 1 / 2,
      falsePositiveRate: 1 / 3,
      falsePositives: 1,
      balancedAccuracy: 7 / 12,
      trueSize: 2,
      selectedSize: 2,
      modelSize: 2.4,
      sizeError: 0.4,
      relativeSizeError: 0.2,
      rmse: Math.sqrt(0.03 / 5),
      coverage: 3 / 5,
      presentCoverage: 1 / 2,
    }),
  )
})

test('without real effects, the measures that need one are undefined and the accuracy is the specificity', () => {
  const { auc, sensitivity, relativeSizeError, balancedAccuracy } = recovery([estimate(0.7), estimate(0.1)], [0, 0])
  expect([auc, sensitivity, relativeSizeError, balancedAccuracy]).toEqual([undefined, undefined, undefined, 0.5])
})

test('a fit is compared with those of its own data and prior, and the summary counts every ending', () => {
  const design = parseDesign({
    replications: 2,
    data: { persons: 100 },
    priors: { a: {}, b: {} },
    samplers: { full: { method: 'bps' }, sub: { method: 'bps', subsample: true }, rj: { method: 'reversible-jump' } },
    comparisons: [
      {
        label: 'Gap',
        measure: 'inclusionDifference',
        statistic: 'largest',
        where: { sampler: 'sub' },
        published: '0.42',
      },
    ],
  })
  const cells = cellsOf(design)
  const fit = (inclusion, essPerCpuSecond, subsampled = false) => ({
    converged: !subsampled,
    subsampled,
    measures: { essPerCpuSecond },
    estimates: [estimate(inclusion), estimate(0.5)],
  })
  const outcomes = [
    fit(0.3, 10),
    fit(0.6, 25, true),
    fit(0.2, 1),
    fit(0.9, 10),
    fit(0.9, 5, true),
    { failure: 'No memory.' },
    fit(0.1, 1),
  ]
  const rows = rowsOf(outcomes.map((outcome, at) => ({ cell: cells[at], outcome })))
  expect(rows[0].measures).toMatchObject(
    close({ inclusionDifference: 0.05, sizeDifference: 0.1, expectedDifference: 0.02 / Math.sqrt(Math.PI) }),
  )
  expect(rows[1].measures).toMatchObject(
    close({ inclusionDifference: 0.2, subsamplingDifference: 0.15, subsamplingSpeedUp: 2.5 }),
  )
  expect(rows.slice(2).map(({ measures }) => measures.inclusionDifference)).toEqual(Array(5).fill(undefined))

  const summary = summaryMarkdown(design, cells, rows)
  expect(summary).toMatch(/7 of 12 fits ended, with 1 of 2 replications whole.*Converged: 4\..*others: 2\. Failed: 1\./)
  expect(summary).toMatch(/\| Gap +\| largest +\| +1 \| +0\.2 \| +0\.42 \|/)
  expect(summary).toContain('- prior b, sampler rj, replication 1: No memory.')
})
