import { expect, test } from 'vitest'
import { Workspace } from '../../../engine/run/workspace'
import { chainColumns, csvOf, fileOf } from '../../support/surveys'
import { localWorkers } from '../../support/workers'

const survey = (items) => fileOf(csvOf(chainColumns(items, 100)))

async function openWorkspace() {
  const workers = localWorkers()
  const workspace = new Workspace({ ...workers, cores: 2 })
  await workspace.data.open(survey(3))
  return { workspace, alive: workers.alive }
}

test('a bad file leaves the open table as it was', async () => {
  const { workspace, alive } = await openWorkspace()
  await expect(workspace.data.open(fileOf(''))).rejects.toThrow('is empty')
  expect(await workspace.data.check({})).toEqual({ persons: 100, effects: 3, warnings: [] })
  expect(alive.size).toBe(1)
})

test('a run keeps its data when another file is opened', async () => {
  const { workspace, alive } = await openWorkspace()
  const running = workspace.run({})
  await workspace.data.open(survey(4))
  expect((await running).figure.nodes).toHaveLength(3)
  expect((await workspace.data.check({})).effects).toBe(6)
  workspace.close()
  expect(alive.size).toBe(0)
})

test('a cancelled run gives nothing, even before it has begun', async () => {
  const { workspace, alive } = await openWorkspace()
  const running = workspace.run({})
  workspace.cancelRun()
  expect(await running).toBeNull()
  expect(alive.size).toBe(1)
})

test('the table is read again after its worker died', async () => {
  const { workspace, alive } = await openWorkspace()
  for (const listener of alive) listener.onExit('killed')
  expect((await workspace.data.check({})).effects).toBe(3)
})
