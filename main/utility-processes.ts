import { join } from 'node:path'
import { utilityProcess } from 'electron'
import type { StartWorker } from '../engine/run/protocol'

export const startUtilityProcess: StartWorker = ({ onReply, onExit }) => {
  const child = utilityProcess.fork(join(__dirname, 'worker.js'), [], { serviceName: 'Edgewise worker' })
  // A process cannot be killed before it has started.
  const spawned = new Promise<void>((resolve) => child.once('spawn', () => resolve()))
  child.on('message', onReply)
  child.on('exit', (code) => onExit(`exit code ${code}`))
  return { send: (request) => child.postMessage(request), stop: () => void spawned.then(() => child.kill()) }
}
