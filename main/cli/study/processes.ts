import { fork } from 'node:child_process'
import { join } from 'node:path'
import type { Reply, StartWorker } from '../../../engine/run/protocol'

/** The built command. */
export const COMMAND_PATH = join(__dirname, 'cli.js')

/** A process and no thread, because Node.js counts CPU time by process. */
export const startProcess: StartWorker = ({ onReply, onExit }) => {
  const child = fork(COMMAND_PATH, ['study', 'worker'], { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] })
  child.on('message', (reply) => onReply(reply as Reply))
  child.on('error', (error) => onExit(error.message))
  child.on('exit', (code, signal) => onExit(signal ? `signal ${signal}` : `exit code ${code}`))
  return { send: (request) => child.send(request), stop: () => child.kill('SIGKILL') }
}
