import type { SourceFile } from '../data/table'
import { dataCalls } from './data-calls'
import type { Emit, HostCalls } from './host'
import { planCalls } from './plan-calls'
import type { Edits, OpenedProject, ProjectCalls, Saving } from './project-calls'
import { InputError, describeError } from '../input-error'
import { OpenData } from './open-data'
import { runAlone } from './run-alone'
import { RunList, headingOf, listingOf, type RunListOptions } from './run-list'
import { Autosave } from '../project/autosave'
import type { View } from '../project/manifest'
import type { Place, ProjectPlatform } from './platform'
import { withoutData, type Project, type StoredRun } from '../project/project'
import { toEntries } from '../project/to-entries'

export interface WorkspaceOptions extends Omit<RunListOptions, 'prepare' | 'onChange'> {
  platform: ProjectPlatform
}

const noProject = (): Project => ({ sources: [], runs: [] })

/** What is behind a window, in the app and in a browser alike: one project, with its data, its runs and its file. */
export class Workspace {
  readonly data = new OpenData(this.options.startWorker, (progress) => this.options.emit('dataProgress', progress))
  readonly runs: RunList
  private readonly autosave: Autosave
  private readonly platform: ProjectPlatform = this.options.platform
  private readonly emit: Emit = this.options.emit
  private place?: Place
  /** Stands in until the window has sent its own. */
  private loadedView?: View
  /** The project's files and import steps, while they are being read or if they cannot be. A save must not lose them. */
  private unread?: { sources: SourceFile[]; steps: View['data'] }
  private edits?: Edits
  private changes = 0
  private savedChanges = 0

  constructor(private readonly options: WorkspaceOptions) {
    const { platform, emit } = options
    this.runs = new RunList({
      ...options,
      prepare: (spec) => this.data.prepare(spec),
      onChange: () => {
        this.changes++
        this.announce()
      },
    })
    this.autosave = new Autosave(
      platform.recovery,
      () =>
        this.unsaved
          ? { entries: toEntries(this.project), location: this.place?.location, running: this.runs.isRunning }
          : undefined,
      (error) => emit('autosaveFailed', describeError(error)),
    )
  }

  readonly calls: ProjectCalls = {
    begin: async () => {
      const canRecover = await this.autosave.hasOffer()
      const wasRunning = this.runs.isRunning
      return { canRecover, project: { ...(await this.load(this.project, this.place, this.unsaved)), wasRunning } }
    },
    recover: async () => {
      const { entries, location, running } = await this.platform.recovery.read()
      const project = await runAlone(this.options.startWorker, 'checkEntries', { name: 'The recovered work', entries })
      const opened = await this.load(project, location ? this.platform.paths?.placeAt(location) : undefined, true)
      this.autosave.release()
      return { ...opened, wasRunning: running }
    },
    discardRecovery: () => {
      this.autosave.release()
      return this.autosave.flush()
    },
    newProject: async () => ((await this.mayLeave()) ? this.load(noProject()) : null),
    chooseProject: async () => this.openPlace(await this.platform.pickToOpen()),
    openRecent: async (location) => {
      const { paths } = this.platform
      if (!paths?.recent().some((recent) => recent.location === location)) throw new Error('That is no recent project.')
      return this.openPlace(paths.placeAt(location))
    },
    openDroppedProject: (file) => this.open(file),
    openHanded: async () => {
      const location = this.platform.paths?.takeHanded()
      return this.openPlace(location ? this.platform.paths?.placeAt(location) : undefined)
    },
    noteEdits: async (edits) => {
      this.edits = edits
      this.announce()
    },
    saveProject: (how) => this.save(how),
  }

  /** All that the window can ask. */
  get hostCalls(): HostCalls {
    const { pickData, exportFile } = this.platform
    return {
      ...dataCalls(this.data, pickData),
      ...planCalls(this.options),
      ...this.runs.calls,
      ...this.calls,
      exportFile,
    }
  }

  get unsaved(): boolean {
    return this.changes !== this.savedChanges || (this.edits?.edited ?? false)
  }

