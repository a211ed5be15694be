import { expect, test } from 'vitest'
import { panelCsv } from '../../support/panels'
import { memoryWorkspace, resultOf } from '../../support/projects'

const bytes = new TextEncoder().encode(panelCsv({ waves: [2010, 2011, 2012] }))

test.each([
  ['lags by wave', { lags: 'by-wave' }, ({ effects }) => effects.map(({ wave }) => wave), [2, 2, 3, 3]],
  ['no random intercepts', { randomIntercepts: false }, ({ covariances }) => covariances.between, []],
  ['covariates', { covariates: ['age', 'region'] }, ({ covariateEffects }) => covariateEffects.length, 6],
])('a panel with %s opens as it was saved, and its run goes on from there', async (_name, keys, markOf, mark) => {
  const { host, start, disk } = memoryWorkspace()
  await host.begin()
  await host.openFiles([{ name: 'panel.csv', bytes }])
  const saved = await start({ model: 'riclpm', ...keys, sampler: { precision: 0.05, chains: 2 } })
  await host.saveProject('save')

  const other = memoryWorkspace({ disk }).host
  const [opened] = (await other.chooseProject()).runs
  expect(opened.spec).toMatchObject(keys)
  expect(resultOf(opened)).toEqual(resultOf(saved))
  expect(markOf(resultOf(opened))).toEqual(mark)

  const longer = { id: saved.id, name: saved.name, precision: 0.02, moreSeconds: 600 }
  const [here, there] = [await host.extendRun(longer), await other.extendRun(longer)]
  expect(resultOf(there).effects).toEqual(resultOf(here).effects)
})
