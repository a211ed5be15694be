import type { SourceFile } from '../data/table'
import type { ShelvedRecovery } from '../project/recovery-store'
import type { ExportCalls } from './export-calls'
import type { RecentProject } from './project-calls'

/** A project's file, which the user picked. */
export interface Place {
  name: string
  /** Its path, where there are paths. */
  location?: string
  read(): Promise<Uint8Array>
  /** Leaves the old file whole if it fails. */
  write(bytes: Uint8Array): Promise<void>
}

/** What projects need from a desktop or a browser. `null` means that the user cancelled. */
export interface ProjectPlatform extends ExportCalls {
  pickData(): Promise<SourceFile[] | null>
  pickToOpen(): Promise<Place | null>
  /** `name` is a suggestion, without an extension. */
  pickToSave(name: string): Promise<Place | null>
  askToSave(name: string): Promise<'save' | 'discard' | null>
  recovery: ShelvedRecovery
  /** A browser has no paths, and so no recent files and none that the system hands over. */
  paths?: {
    placeAt(location: string): Place
    recent(): RecentProject[]
    remember(location: string): void
    takeHanded(): string | undefined
  }
}
