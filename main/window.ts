import { join } from 'node:path'
import { BrowserWindow } from 'electron'

/** A window that can show our page and do nothing else. */
export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Edgewise',
    width: 1240,
    height: 860,
    minWidth: 940,
    minHeight: 600,
    show: false,
    webPreferences: {
      preload: join(__dirname, '../preload/index.js'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  const { webContents } = window
  webContents.on('will-navigate', (event) => event.preventDefault())
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  webContents.session.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(permission === 'clipboard-sanitized-write'),
  )
  // With a language set, Chromium downloads its dictionary.
  webContents.session.setSpellCheckerLanguages([])
  window.once('ready-to-show', () => window.show())
  return window
}
