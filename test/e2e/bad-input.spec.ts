import { expect } from '@playwright/test'
import { chainColumns, csvOf } from '../support/surveys'
import { readNetwork } from '../support/svg'
import { test } from './app'

test('a file that cannot be opened is explained, and the open data stay', async ({ app }) => {
  const { page, button } = app
  await button('Open the simulated example').click()
  await page.getByText('tired', { exact: true }).click()
  await app.open('empty.csv', '')
  await expect(page.getByText('"empty.csv" is empty. Choose a file with')).toBeVisible()
  await app.screenshot('empty-file')
  await app.drop({ 'a.csv': 'a', 'b.csv': 'b' })
  await expect(page.getByText('Drop one CSV file at a time')).toBeVisible()
  await app.answerOpen(test.info().outputPath('gone.csv'))
  await app.inMain(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('open').click())
  await expect(page.getByText('there is no such file')).toBeVisible()
  await app.answerOpen(null)
  await button('Open another file…').click()
  await app.runToResults()
  await expect(page.getByText('simulated-wellbeing.csv: 9 items')).toBeVisible()

  await app.answerSave(test.info().outputPath('no-such-folder/network.svg'))
  await button('SVG figure').click()
  await expect(page.getByText(/Cannot write .*no such file or folder/)).toBeVisible()
  expect(String(await app.save('SVG figure', 'network.svg'))).toContain('<svg')
})

test('items that cannot be fitted are explained, and the run waits until they are mended', async ({ app }) => {
  const { page, button } = app
  await app.open('heights.csv', csvOf({ height: [1.71, 1.85, 1.62], town: ['Ede', 'Urk', 'Oss'], wave: [1, 1, 1] }))
  await expect(page.getByText('"heights.csv" has no ordinal column')).toBeVisible()
  await expect(page.getByText('"wave" is constant')).toBeVisible()
  await expect(page.getByRole('checkbox', { name: 'height' })).toBeDisabled()
  await expect(button('Run the analysis')).toBeDisabled()
  await app.screenshot('no-ordinal-column')

  await app.open('gaps.csv', csvOf({ a: [1, 2, '', ''], b: ['', '', 1, 2], c: [1, 2, 1, 2] }))
  await expect(page.getByText('No row is complete')).toBeVisible()
  await expect(button('Run the analysis')).toBeDisabled()
  await page.getByText('b', { exact: true }).click()
  await expect(button('Run the analysis')).toBeEnabled()
  await button('Clear all').click()
  await expect(page.getByText('A network needs two items or more')).toBeVisible()
})

test('names that look like markup stay text', async ({ app }) => {
  const names = ['<img src=x>', '{a|b} & {c}', 'Ik voel me de laatste tijd vaak erg moe']
  await app.open('names.csv', csvOf(chainColumns(3, 200)).replace('q1,q2,q3', names.join()))
  await app.runToResults()
  const svg = String(await app.save('SVG figure', 'network.svg'))
  expect(readNetwork(svg).nodes).toEqual([names[0], names[1], '[3]'])
  expect(svg).toContain(`[3] ${names[2]}`)
  await app.save('PNG image', 'network.png')
  await app.page.locator('svg text', { hasText: names[0] }).hover({ force: true })
  await expect(app.page.getByText(names[0], { exact: true })).toHaveCount(2)
  await expect(app.page.locator('img')).toHaveCount(0)
  await app.screenshot('names')
})
