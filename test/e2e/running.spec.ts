import { expect } from '@playwright/test'
import { chainColumns, csvOf } from '../support/surveys'
import { test } from './app'

/** Sticky events alone, at the highest precision, take many minutes on this many items. */
async function startLongRun(app) {
  await app.open('large.csv', csvOf(chainColumns(14, 1500)))
  await expect(app.page.getByText('Ready to run: 14 items')).toBeVisible()
  await app.button('Run').click()
  await app.page.getByText('Publication').click()
  await app.page.getByText('Advanced').click()
  await app.page.getByText('Sticky Adaptive Boomerang').click()
  await app.button('Run the analysis').dblclick()
  await expect(app.page.getByRole('heading', { name: /Sampling: (about .* left|time limit in)/ })).toBeVisible()
}

test('a run shows its progress, leaves the window usable, and can be cancelled', async ({ app }) => {
  const { page, button } = app
  await button('Open the simulated example').click()
  await app.runToResults()
  await button('Data').click()
  await startLongRun(app)
  const error = page.locator('.criteria strong').first()
  await expect(error).not.toHaveText(await error.innerText())
  await expect(error).not.toHaveText(await error.innerText())
  await app.screenshot('running')
  expect((await app.workers()).length).toBeGreaterThan(1)

  await button('Results').click()
  await expect(page.getByText('A new one is under way')).toBeVisible()
  await expect(page.getByRole('img', { name: /The network/ })).toContainText('insomnia')
  await button('Data').click()
  await page.getByText('q1', { exact: true }).click()
  await expect(page.getByText('Ready to run: 13 items')).toBeVisible()

  await button('Run').click()
  await button('Cancel the run').click()
  await expect(page.getByText('The run was cancelled. The earlier results are still there.')).toBeVisible()
  await expect.poll(app.workers).toHaveLength(1)
})

test('a run that reaches its time limit keeps its results, and says that they are provisional', async ({ app }) => {
  await startLongRun(app)
  await app.button('Cancel the run').click()
  await app.type('Time limit in minutes', 0.02)
  await app.runToResults()
  await expect(app.page.getByText(/Not converged within 1.2 seconds/)).toBeVisible()
  await app.screenshot('not-converged')
  expect(String(await app.save('SVG figure', 'network.svg'))).toContain('Not converged')
})

test('workers that die are reported, and the next run works', async ({ app }) => {
  await startLongRun(app)
  for (const pid of await app.workers()) process.kill(pid, 'SIGKILL')
  await expect(app.page.getByText(/A worker stopped unexpectedly/)).toBeVisible()
  await app.screenshot('crashed')
  await app.page.getByText('Quick').click()
  await app.page.getByText('Advanced').click()
  await app.page.getByText('Automatic').click()
  await app.runToResults()
  await expect(app.page.getByText(/^Converged in/)).toBeVisible()
})
