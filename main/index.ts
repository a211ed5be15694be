import { availableParallelism } from 'node:os'
import { app, dialog } from 'electron'
import { toFailure } from '../engine/input-error'
import type { Emit } from '../engine/workspace/host'
import type { ProjectStatus, RecentProject } from '../engine/workspace/project-calls'
import { Workspace } from '../engine/workspace/workspace'
import { activityDisplay } from './activity'
import { guardClosing } from './closing'
import { FileDialogs } from './dialogs'
import { guardPages } from './guards'
import { HandedFiles } from './handed-files'
import { eventsTo, serveCalls } from './ipc'
import { installMenu } from './menu'
import { registerPageScheme, servePage, showPage } from './page'
import { desktopPlatform } from './project-platform'
import { startUtilityProcess } from './utility-processes'
import { createWindow } from './window'

async function start(handed: HandedFiles): Promise<void> {
  servePage()
  const window = createWindow()
  const toPage = eventsTo(window)
  const emit: Emit = (name, payload) => {
    if (name === 'recentProjects') installMenu(toPage, payload as RecentProject[])
    if (name === 'projectStatus' && !window.isDestroyed()) window.setDocumentEdited((payload as ProjectStatus).unsaved)
    toPage(name, payload)
  }
  const workspace = new Workspace({
    startWorker: startUtilityProcess,
    cores: availableParallelism(),
    emit,
    platform: desktopPlatform(window, new FileDialogs(window), handed),
    onActivity: activityDisplay(window),
  })
  serveCalls(window, workspace.hostCalls)
  installMenu(toPage, [])
  guardClosing(window, workspace)
  handed.onLaunch = () => {
    if (window.isDestroyed()) return
    if (window.isMinimized()) window.restore()
    window.focus()
    toPage('projectHanded', undefined)
  }
  await showPage(window)
  // The launcher waits for this line.
  console.log('Edgewise is open.')
}

function failToStart(error: unknown): void {
  const advice = `${toFailure(error).message}\n\nTry again. If that does not help, install Edgewise anew, or use it in a browser.`
  console.error(`Edgewise could not start. ${advice}`)
  dialog.showErrorBox('Edgewise could not start', advice)
  app.exit(1)
}

// A second launch hands its file to the first, and ends.
if (app.requestSingleInstanceLock()) {
  const handed = new HandedFiles()
  registerPageScheme()
  guardPages()
  app.on('window-all-closed', () => app.quit())
  app
    .whenReady()
    .then(() => start(handed))
    .catch(failToStart)
} else {
  app.quit()
}
