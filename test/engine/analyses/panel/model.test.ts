import { CholeskyDecomposition, Matrix, inverse } from 'ml-matrix'
import { describe, expect, test } from 'vitest'
import { InputError } from '../../../../engine/input-error'
import { Random } from '../../../../engine/math/random'
import { dot } from '../../../../engine/math/vectors'
import { Covariances } from '../../../../engine/analyses/panel/model/covariance'
import { PanelLayout } from '../../../../engine/analyses/panel/model/layout'
import { processOf } from '../../../../engine/analyses/panel/model/process'
import { ImpliedCovariance } from '../../../../engine/analyses/panel/model/implied'
import { NormalLikelihood } from '../../../../engine/analyses/panel/model/likelihood'
import { RiclpmModel } from '../../../../engine/analyses/panel/model/model'
import { panelStatistics } from '../../../../engine/analyses/panel/model/patterns'
import { refuseRedundantVariables } from '../../../../engine/analyses/panel/model/redundancy'
import { simulateRiclpm } from '../../../../engine/analyses/panel/model/simulate'
import { monteCarloError } from '../../../../engine/posterior/diagnostics'
import { panelDataset } from '../../../support/datasets'
import { fitDataset } from '../../../support/fit'
import { simulatedPanel } from '../../../support/panels'
import { expectWithinError } from '../../../support/sampling'

const logDeterminant = (matrix) =>
  new CholeskyDecomposition(matrix).lowerTriangularMatrix.diag().reduce((total, x) => total + 2 * Math.log(x), 0)

/** Person by person from the definition, with the means integrated out by generalised least squares. */
function plainLikelihood(columns, covariance) {
  const information = Matrix.zeros(columns.length, columns.length)
  const score = Matrix.zeros(columns.length, 1)
  let twice = 0
  columns[0].forEach((_, person) => {
    const observed = [...columns.keys()].filter((at) => !Number.isNaN(columns[at][person]))
    const own = covariance.selection(observed, observed)
    const pick = Matrix.eye(columns.length).selection(observed, [...columns.keys()])
    const values = Matrix.columnVector(observed.map((at) => columns[at][person]))
    twice += logDeterminant(own) + values.dot(inverse(own).mmul(values))
    information.add(pick.transpose().mmul(inverse(own)).mmul(pick))
    score.add(pick.transpose().mmul(inverse(own)).mmul(values))
  })
  const symmetric = Matrix.add(information, information.transpose()).div(2)
  return (twice + logDeterminant(symmetric) - score.dot(inverse(symmetric).mmul(score))) / 2
}

function randomProcess(variables, waves, random) {
  const model = new RiclpmModel(simulatedPanel({ variables, waves, persons: 5 }), variables)
  const position = model.start().map((x) => x + 0.3 * random.normal())
  const draw = new Float64Array(model.quantityCount)
  model.writeQuantities(position, draw)
  const process = processOf(draw, new PanelLayout(variables))
  const implied = new ImpliedCovariance(variables, waves)
  for (const [name, rows] of Object.entries(process)) implied.matrices[name]?.set(rows.flat())
  implied.build()
  return { position, process, total: implied.total }
}

describe.each([
  ['complete data', { variables: 3, waves: 3 }, 0],
  ['dropout and skipped waves', { variables: 2, waves: 5, dropout: 0.15, skip: 0.2 }, 0],
  ['single values missing too', { variables: 3, waves: 4, dropout: 0.1 }, 0.15],
])('with %s', (_name, design, holes) => {
  const random = Random.seeded(2)
  const columns = simulatedPanel({ ...design, persons: 60 }).map((column, at) =>
    column.map((value) => (at > 0 && random.uniform() < holes ? NaN : value + at)),
  )
  const { position, total } = randomProcess(design.variables, design.waves, random)

  test('the likelihood equals the plain one', () => {
    const value = new NormalLikelihood(panelStatistics(columns), columns.length).value(total)
    expect(value).toBeCloseTo(
      plainLikelihood(columns, Matrix.from1DArray(columns.length, columns.length, [...total])),
      7,
    )
  })

  test('the gradient and the curvature equal finite differences', () => {
    const model = new RiclpmModel(columns, design.variables)
    const along = (vector, step) =>
      model.termValue(
        0,
        position.map((x, at) => x + step * vector[at]),
      )
    const direction = position.map(() => 0.1 * random.normal())
    const gradient = new Float64Array(model.dimension)
    const curvature = model.gradient(
      { position, included: new Uint8Array(model.effectCount).fill(1) },
      gradient,
      direction,
    )
    gradient.forEach((slope, at) => {
      const unit = position.map((_, other) => Number(other === at))
      expect(slope, `coordinate ${at}`).toBeCloseTo((along(unit, 1e-6) - along(unit, -1e-6)) / 2e-6, 3)
    })
    const second = (along(direction, 1e-3) - 2 * along(direction, 0) + along(direction, -1e-3)) / 1e-6
    expect(curvature / second).toBeCloseTo(1, 3)
    const hessian = new Float64Array(model.dimension ** 2)
    model.addTermCurvature(0, position, hessian)
    const local = [...direction.slice(model.effectCount), ...direction.slice(0, model.effectCount)]
    const form = local.reduce((sum, x, row) => sum + x * dot(local, hessian.subarray(row * model.dimension)), 0)
    expect(form / second).toBeCloseTo(1, 3)
  })
})

