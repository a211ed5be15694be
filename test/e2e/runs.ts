import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from '@playwright/test'
import { chainColumns, csvOf } from '../support/surveys'
import { PROJECT } from './app'

export const SURVEY = csvOf(chainColumns(6, 200))

export const edgewise = (...line) =>
  spawnSync(process.execPath, [join(PROJECT, 'out/main/cli.js'), ...line], { encoding: 'utf8' }).stdout

export async function openSurvey(app) {
  const path = await app.open('survey.csv', SURVEY)
  await expect(app.button('Run the analysis')).toBeEnabled()
  return path
}

/** Starts a run, and waits for its first results. By default it would take hours. */
export async function startLongRun(app, precision = 0.0001) {
  const { page, button } = app
  await button('Prior').click()
  await page.getByText('Advanced').click()
  await app.type('Largest error', precision)
  await button('Run the analysis').dblclick()
  await page
    .getByRole('button', { name: /^Start/ })
    .or(button('Pause'))
    .first()
    .waitFor()
  if (await page.getByText('This is a large run').isVisible())
    await page.getByRole('button', { name: /^Start/ }).click()
  await expect(page.getByRole('region', { name: 'Diagnostics' })).toBeVisible()
}

export async function saveProject(app, name = 'study.edgewise') {
  const path = test.info().outputPath(name)
  await app.answerSave(path)
  await app.page.keyboard.press('Control+Shift+S')
  await expect(app.page).toHaveTitle(`${name.replace('.edgewise', '')} – Edgewise`)
  return path
}

export function isRunning(pid) {
  // An orphan stays listed as a zombie until something reaps it.
  return /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout)
}
