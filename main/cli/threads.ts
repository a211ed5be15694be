import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import type { StartWorker } from '../../engine/run/protocol'

export const startThread: StartWorker = ({ onReply, onExit }) => {
  const thread = new Worker(join(__dirname, 'worker.js'))
  thread.on('message', onReply)
  thread.on('error', (error) => onExit(error.message))
  thread.on('exit', (code) => onExit(`exit code ${code}`))
  return { send: (request) => thread.postMessage(request), stop: () => void thread.terminate() }
}
