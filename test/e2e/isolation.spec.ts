import { expect } from '@playwright/test'
import { test } from './app'

test('the page is isolated, sandboxed and without Node.js', async ({ app }) => {
  const preferences = await app.inMain(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  )
  expect(preferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false })
  expect(await app.page.evaluate(() => [typeof require, typeof process, Object.keys(window.host)])).toEqual([
    'undefined',
    'undefined',
    ['call', 'on'],
  ])
})

test('the content security policy stops inline scripts and requests', async ({ app }) => {
  const outcome = await app.page.evaluate(async () => {
    document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }))
    return { ran: window.ran, fetched: await fetch('data:,text').then(Boolean, () => false) }
  })
  expect(outcome).toEqual({ ran: undefined, fetched: false })
  await expect.poll(() => app.complaints.join()).toMatch(/script-src.*(connect-src|Refused to connect)/s)
  app.complaints.length = 0
})

test('the page can open no window, and make no call that the host does not know', async ({ app }) => {
  expect(await app.page.evaluate(() => window.open('about:blank'))).toBeNull()
  for (const call of [
    ['constructor', undefined],
    ['openFile', { path: 'survey.csv' }],
  ]) {
    expect(await app.page.evaluate((call) => window.host.call(...call), call)).toMatchObject({ ok: false })
  }
})