  /** Asks about unsaved changes, and saves them if the user wants that. */
  async mayLeave(): Promise<boolean> {
    if (!this.unsaved) return true
    const answer = await this.platform.askToSave(this.place?.name ?? 'this project')
    return answer === 'save' ? (await this.save('save')) !== null : answer === 'discard'
  }

  /** Stops every worker. Work that the user has not saved or given up stays, to be recovered. */
  async close(work: 'keep' | 'discard'): Promise<void> {
    if (work === 'keep') await this.autosave.flush()
    this.runs.close()
    await this.autosave.end(work)
    this.data.close()
  }

  private get project(): Project {
    const { runNames = {}, removedRuns = [], view = this.loadedView } = this.edits ?? {}
    const named = <Run extends StoredRun>(run: Run): Run =>
      Object.hasOwn(runNames, run.id) ? { ...run, name: runNames[run.id] } : run
    const unread = this.data.sources.length === 0 ? this.unread : undefined
    return {
      sources: unread?.sources ?? this.data.sources,
      runs: this.runs.completed.filter(({ id }) => !removedRuns.includes(id)).map(named),
      unfinished: this.runs.unfinished && named(this.runs.unfinished),
      view: view && unread ? { ...view, data: unread.steps } : view,
    }
  }

  private announce(): void {
    this.emit('projectStatus', { name: this.place?.name, unsaved: this.unsaved })
    this.autosave.schedule()
  }

  private markSaved(changes: number): void {
    this.savedChanges = changes
    this.edits &&= { ...this.edits, edited: false }
  }

  private moveTo(place: Place | undefined): void {
    const { paths } = this.platform
    this.place = place
    if (place?.location) paths?.remember(place.location)
    this.emit('recentProjects', paths?.recent() ?? [])
    this.announce()
  }

  private async openPlace(place: Place | null | undefined): Promise<OpenedProject | null> {
    return place ? this.open({ name: place.name, bytes: await place.read() }, place) : null
  }

  private async open(file: SourceFile, place?: Place): Promise<OpenedProject | null> {
    const project = await runAlone(this.options.startWorker, 'unpackProject', file)
    const wasUnsaved = this.unsaved
    if (!(await this.mayLeave())) return null
    // The answer to that question may have been to save over this very file.
    const overwritten = wasUnsaved && !this.unsaved && place?.location && place.location === this.place?.location
    return this.load(overwritten ? this.project : project, place)
  }

  private async load(project: Project, place?: Place, unsaved = false): Promise<OpenedProject> {
    const { sources, runs, unfinished, view } = project
    this.runs.load(project)
    this.data.close()
    this.loadedView = view
    this.unread = { sources, steps: view?.data }
    this.edits = undefined
    this.savedChanges = this.changes
    if (unsaved) this.changes++
    this.moveTo(place)
    const opened = { runs: runs.map(listingOf), unfinished: unfinished && headingOf(unfinished), view }
    try {
      const table = sources.length > 0 ? await this.data.open(sources) : undefined
      this.unread = undefined
      return { ...opened, table }
    } catch (error) {
      return { ...opened, dataError: describeError(error) }
    }
  }

  private async save(how: Saving): Promise<string | null> {
    const isCopy = how === 'save-without-data'
    const name = (this.place?.name ?? this.project.sources.at(0)?.name ?? 'Untitled').replace(/\.[^.]*$/, '')
    const place =
      (how === 'save' && this.place) || (await this.platform.pickToSave(isCopy ? `${name} without data` : name))
    if (!place) return null
    if (isCopy && place.location !== undefined && place.location === this.place?.location) {
      throw new InputError('That is the project itself, which would lose its data. Choose another name for the copy.')
    }
    await this.runs.fitChecks.settled()
    const { project, changes } = this
    await place.write(await runAlone(this.options.startWorker, 'packProject', isCopy ? withoutData(project) : project))
    if (!isCopy) {
      this.markSaved(changes)
      this.moveTo(place)
    }
    return place.name
  }
}
