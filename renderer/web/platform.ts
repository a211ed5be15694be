import { ElMessageBox } from 'element-plus'
import { DATA_EXTENSIONS } from '../../engine/workspace/data-calls'
import type { Place, ProjectPlatform } from '../../engine/workspace/platform'
import { PROJECT_EXTENSION } from '../../engine/project/project'
import { ShelvedRecovery } from '../../engine/project/recovery-store'
import { databaseShelf } from './database-shelf'
import { download, pickFiles, readDataFile, readProjectFile } from './files'

/** A page cannot write over a file, so each save is a download. */
function downloadPlace(name: string, file = new File([], name)): Place {
  return {
    name,
    read: () => readProjectFile(file),
    write: async (bytes) => download({ name, bytes }),
  }
}

export function browserPlatform(): ProjectPlatform {
  return {
    pickData: async () => {
      const files = await pickFiles(DATA_EXTENSIONS, true)
      return files && Promise.all(files.map(readDataFile))
    },
    exportFile: async ({ name, format, bytes }) => {
      download({ name: `${name}.${format}`, bytes })
      return `${name}.${format}`
    },
    pickToOpen: async () => {
      const files = await pickFiles([PROJECT_EXTENSION], false)
      return files && downloadPlace(files[0].name, files[0])
    },
    pickToSave: (name) =>
      ElMessageBox.prompt('The project goes to your downloads, under this name.', 'Save the project', {
        inputValue: name,
        inputPattern: /\S/,
        inputErrorMessage: 'Give it a name.',
        confirmButtonText: 'Save',
      }).then(
        ({ value }) => downloadPlace(`${value.trim()}.${PROJECT_EXTENSION}`),
        () => null,
      ),
    askToSave: (name) =>
      ElMessageBox.confirm("If you don't, they are lost.", `Save the changes to ${name}?`, {
        confirmButtonText: 'Save',
        cancelButtonText: "Don't save",
        distinguishCancelAndClose: true,
      }).then(
        () => 'save',
        (action) => (action === 'cancel' ? 'discard' : null),
      ),
    recovery: new ShelvedRecovery(databaseShelf()),
  }
}
