// The Electron under test may be older than the one that users get. The system's Chromium stands in for its window.
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { chromium, expect, test } from '@playwright/test'
import { Workspace } from '../../engine/run/workspace'
import { CONTENT_SECURITY_POLICY } from '../../main/content-security-policy'
import { readNetwork } from '../support/svg'
import { PROJECT, collectComplaints } from './app'

const executablePath = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find((path) => existsSync(path))

test('the window works in a current Chromium, under the same policy', async () => {
  test.skip(!executablePath, 'There is no chromium on the PATH.')
  const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] })
  const page = await browser.newPage({ viewport: { width: 1240, height: 830 } })
  const complaints = collectComplaints(page)
  const workspace = new Workspace({
    cores: 2,
    onProgress: (progress) => page.evaluate((progress) => window.listeners.progress(progress), progress),
    startWorker({ onReply }) {
      const thread = new Worker(join(PROJECT, 'out/main/worker.js')).on('message', onReply)
      return { send: (request) => thread.postMessage(request), stop: () => thread.terminate() }
    },
  })
  const exported = {}
  const calls = {
    openExample: () => workspace.open('example'),
    check: (spec) => workspace.check(spec),
    run: (spec) => workspace.run(spec),
    exportFile: ({ format, bytes }) => void (exported[format] = Buffer.from(bytes)),
  }
  await page.exposeFunction('call', async (name, input) => ({ ok: true, output: await calls[name](input) }))
  await page.addInitScript(() => {
    window.listeners = {}
    window.host = { call: window.call, on: (name, listener) => (window.listeners[name] = listener) }
  })
  // Every request is answered from the build, so none leaves the browser.
  await page.route('**/*', (route) =>
    route.fulfill({
      path: join(PROJECT, 'out/renderer', new URL(route.request().url()).pathname),
      headers: { 'Content-Security-Policy': CONTENT_SECURITY_POLICY },
    }),
  )
  try {
    await page.goto('http://localhost/index.html')
    for (const name of ['Open the simulated example', 'Next: Model', 'Next: Prior', 'Next: Run', 'Run the analysis']) {
      await page.getByRole('button', { name }).click()
    }
    const onScreen = page.getByRole('img', { name: /The network/ })
    await expect(onScreen).toContainText('insomnia')
    await page.screenshot({ path: test.info().outputPath('results.png') })
    for (const name of ['SVG figure', 'PNG image']) await page.getByRole('button', { name }).click()
    await expect.poll(() => exported.png?.readUInt32BE(16)).toBe(3000)
    expect(readNetwork(await onScreen.innerHTML()).edges).toHaveLength(readNetwork(String(exported.svg)).edges.length)
    await page.getByText('Edge table').click()
    await expect(page.locator('tbody tr')).toHaveCount(45)
    await page.screenshot({ path: test.info().outputPath('table.png'), animations: 'disabled' })
    expect(complaints).toEqual([])
  } finally {
    workspace.close()
    await browser.close()
  }
})
