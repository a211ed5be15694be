import type { Entries } from './zip'

/** Turns a manifest into that of the next version. It may add and replace entries. */
export type Migration = (manifest: Record<string, unknown>, entries: Entries) => Record<string, unknown>

/** By the version that each starts from. A new format version adds one here, and a fixture to the tests. */
const MIGRATIONS: Record<number, Migration> = {}

export function migrate(
  manifest: Record<string, unknown> & { version: number },
  entries: Entries,
  migrations = MIGRATIONS,
): Record<string, unknown> {
  const migration = migrations[manifest.version]
  if (!migration) return manifest
  return migrate({ ...migration(manifest, entries), version: manifest.version + 1 }, entries, migrations)
}
