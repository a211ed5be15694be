// The entry of a worker: a utility process in the app, and a worker thread in the command.
import { parentPort as threadPort } from 'node:worker_threads'
import type { Request } from '../engine/run/protocol'
import { createResponder } from '../engine/run/responder'

const respond = createResponder()
if (threadPort) {
  const port = threadPort
  port.on('message', (request: Request) => port.postMessage(respond(request)))
} else {
  process.parentPort.on('message', ({ data }) => process.parentPort.postMessage(respond(data)))
}
