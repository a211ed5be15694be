import { availableParallelism } from 'node:os'
import { app } from 'electron'
import { Workspace } from '../engine/run/workspace'
import { FileDialogs } from './dialogs'
import { sendEvent, serveCalls } from './ipc'
import { installMenu } from './menu'
import { PAGE_URL, registerPageScheme, servePage } from './page'
import { startUtilityProcess } from './utility-processes'
import { createWindow } from './window'

registerPageScheme()
app.on('window-all-closed', () => app.quit())

void app.whenReady().then(() => {
  servePage()
  const window = createWindow()
  const dialogs = new FileDialogs(window)
  const workspace = new Workspace({
    startWorker: startUtilityProcess,
    cores: availableParallelism(),
    onProgress: (progress) => sendEvent(window, 'progress', progress),
  })
  window.on('closed', () => workspace.close())
  serveCalls(window, {
    chooseFile: async () => {
      const file = await dialogs.open()
      return file && workspace.open(file)
    },
    openFile: (file) => workspace.open(file),
    openExample: () => workspace.open('example'),
    check: (spec) => workspace.check(spec),
    run: (spec) => workspace.run(spec),
    cancelRun: async () => workspace.cancelRun(),
    exportFile: (file) => dialogs.save(file),
  })
  installMenu(() => sendEvent(window, 'openRequested', undefined))
  return window.loadURL(PAGE_URL)
})
