import { createStore, del, get, keys, set } from 'idb-keyval'
import type { Shelf } from '../../engine/project/recovery-store'

const DATABASE = 'edgewise-recovery'
const STORE = 'blocks'

type Key = [tab: string, name: string]

/** A shelf in the browser's own database. Each tab has its own, and takes over one that a closed tab left behind. */
export function databaseShelf(): Shelf {
  const store = createStore(DATABASE, STORE)
  // A browser that forbids the database has nothing to recover, and says so at the first autosave.
  const allKeys = async (): Promise<Key[]> => keys<Key>(store)
  const stored = (): Promise<Key[]> => allKeys().catch(() => [])
  const ownTab = stored().then((found) => claimOne([...new Set(found.map(([tab]) => tab)), String(Math.random())]))
  return {
    names: async () => {
      const own = await ownTab
      return (await stored()).filter(([tab]) => tab === own).map(([, name]) => name)
    },
    get: async (name) => (await get([await ownTab, name], store)) as Uint8Array,
    put: async (name, bytes) => set([await ownTab, name], bytes, store),
    remove: async (name) => del([await ownTab, name], store),
  }
}

/** The first name that no open tab holds. A page served without HTTPS from another computer has no locks. */
async function claimOne(names: string[]): Promise<string> {
  if (!isSecureContext) return names[0]
  for (const name of names) {
    const claimed = await new Promise<boolean>((resolve) => {
      navigator.locks
        .request(`${DATABASE}-${name}`, { ifAvailable: true }, (lock) => {
          resolve(lock !== null)
          // A promise that never settles holds the lock until the tab closes.
          return lock && new Promise(() => undefined)
        })
        .catch(() => resolve(false))
    })
    if (claimed) return name
  }
  return names[names.length - 1]
}
