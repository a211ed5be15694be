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

const AS_ROOT = process.getuid?.() === 0
/** Chromium refuses to run as root with its sandbox on. */
export const SANDBOX_FLAGS = AS_ROOT ? ['--no-sandbox'] : []

export async function launchOptions(testInfo, files = [], entry = PROJECT) {
  return {
    executablePath: (await import('electron')).default,
    chromiumSandbox: !AS_ROOT,
    args: [...SANDBOX_FLAGS, `--user-data-dir=${testInfo.outputPath('profile')}`, entry, ...files],
  }
}

/** The built app in real Electron, driven as a user would. Only the system's dialogs are answered for it. */
async function launchApp(testInfo, files) {
  const entry = files[0]?.entry
  const electron = await _electron.launch(await launchOptions(testInfo, entry ? [] : files, entry))
  const child = electron.process()
  const exited = once(child, 'exit')
  const page = await electron.firstWindow()
  const complaints = collectComplaints(page)
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible()

  // Older versions of Electron pass no module to `evaluate`.
  const inMain = (action, argument) =>
    electron.evaluate(
      (module, [source, value]) =>
        (0, eval)(source)(module?.app ? module : process.mainModule.require('electron'), value),
      [`(${action})`, argument],
    )
  const button = (name) => page.getByRole('button', { name, exact: true })
  /** One path, several, or none for Cancel. */
  const answerOpen = (paths) =>
    inMain(
      ({ dialog }, filePaths) => {
        dialog.showOpenDialog = async () => ({ canceled: filePaths.length === 0, filePaths })
      },
      [paths || []].flat(),
    )
  /** Presses that button in every message box from now on. Their texts gather in `globalThis.asked`. */
  const answerQuestion = (answer) =>
    inMain(({ dialog }, answer) => {
      globalThis.asked = []
      dialog.showMessageBox = async (_window, { message, detail, buttons = [] }) => {
        globalThis.asked.push(`${message} ${detail}`)
        return { response: buttons.indexOf(answer) }
      }
    }, answer)
  const closeWindow = () =>
    inMain(({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()))
  const answerSave = (path) =>
    inMain(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: !filePath, filePath })
    }, path)

  return {
    page,
    process: child,
    exited,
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
          .sort((a, b) => a.creationTime - b.creationTime)
          .map(({ pid }) => pid),
      ),
    async open(name, contents) {
      const path = testInfo.outputPath(name)
      writeFileSync(path, contents)
      await answerOpen(path)
      await page.getByRole('button', { name: /^Open (a|another) file/ }).click()
      return path
    },
    /** By name, each a text or an array of bytes. */
    async drop(files) {
      const dataTransfer = await page.evaluateHandle((files) => {
        const transfer = new DataTransfer()
        for (const [name, contents] of Object.entries(files))
          transfer.items.add(new File([Array.isArray(contents) ? Uint8Array.from(contents) : contents], name))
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
      await expect(page.getByRole('heading', { name: 'Results', exact: true })).toBeVisible()
    },
    async save(title, name) {
      const path = testInfo.outputPath(name)
      await answerSave(path)
      await button(title).click()
      await expect(page.getByText(`Saved ${path}`)).toBeVisible()
      return readFileSync(path)
    },
    answerQuestion,
    menu: (id) => inMain(({ Menu }, id) => void Menu.getApplicationMenu().getMenuItemById(id).click(), id),
    closeWindow,
    /** Closes the window, and answers the question about unsaved changes if there is one. */
    async quit(answer = "Don't Save") {
      await answerQuestion(answer)
      await closeWindow()
      expect(await exited).toEqual([0, null])
    },
  }
}

export const test = base.extend({
  /** Starts the app, with files on its command line, or from another `{ entry }`. Every start in a test has the same profile. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  launch: async ({}, use, testInfo) => {
    const apps = []
    await use(async (...files) => apps[apps.push(await launchApp(testInfo, files)) - 1])
    for (const app of apps) {
      if (app.process.exitCode === null && app.process.signalCode === null) await app.quit()
      expect(app.complaints).toEqual([])
    }
  },
  app: async ({ launch }, use) => use(await launch()),
})
