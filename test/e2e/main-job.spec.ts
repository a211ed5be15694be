import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { EXAMPLE_EDGES } from '../../engine/models/omrf/example'
import { exampleText } from '../support/surveys'
import { edgeKey, readNetwork } from '../support/svg'
import { test } from './app'

const keysOf = ({ edges }) => edges.map(({ from, to, sign }) => edgeKey(from, to, sign)).sort()
const command = (...args) =>
  JSON.parse(execFileSync(process.execPath, [join(__dirname, '../../out/main/cli.js'), 'fit', ...args, '--json']))
const columnOf = (page, index) => page.locator(`tbody tr td:nth-child(${index})`).allInnerTexts()

test('from a CSV file to the exported network', async ({ app }) => {
  const { page, button } = app
  await expect(button('Model')).toBeDisabled()
  await app.screenshot('1-welcome')
  const path = await app.open('survey.csv', exampleText())
  await expect(page.getByText(/Ready to run: 10 items and \d+ persons/)).toBeVisible()
  await expect(page.getByText(/Dropped \d+ rows of 600/)).toBeVisible()
  await expect(page.getByRole('checkbox', { name: 'id', exact: true })).toBeDisabled()
  await app.screenshot('2-data')
  await page.getByText('First rows').click()
  await expect(page.locator('tbody tr').first().locator('td')).toHaveText(exampleText().split('\n')[1].split(','))
  await app.screenshot('3-first-rows')
  await button('Next: Model').click()
  await expect(page.getByText('45 possible edges')).toBeVisible()
  await app.screenshot('4-model')
  await button('Next: Prior').click()
  await expect(page.getByText('You expect 22.5 of the 45')).toBeVisible()
  await app.screenshot('5-prior')
  await button('Next: Run').click()
  await app.screenshot('6-run')
  await app.runToResults()
  await expect(page.getByText(/^Converged in/)).toBeVisible()
  await app.screenshot('7-results')

  const result = JSON.parse(await app.save('JSON result', 'result.json'))
  const likely = result.effects.filter(({ inclusion }) => inclusion > 0.5)
  const onScreen = readNetwork(await page.getByRole('img', { name: /The network/ }).innerHTML())
  const svg = String(await app.save('SVG figure', 'network.svg'))
  const exported = readNetwork(svg)

  await test.step('the figure shows the result, which finds the edges that the data were drawn from', () => {
    expect(exported.nodes).toEqual(exampleText().split('\n')[0].split(',').slice(1))
    expect(keysOf(exported)).toEqual(likely.map(({ from, to, mean }) => edgeKey(from, to, mean)).sort())
    expect(keysOf(onScreen)).toEqual(keysOf(exported))
    expect(keysOf(exported)).toEqual(expect.arrayContaining(EXAMPLE_EDGES.map((edge) => edgeKey(...edge))))
    const strongest = Math.max(...likely.map(({ mean }) => Math.abs(mean)))
    const widest = Math.max(...exported.edges.map(({ width }) => width))
    for (const { from, to, width, sign, dashed } of exported.edges) {
      const { mean } = likely.find((effect) => effect.from === from && effect.to === to)
      expect(width / widest).toBeCloseTo(Math.abs(mean) / strongest, 2)
      expect(dashed).toBe(sign < 0)
    }
  })

  await test.step('the PNG is the whole figure, with edges of both colours', async () => {
    const png = await app.save('PNG image', 'network.png')
    const [width, height] = /width="(\d+)" height="(\d+)"/.exec(svg).slice(1).map(Number)
    const pixels = await page.evaluate(async (base64) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]))
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d')
      context.drawImage(image, 0, 0)
      const { data } = context.getImageData(0, 0, image.width, image.height)
      const counts = { width: image.width, height: image.height, blue: 0, orange: 0, seeThrough: 0 }
      for (let at = 0; at < data.length; at += 4) {
        if (data[at + 2] - data[at] > 100) counts.blue++
        if (data[at] - data[at + 2] > 100) counts.orange++
        if (data[at + 3] < 255) counts.seeThrough++
      }
      return counts
    }, png.toString('base64'))
    expect(pixels).toMatchObject({ width: 3000, height: Math.round((3000 * height) / width), seeThrough: 0 })
    expect(Math.min(pixels.blue, pixels.orange)).toBeGreaterThan(10_000)
  })

  await test.step('the table lists every edge, and sorts', async () => {
    await page.getByText('Edge table').click()
    await expect(page.locator('tbody tr')).toHaveCount(45)
    await app.screenshot('8-table')
    const weights = result.effects.map(({ mean }) => Number(mean.toFixed(3)) || 0).sort((a, b) => a - b)
    await page
      .getByRole('columnheader', { name: /^Weight/ })
      .getByText('Weight')
      .click()
    await expect.poll(async () => (await columnOf(page, 6)).map(Number)).toEqual(weights)
    await page
      .getByRole('columnheader', { name: /^Weight/ })
      .getByText('Weight')
      .click()
    await expect.poll(async () => (await columnOf(page, 6)).map(Number)).toEqual(weights.toReversed())
    const lines = String(await app.save('CSV table', 'edges.csv'))
      .trim()
      .split('\n')
    expect(lines).toHaveLength(46)
    expect(lines[1]).toContain(`worry,tense,${result.effects[0].inclusion},`)
  })

  await test.step('the command agrees with the app', () => {
    command(path).effects.forEach(({ inclusion, inclusionMcse }, edge) => {
      const inApp = result.effects[edge]
      expect(Math.abs(inclusion - inApp.inclusion)).toBeLessThanOrEqual(
        4.5 * Math.hypot(inclusionMcse, inApp.inclusionMcse) + 1e-3,
      )
    })
  })
})

