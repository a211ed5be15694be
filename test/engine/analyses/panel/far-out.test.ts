import { expect, test } from 'vitest'
import { DEFAULT_SHAPE } from '../../../../engine/analyses/panel/model/layout'
import { RiclpmModel } from '../../../../engine/analyses/panel/model/model'
import { Random } from '../../../../engine/math/random'
import { simulatedPanel } from '../../../support/panels'

// A diverging Hamiltonian step can end anywhere, and a chain would never leave a value that rounding made too low.
test.each([
  ['complete data', 2, {}],
  ['dropout', 2, { dropout: 0.15 }],
  ['skipped waves', 6, { dropout: 0.1, skip: 0.1 }],
])('far from the data, the potential is never lower than near them: %s', (_name, variables, gaps) => {
  const columns = simulatedPanel({ variables, persons: 400, ...gaps })
  const model = new RiclpmModel(columns, variables, { ...DEFAULT_SHAPE, lagSets: 3, innovationSets: 3 })
  const random = Random.seeded(1)
  const near = model.termValue(0, model.start())
  const far = Array.from({ length: 10_000 }, () => {
    const scale = 10 * random.uniform() ** 2
    const position = model.start().map((x) => x + scale * random.normal() * Math.exp(random.normal()))
    return model.termValue(0, position)
  })
  expect(Math.min(...far)).toBeGreaterThan(near - 500)
  expect(far.filter(Number.isFinite).length).toBeGreaterThan(500)
})
