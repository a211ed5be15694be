// Serves the built renderer from an origin of its own, so that the page has none of the rights of file:// pages.
import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { protocol } from 'electron'
import { CONTENT_SECURITY_POLICY } from './content-security-policy'

const SCHEME = 'app'
export const PAGE_URL = `${SCHEME}://edgewise/index.html`

const CONTENT_TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' }
const BUILT_FILE = /^\/(index\.html|assets\/[\w-]+\.(js|css))$/

/** Must come before the app is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
}

export function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const { pathname } = new URL(url)
    if (!BUILT_FILE.test(pathname)) return new Response(null, { status: 404 })
    return new Response(await readFile(join(__dirname, '../renderer', pathname), 'utf8'), {
      headers: {
        'Content-Type': `${CONTENT_TYPES[extname(pathname)]}; charset=utf-8`,
        'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      },
    })
  })
}