test('the simulated example runs with one more click', async ({ app }) => {
  await app.button('Open the simulated example').click()
  await expect(app.page.getByText('These data are simulated')).toBeVisible()
  await app.runToResults()
  await expect(app.page.getByText(/simulated-wellbeing.csv: 10 items/)).toBeVisible()
  await app.button('Run').click()
  await expect(app.page.getByRole('heading', { name: 'Converged' })).toBeVisible()
  await app.screenshot('converged')
})

test('every choice in the five steps reaches the analysis', async ({ app }, testInfo) => {
  const { page, button } = app
  const text = exampleText().replace(/\n(\d\d),\d/g, '\n$1,999')
  await app.drop({ 'dropped.csv': text })
  await expect(page.getByRole('checkbox', { name: /Treat 999 \(\d+ times\) as missing/ })).toBeChecked()
  await page.getByLabel('Find a column').fill('ess')
  await button('Clear these').click()
  await page.getByLabel('Find a column').fill('')
  await page.getByText('tired', { exact: true }).click()
  await expect(page.getByText('Ready to run: 7 items')).toBeVisible()
  await app.screenshot('missing-code')

  await button('Prior').click()
  await page.getByText('(Beta-Bernoulli)').click()
  await app.type('Shape b', 6)
  await page.getByText('(Normal)').click()
  await app.type('Standard deviation', 0.35)
  await app.type('Standard deviation', '')
  await expect(page.getByLabel('Standard deviation')).toHaveValue('0.35')
  await expect(page.getByText('You expect 3.0 of the 21')).toBeVisible()
  await app.screenshot('prior')
  await button('Run').click()
  await page.getByText('Quick').click()
  await app.type('Time limit in minutes', 2.5)
  await page.getByText('Advanced').click()
  await page.getByText('Sticky Adaptive Boomerang').click()
  await app.type('Chains', 3)
  await app.type('Seed', 77)
  await app.screenshot('advanced')
  await app.runToResults()

  const result = JSON.parse(await app.save('JSON result', 'result.json'))
  expect(result.spec).toEqual({
    model: 'omrf',
    variables: ['worry', 'tense', 'sad', 'lonely', 'insomnia', 'cheerful', 'sociable'],
    missingCodes: { worry: [999] },
    missing: 'listwise',
    prior: { inclusion: { type: 'beta-bernoulli', a: 1, b: 6 }, slab: { type: 'normal', sd: 0.35 } },
    sampler: { method: 'boomerang', jumps: false, chains: 3, seed: 77, precision: 0.02, maxSeconds: 150 },
  })
  writeFileSync(testInfo.outputPath('data.csv'), text)
  writeFileSync(testInfo.outputPath('spec.json'), JSON.stringify(result.spec))
  expect(command(testInfo.outputPath('data.csv'), '--spec', testInfo.outputPath('spec.json'))).toMatchObject({
    n: result.n,
    items: result.items,
    warnings: result.warnings,
  })

  await button('Prior').click()
  await app.type('Shape a', 2)
  await button('Results').click()
  await expect(page.getByText('have changed since this run')).toBeVisible()
})
