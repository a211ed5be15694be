import type { Shelf } from '../../engine/project/recovery-store'

const DATABASE = 'edgewise-recovery'
const STORE = 'blocks'

/** A shelf in the browser's own database. Each tab has its own, and takes over one that a closed tab left behind. */
export function databaseShelf(): Shelf {
  const database = new Promise<IDBDatabase>((resolve, reject) => {
    const request = indexedDB.open(DATABASE)
    request.onupgradeneeded = () => request.result.createObjectStore(STORE)
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error)
  })
  async function transact<Value>(
    mode: IDBTransactionMode,
    act: (store: IDBObjectStore) => IDBRequest<Value>,
  ): Promise<Value> {
    const transaction = (await database).transaction(STORE, mode)
    const request = act(transaction.objectStore(STORE))
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result)
      transaction.onabort = () => reject(transaction.error)
    })
  }
  // A browser that forbids the database has nothing to recover, and says so at the first autosave.
  const keys = async (): Promise<[tab: string, name: string][]> =>
    (await transact('readonly', (store) => store.getAllKeys()).catch(() => [])) as [string, string][]
  const ownTab = keys().then((keys) => claimOne([...new Set(keys.map(([tab]) => tab)), String(Math.random())]))

  const withKey = async <Value>(
    mode: IDBTransactionMode,
    name: string,
    act: (store: IDBObjectStore, key: string[]) => IDBRequest<Value>,
  ): Promise<Value> => {
    const key = [await ownTab, name]
    return transact(mode, (store) => act(store, key))
  }
  return {
    names: async () => {
      const own = await ownTab
      return (await keys()).filter(([tab]) => tab === own).map(([, name]) => name)
    },
    get: (name) => withKey('readonly', name, (store, key) => store.get(key)),
    put: async (name, bytes) => void (await withKey('readwrite', name, (store, key) => store.put(bytes, key))),
    remove: (name) => withKey('readwrite', name, (store, key) => store.delete(key)),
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
