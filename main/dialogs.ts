import { dirname, join } from 'node:path'
import { app, dialog, type BrowserWindow } from 'electron'
import type { SourceFile } from '../engine/data/table'
import { EXPORT_FORMATS, type ExportFile } from '../engine/host'
import { readSourceFile, saveFile } from './files'

/** The only way to a path: the user picks it. Each dialog starts where the last one ended. */
export class FileDialogs {
  private folder = app.getPath('documents')

  constructor(private readonly window: BrowserWindow) {}

  async open(): Promise<SourceFile | null> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      title: 'Open data',
      defaultPath: this.folder,
      properties: ['openFile'],
      filters: [
        { name: 'CSV files', extensions: ['csv', 'tsv', 'txt'] },
        { name: 'All files', extensions: ['*'] },
      ],
    })
    if (canceled) return null
    this.folder = dirname(filePaths[0])
    return readSourceFile(filePaths[0])
  }

  async save({ name, format, bytes }: ExportFile): Promise<string | null> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      title: `Export the ${EXPORT_FORMATS[format]}`,
      defaultPath: join(this.folder, `${name.replace(/[\\/:]/g, '-')}.${format}`),
      properties: ['showOverwriteConfirmation', 'createDirectory'],
      filters: [{ name: EXPORT_FORMATS[format], extensions: [format] }],
    })
    if (canceled || !filePath) return null
    this.folder = dirname(filePath)
    await saveFile(filePath, bytes)
    return filePath
  }
}
