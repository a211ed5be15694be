import { join } from 'node:path'
import { app, dialog, type BrowserWindow } from 'electron'
import { DATA_EXTENSIONS } from '../engine/workspace/data-calls'
import type { ProjectPlatform } from '../engine/workspace/platform'
import { PROJECT_EXTENSION } from '../engine/project/project'
import { ShelvedRecovery } from '../engine/project/recovery-store'
import type { FileDialogs } from './dialogs'
import { exportCalls } from './export-calls'
import { readSourceFile } from './files'
import { folderShelf } from './folder-shelf'
import type { HandedFiles } from './handed-files'
import { placeAt } from './project-place'
import { RecentProjects } from './recent-projects'

const FILTER = { name: 'Edgewise project', extensions: [PROJECT_EXTENSION] }
const DATA_FILTERS = [
  { name: 'SPSS, Stata, Excel, JASP, jamovi and text files', extensions: DATA_EXTENSIONS },
  { name: 'All files', extensions: ['*'] },
]
const ANSWERS = ['save', 'discard', null] as const

export function desktopPlatform(window: BrowserWindow, dialogs: FileDialogs, handed: HandedFiles): ProjectPlatform {
  const recent = new RecentProjects(join(app.getPath('userData'), 'recent-projects.json'))
  return {
    ...exportCalls(dialogs),
    pickData: async () => {
      const paths = await dialogs.pickToOpen('Open data', DATA_FILTERS, 'several')
      return paths && Promise.all(paths.map(readSourceFile))
    },
    pickToOpen: async () => {
      const paths = await dialogs.pickToOpen('Open a project', [FILTER])
      return paths && placeAt(paths[0])
    },
    pickToSave: async (name) => {
      const path = await dialogs.pickToSave('Save the project', name, FILTER)
      return path === null ? null : placeAt(path)
    },
    askToSave: async (name) => {
      const { response } = await dialog.showMessageBox(window, {
        type: 'question',
        message: `Save the changes to ${name}?`,
        detail: "If you don't, they are lost.",
        buttons: ['Save', "Don't Save", 'Cancel'],
        defaultId: 0,
        cancelId: 2,
        noLink: true,
      })
      return ANSWERS[response]
    },
    recovery: new ShelvedRecovery(folderShelf(join(app.getPath('userData'), 'recovery'))),
    paths: {
      placeAt,
      recent: () => recent.list(),
      remember: (path) => {
        recent.add(path)
        app.addRecentDocument(path)
      },
      takeHanded: () => handed.take(),
    },
  }
}
