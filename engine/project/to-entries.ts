import { version } from '../../package.json'
import { CHAIN_FORMAT } from '../run/chain'
import { FORMAT_NAME, FORMAT_VERSION, type Manifest, type ManifestRun } from './manifest'
import type { Project, StoredRun } from './project'
import type { Entries } from './zip'

export const MANIFEST_ENTRY = 'manifest.json'

export const runFolder = (index: number): string => `runs/${index + 1}`

/** Copies nothing, so it is quick however large the project is. */
export function toEntries({ sources, runs, unfinished, view }: Project): Entries {
  const parts: Entries = new Map()
  const add = (entry: string, bytes: Uint8Array): string => {
    parts.set(entry, bytes)
    return entry
  }
  const addRun = ({ dataset, checkpoint, ...heading }: StoredRun, folder: string): ManifestRun => ({
    ...heading,
    dataset: dataset && add(`${folder}/dataset.bin`, dataset),
    chains: checkpoint && {
      entry: add(`${folder}/chains.bin`, checkpoint.bytes),
      format: CHAIN_FORMAT,
      seconds: checkpoint.seconds,
      warmUpSeconds: checkpoint.warmUpSeconds,
    },
  })
  const manifest: Manifest = {
    format: FORMAT_NAME,
    version: FORMAT_VERSION,
    savedBy: version,
    sources: sources.map(({ name, bytes }, index) => ({
      name,
      entry: add(`sources/${index + 1}-${name.replace(/[^\w.-]/g, '_').slice(-80)}`, bytes),
    })),
    runs: runs.map(({ report, ...run }, index) => ({
      ...addRun(run, runFolder(index)),
      report: add(`${runFolder(index)}/report.bin`, report),
    })),
    unfinished: unfinished && addRun(unfinished, 'unfinished'),
    view,
  }
  return new Map([[MANIFEST_ENTRY, new TextEncoder().encode(JSON.stringify(manifest, null, 2))], ...parts])
}
