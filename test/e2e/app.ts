import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { _electron, expect, test as base } from '@playwright/test'

export const PROJECT = join(__dirname, '../..')

/** A growing list of the page's errors and warnings. Breaches of the content security policy are among them. */
export function collectComplaints(page) {
  const complaints = []
  page.on('pageerror', (error) => complaints.push(error.message))
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && complaints.push(message.text()))
  return complaints
}

/** The built app in real Electron, driven as a user would. Only the system's file dialogs are answered for it. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  app: async ({}, use, testInfo) => {
    const asRoot = process.getuid?.() === 0
    const electron = await _electron.launch({
      executablePath: (await import('electron')).default,
      chromiumSandbox: !asRoot,
      args: [...(asRoot ? ['--no-sandbox'] : []), `--user-data-dir=${testInfo.outputPath('profile')}`, PROJECT],
    })
    const page = await electron.firstWindow()
    const complaints = collectComplaints(page)
    // Loading again catches those of the start.
    await page.waitForLoadState()
    await page.reload()

    // Older versions of Electron pass no module to `evaluate`.
    const inMain = (action, argument) =>
      electron.evaluate(
        (module, [source, value]) =>
          (0, eval)(source)(module?.app ? module : process.mainModule.require('electron'), value),
        [`(${action})`, argument],
      )
    const button = (name) => page.getByRole('button', { name, exact: true })
    const answerOpen = (path) =>
      inMain(({ dialog }, path) => {
        dialog.showOpenDialog = async () => ({ canceled: !path, filePaths: path ? [path] : [] })
      }, path)
    const answerSave = (path) =>
      inMain(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: !filePath, filePath })
      }, path)

    await use({
      page,
      complaints,
      inMain,
      button,
      answerOpen,
      answerSave,
      screenshot: (name) => page.screenshot({ path: testInfo.outputPath(`${name}.png`), animations: 'disabled' }),
      workers: () =>
        inMain(({ app }) =>
          app
            .getAppMetrics()
            .filter(({ serviceName }) => serviceName === 'node.mojom.NodeService')
            .map(({ pid }) => pid),
        ),
      async open(name, contents) {
        const path = testInfo.outputPath(name)
        writeFileSync(path, contents)
        await answerOpen(path)
        await page.getByRole('button', { name: /^Open (a|another) file/ }).click()
        return path
      },
      async drop(files) {
        const dataTransfer = await page.evaluateHandle((files) => {
          const transfer = new DataTransfer()
          for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name))
          return transfer
        }, files)
        await page.dispatchEvent('main', 'dragenter', { dataTransfer })
        await expect(page.getByText('Drop the file to open it')).toBeVisible()
        await page.dispatchEvent('main', 'drop', { dataTransfer })
      },
      async type(label, value) {
        await page.getByLabel(label, { exact: true }).fill(String(value))
        await page.keyboard.press('Tab')
      },
      async runToResults() {
        await button('Run the analysis').click()
        await expect(page.getByRole('heading', { name: 'Results' })).toBeVisible()
      },
      async save(title, name) {
        const path = testInfo.outputPath(name)
        await answerSave(path)
        await button(title).click()
        await expect(page.getByText(`Saved ${path}`)).toBeVisible()
        return readFileSync(path)
      },
    })
    const exited = once(electron.process(), 'exit')
    await inMain(({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()))
    expect(await exited).toEqual([0, null])
    expect(complaints).toEqual([])
  },
})
