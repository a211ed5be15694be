import { availableParallelism } from 'node:os'
import { app } from 'electron'
import { Workspace } from '../engine/run/workspace'
import { dataCalls } from './data-calls'
import { FileDialogs } from './dialogs'
import { exportCalls } from './export-calls'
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
    ...dataCalls(workspace.data, dialogs),
    ...exportCalls(dialogs),
    run: (spec) => workspace.run(spec),
    cancelRun: async () => workspace.cancelRun(),
  })
  installMenu(() => sendEvent(window, 'openRequested', undefined))
  return window.loadURL(PAGE_URL)
})
