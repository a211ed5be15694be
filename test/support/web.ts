import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

export const CHROMIUM = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find((path) => existsSync(path))

/** Starts a command that ends up in `edgewise web`, and waits for the address that it prints. */
export async function serve(command, line, options = {}) {
  const server = spawn(command, line, options)
  let said = ''
  server.stderr.on('data', (text) => (said += text))
  const [address] = /http:\S+/.exec(String(await once(server.stdout, 'data')))
  return { address, said: () => said, stop: () => server.kill() }
}
