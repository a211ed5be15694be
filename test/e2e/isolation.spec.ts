import { once } from 'node:events'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { PROJECT, test } from './app'

test('the page is sandboxed, reaches nothing but the host, and the host serves no other page', async ({ app }) => {
  const { page } = app
  const requests = []
  const server = createServer(({ url }, response) => (requests.push(url), response.end('<p>Outside</p>')))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const address = `http://127.0.0.1:${server.address().port}/`

  await test.step('it starts without a complaint, isolated and without Node.js', async () => {
    await page.reload()
    await expect(page.getByRole('heading', { level: 1 })).toBeVisible()
    expect(app.complaints).toEqual([])
    const preferences = await app.inMain(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    )
    expect(preferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false })
    expect(await page.evaluate(() => [typeof require, typeof process, Object.keys(window.host)])).toEqual([
      'undefined',
      'undefined',
      ['call', 'on'],
    ])
  })

  await test.step('the content security policy stops inline scripts and requests', async () => {
    const outcome = await page.evaluate(async (address) => {
      document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }))
      return { ran: window.ran, fetched: await fetch(address, { mode: 'no-cors' }).then(Boolean, () => false) }
    }, address)
    expect(outcome).toEqual({ ran: undefined, fetched: false })
    await expect.poll(() => app.complaints.join()).toMatch(/script-src.*(connect-src|Refused to connect)/s)
  })

  await test.step('a call needs a known name, a right input, and no path of its own', async () => {
    for (const call of [
      ['constructor', undefined],
      ['openFiles', [{ path: 'survey.csv' }]],
      ['saveProject', 'study.edgewise'],
      ['openRecent', join(PROJECT, 'test/fixtures/format-1.edgewise')],
    ]) {
      expect(await page.evaluate((call) => window.host.call(...call), call), call[0]).toMatchObject({ ok: false })
    }
  })

  await test.step('permissions and new windows are refused', async () => {
    expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied')
    expect(await page.evaluate((address) => window.open(address), address)).toBeNull()
  })

  await test.step('another window gets no answer from the host, and nothing from the network', async () => {
    const outcome = await app.inMain(
      async ({ BrowserWindow, session }, [preload, address]) => {
        const other = new BrowserWindow({ show: false, webPreferences: { preload } })
        await other.loadURL('data:text/html,Other')
        const call = await other.webContents.executeJavaScript("host.call('cancelRun')")
        const load = await other.loadURL(address).catch(({ code }) => code)
        other.destroy()
        return { call, load, dictionaries: session.defaultSession.getSpellCheckerLanguages() }
      },
      [join(PROJECT, 'out/preload/index.js'), address],
    )
    expect(outcome).toMatchObject({ call: { ok: false }, load: 'ERR_BLOCKED_BY_CLIENT', dictionaries: [] })
  })

  await test.step('the page cannot leave', async () => {
    const prevented = await app.inMain(({ BrowserWindow }, address) => {
      const { webContents } = BrowserWindow.getAllWindows()[0]
      void webContents.executeJavaScript(`location.href = ${JSON.stringify(address)}`)
      return new Promise((resolve) => webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)))
    }, address)
    expect(prevented).toBe(true)
  })

  expect(requests).toEqual([])
  expect(await (await fetch(address)).text()).toBe('<p>Outside</p>')
  server.close()
  app.complaints.length = 0
})