test('the work in a value does not grow with the persons', () => {
  const workAt = (persons) => new RiclpmModel(simulatedPanel({ persons, dropout: 0.2, skip: 0.2 }), 2).valueWork
  expect(workAt(20_000)).toBe(workAt(2000))
})

test('simulated persons have the implied covariance', () => {
  const random = Random.seeded(4)
  const { process, total } = randomProcess(2, 3, random)
  const persons = 50_000
  const columns = simulateRiclpm(process, persons, 3, random)
  total.forEach((exact, at) => {
    const [i, j] = [Math.floor(at / 6), at % 6]
    expectWithinError(
      dot(columns[i], columns[j]) / persons,
      exact,
      Math.sqrt((total[7 * i] * total[7 * j] + exact ** 2) / persons),
    )
  })
})

test('the prior of a covariance matrix has half-normal sds and LKJ(2) correlations', () => {
  const covariance = new Covariances(3, 0, new Float64Array(9))
  const random = Random.seeded(1)
  const position = new Float64Array(6)
  const draws = 40_000
  const series = [0, 1, 2, 3, 4].map(() => new Float64Array(draws))
  for (let draw = 0; draw < draws; draw++) {
    position.forEach((before, at) => {
      const potential = covariance.read(position)
      position[at] += random.normal()
      if (!(random.exponential() > covariance.read(position) - potential)) position[at] = before
    })
    covariance.read(position)
    const [a, ab, ac, , b, bc, , , c] = covariance.matrices
    const values = [Math.sqrt(a), c, ab ** 2 / (a * b), ac ** 2 / (a * c), bc ** 2 / (b * c)]
    values.forEach((value, i) => (series[i][draw] = value))
  }
  // Under LKJ(η) each correlation has a variance of 1 / (2η + p − 1).
  for (const [i, exact] of [Math.sqrt(2 / Math.PI), 1, 1 / 6, 1 / 6, 1 / 6].entries()) {
    const values = series[i]
    expectWithinError(
      values.reduce((a, b) => a + b) / draws,
      exact,
      monteCarloError({ values, chains: 1 }),
      `moment ${i}`,
    )
  }
})

test("a fit recovers the process from a panel with dropout, in the data's units", async () => {
  const units = [10, 0.5]
  const columns = simulatedPanel({ persons: 3000, dropout: 0.15, skip: 0.1 })
  const result = await fitDataset(
    panelDataset(
      columns.map((column, at) => column.map((x) => 7 + x * units[at % 2])),
      2,
    ),
  )
  const expectCovered = ({ mean, sd }, truth) => expectWithinError(mean, truth, sd)
  expect(result).toMatchObject({ converged: true, n: 3000, warnings: [] })
  expect(result.effects).toMatchObject([
    { from: 'a', to: 'b', bayesFactor: { evidence: 'present' } },
    { from: 'b', to: 'a', bayesFactor: { evidence: expect.stringContaining('absent') } },
  ])
  expectCovered(result.effects[0].raw, (0.3 * units[1]) / units[0])
  for (const { raw } of result.autoregressions) expectCovered(raw, 0.3)
  for (const [name, variance] of Object.entries({ between: 0.5, firstWave: 0.6, innovation: 0.5 })) {
    const [first, both, second] = result.covariances[name]
    expectCovered(first.raw, variance * units[0] ** 2)
    expectCovered(both.raw, 0.3 * variance * units[0] * units[1])
    expectCovered(both.correlation, 0.3)
    expectCovered(second.raw, variance * units[1] ** 2)
  }
  // The within-person variances of "a" at the four waves are 0.6, 0.554, 0.550 and 0.549.
  expectCovered(result.betweenShares[0], 0.5 / (0.5 + 0.563))
})

test.each([
  ['constant over time', (values, at) => values[2].map((x) => x + at), /"c" changes between waves in the same way/],
  ['a copy', (values, at) => values[at - 2].map((x) => 2 * x + 1), /follows exactly from "[ac]"/],
  [
    'a total',
    (values, at) => values[at - 2].map((x, person) => x + values[at - 1][person]),
    /follows exactly from some of/,
  ],
])('a variable that is %s is refused', (_name, replace, message) => {
  const values = simulatedPanel({ variables: 3, skip: 0.1 })
  expect(() => refuseRedundantVariables(panelDataset(values, 3))).not.toThrow()
  const redundant = panelDataset(
    values.map((column, at) => (at % 3 === 2 ? replace(values, at) : column)),
    3,
  )
  expect(() => refuseRedundantVariables(redundant)).toThrow(InputError)
  expect(() => refuseRedundantVariables(redundant)).toThrow(message)
})
