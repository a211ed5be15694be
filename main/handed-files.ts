import { resolve } from 'node:path'
import { app } from 'electron'
import { isProjectName } from '../engine/project/project'

/** The project that the system asks us to open: on the command line, through a second launch, or from the Finder. */
export class HandedFiles {
  /** Called for a second launch too when it names no file. */
  onLaunch?: () => void
  private path?: string

  /** Must come before the app is ready. */
  constructor() {
    this.hand(process.argv, process.cwd())
    app.on('second-instance', (_event, argv, folder) => this.hand(argv, folder))
    app.on('open-file', (event, path) => {
      event.preventDefault()
      this.hand([path], '')
    })
  }

  take(): string | undefined {
    const { path } = this
    this.path = undefined
    return path
  }

  private hand(argv: string[], folder: string): void {
    const path = argv.find((argument) => !argument.startsWith('-') && isProjectName(argument))
    if (path) this.path = resolve(folder, path)
    this.onLaunch?.()
  }
}
