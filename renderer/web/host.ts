// The host in a browser. What the app's main process does happens here, and the heavy work goes to Web Workers.
import { answerCall, type Emit, type Host } from '../../engine/workspace/host'
import { Workspace } from '../../engine/workspace/workspace'
import type { StartWorker } from '../../engine/run/protocol'
import type { Activity } from '../../engine/workspace/run-list'
import { browserPlatform } from './platform'

const startWebWorker: StartWorker = ({ onReply, onExit }) => {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
  worker.addEventListener('message', ({ data }) => onReply(data))
  worker.addEventListener('error', ({ message }) => onExit(message ?? 'it could not be loaded from the server'))
  return { send: (request) => worker.postMessage(request), stop: () => worker.terminate() }
}

/** A browser can keep only the screen on, and only while the page is in view. It may refuse even that. */
function screenKeeper(): (activity: Activity) => void {
  let lock: Promise<WakeLockSentinel | undefined> | undefined
  return (activity) => {
    if (!('wakeLock' in navigator)) return
    if (activity !== 'idle') lock ??= navigator.wakeLock.request().catch(() => undefined)
    else {
      void lock?.then((held) => held?.release())
      lock = undefined
    }
  }
}

export function createWebHost(): Host {
  const events = new EventTarget()
  const emit: Emit = (name, payload) => events.dispatchEvent(new CustomEvent(name, { detail: payload }))
  const workers = { startWorker: startWebWorker, cores: navigator.hardwareConcurrency, emit }
  const workspace = new Workspace({ ...workers, platform: browserPlatform(), onActivity: screenKeeper() })
  addEventListener('beforeunload', (event) => {
    if (workspace.unsaved) event.preventDefault()
  })
  const calls = workspace.hostCalls
  return {
    call: ((name, input) => answerCall(calls, name, input)) as Host['call'],
    on: (name, listener) => events.addEventListener(name, (event) => listener((event as CustomEvent).detail)),
  }
}
