import { existsSync, readFileSync } from 'node:fs'
import { expect } from '@playwright/test'
import { test } from '../e2e/app'
import { edgewise, openSurvey, saveProject, startLongRun } from '../e2e/runs'
import { killSaves } from '../support/killed-saves'

test('200 kills during a save each leave the old project or the new one', async () => {
  const found = await killSaves(test.info().outputPath(), 200)
  console.log(found)
  expect(found).toMatchObject({ broken: 0, filesLeft: ['study.edgewise'] })
  // Or the kills missed the save.
  for (const kind of ['old', 'new', 'midWrite']) expect(found[kind], kind).toBeGreaterThan(0)
})

test('a run whose workers and whose app are killed ends with the numbers of an undisturbed one', async ({ launch }) => {
  const results = (app) =>
    expect(app.page.getByRole('heading', { name: 'Results', exact: true })).toBeVisible({ timeout: 900_000 })
  let app = await launch()
  await openSurvey(app)
  // The full likelihood cannot reach so fine a precision.
  await app.button('Model').click()
  await app.page.getByRole('radio', { name: /^Pseudolikelihood/ }).check()
  // A run that lasts for several checkpoints, whatever the machine.
  let precision = 0.004
  for (let seconds = 0; seconds < 20;) {
    const began = performance.now()
    await startLongRun(app, (precision /= 2))
    await results(app)
    seconds = (performance.now() - began) / 1000
  }
  const undisturbed = edgewise('show', await saveProject(app, 'undisturbed.edgewise'), '--json')
  expect(JSON.parse(undisturbed).converged).toBe(true)

  const [reader] = await app.workers()
  await startLongRun(app, precision)
  const index = test.info().outputPath('profile/recovery/index.json')
  const checkpoint = () => existsSync(index) && /unfinished\/chains.bin","(\w+)/.exec(readFileSync(index, 'utf8'))?.[1]
  await expect.poll(checkpoint, { intervals: [100] }).toBeTruthy()
  const first = checkpoint()
  process.kill(Math.min(...(await app.workers()).filter((pid) => pid !== reader)), 'SIGKILL')
  await expect(app.page.getByText(/A worker died 1 time/)).toBeVisible()
  await expect.poll(checkpoint, { intervals: [100] }).not.toBe(first)
  expect(checkpoint()).toBeTruthy()
  app.process.kill('SIGKILL')
  await app.exited

  app = await launch()
  await app.button('Recover').click()
  await expect(app.button('Pause')).toBeVisible()
  await results(app)
  const disturbed = await saveProject(app, 'disturbed.edgewise')
  await app.button('Run').click()
  await expect(app.page.getByRole('row', { name: /Precision/ }).last()).toContainText(String(precision))
  expect(JSON.parse(edgewise('show', disturbed, '--json'))).toEqual(JSON.parse(undisturbed))
})
