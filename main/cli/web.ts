import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cp } from 'node:fs/promises'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { InputError } from '../../engine/input-error'
import { PAGE_FOLDER, readBuiltFile } from '../built-page'
import { withFileErrors } from '../files'

const LOOPBACK = '127.0.0.1'
/** A browser keeps unsaved work by address, so the port stays the same from one start to the next if it can. */
const USUAL_PORT = 7873

interface WebOptions {
  port?: string
  open: boolean
  out?: string
}

export async function web({ port, open, out }: WebOptions): Promise<void> {
  if (out !== undefined) {
    await withFileErrors('write to', out, () => cp(PAGE_FOLDER, out, { recursive: true }))
    return console.log(`Wrote the app's files to ${out}. Any web server can host them.`)
  }
  const server = await (port === undefined ? listen(USUAL_PORT).catch(() => listen(0)) : listen(parsePort(port)))
  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`
  console.log(`Edgewise is at ${address}\nYour data stay in the browser. Press Ctrl-C to stop.`)
  if (open && process.stdout.isTTY) openBrowser(address)
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text)
  throw new InputError(`The port is ${JSON.stringify(text)}. Use a whole number up to 65535, or 0 for any free port.`)
}

async function listen(port: number): Promise<Server> {
  const server = createServer(async ({ method, url = '/' }, response) => {
    if (method !== 'GET' && method !== 'HEAD') return void response.writeHead(405, { Allow: 'GET, HEAD' }).end()
    const [pathname] = url.split('?')
    const file = await readBuiltFile(pathname === '/' ? '/index.html' : pathname)
    response.writeHead(file ? 200 : 404, file?.headers).end(file?.text)
  })
  try {
    await once(server.listen(port, LOOPBACK), 'listening')
    return server
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'is not open to you'
    throw new InputError(`Port ${port} ${cause}. Choose another with --port.`)
  }
}

/** The address has been printed, so a failure here needs no word. */
function openBrowser(address: string): void {
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open'
  spawn(opener, [address], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref()
}
