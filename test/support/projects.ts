import { decode } from '../../engine/run/codec'
import { ShelvedRecovery } from '../../engine/project/recovery-store'
import { Workspace } from '../../engine/workspace/workspace'
import { chainColumns, csvOf, fileOf } from './surveys'
import { localWorkers } from './workers'

export const survey = (items = 4) => fileOf(csvOf(chainColumns(items, 120)))
export const resultOf = (run) => decode(run.report).result

export function memoryShelf(blocks = new Map()) {
  return {
    blocks,
    names: async () => [...blocks.keys()],
    get: async (name) => blocks.get(name) ?? Promise.reject(new Error('absent')),
    put: async (name, bytes) => void blocks.set(name, bytes),
    remove: async (name) => void blocks.delete(name),
  }
}

/** A workspace on a disk in memory. `user` holds the answers to its questions, and `onEvent` may be replaced. */
export function memoryWorkspace({ disk = new Map(), shelf = memoryShelf(), intercept = undefined } = {}) {
  const workers = localWorkers(intercept)
  const user = { picks: 'study.edgewise', answers: 'discard', asked: 0, onEvent: () => undefined, activity: [] }
  const recent = []
  const placeAt = (name) => ({
    name,
    location: name,
    read: async () => disk.get(name),
    write: async (bytes) => void disk.set(name, bytes),
  })
  const pick = async () => user.picks && placeAt(user.picks)
  const workspace = new Workspace({
    startWorker: workers.startWorker,
    cores: 2,
    checkpointSeconds: 0,
    emit: (name, payload) => user.onEvent(name, payload),
    onActivity: (activity) => user.activity.push(activity),
    platform: {
      pickData: async () => null,
      pickToOpen: pick,
      pickToSave: pick,
      askToSave: async () => (user.asked++, user.answers),
      recovery: new ShelvedRecovery(shelf),
      paths: {
        placeAt,
        recent: () => recent,
        remember: (location) => recent.push({ location }),
        takeHanded: () => undefined,
      },
    },
  })
  const host = workspace.hostCalls
  const start = (spec = {}, name = 'Run 1') => host.startRun({ spec, name, dataName: 'survey.csv' })
  return { workspace, host, start, user, disk, shelf, alive: workers.alive }
}
