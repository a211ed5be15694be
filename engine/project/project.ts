import type { SourceFile } from '../data/table'
import { InputError } from '../input-error'
import type { Checkpoint } from '../run/coordinator'
import { quoted } from '../words'
import type { RunHeading, View } from './manifest'

export const PROJECT_EXTENSION = 'edgewise'

/** The limit on a project's file, and on its contents unpacked. */
export const LARGEST_PROJECT_BYTES = 1e9

/** A run's large parts stay encoded until a worker or the window needs them. */
export interface StoredRun extends RunHeading {
  dataset?: Uint8Array
  checkpoint?: Checkpoint
}

export interface CompletedRun extends StoredRun {
  report: Uint8Array
}

/** All that a project file holds. */
export interface Project {
  sources: SourceFile[]
  runs: CompletedRun[]
  /** The run that is under way or paused. If it makes a completed run longer, it has that run's id. */
  unfinished?: StoredRun
  /** The command saves none. */
  view?: View
}

export function newHeading(): Pick<RunHeading, 'id' | 'created' | 'seconds'> {
  return { id: Math.random().toString(36).slice(2), created: new Date().toISOString(), seconds: 0 }
}

/** Without anything that holds a respondent's answers. The chains' states hold imputed ones. */
export function withoutData({ runs, view }: Project): Project {
  return {
    sources: [],
    runs: runs.map(({ dataset: _answers, checkpoint: _imputed, ...run }) => run),
    view: view && { ...view, data: undefined, step: 'Results' },
  }
}

export function isProjectName(name: string): boolean {
  return name.toLowerCase().endsWith(`.${PROJECT_EXTENSION}`)
}

export function checkProjectSize(name: string, bytes: number): void {
  if (bytes <= LARGEST_PROJECT_BYTES) return
  throw new InputError(
    `${quoted(name)} is larger than the ${LARGEST_PROJECT_BYTES / 1e6} MB that a project may take. ` +
      'Remove the runs that you no longer need, or save it without data.',
  )
}
