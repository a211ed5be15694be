import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { CONTENT_SECURITY_POLICY } from './content-security-policy'

/** The built renderer: static files, for the app's window and for any browser. */
export const PAGE_FOLDER = join(__dirname, '../renderer')

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
}
const BUILT_FILE = /^\/(index\.html|assets\/[\w-]+\.(js|css|svg))$/

/** One of those files, and nothing else. */
export async function readBuiltFile(
  pathname: string,
): Promise<{ text: string; headers: Record<string, string> } | undefined> {
  if (!BUILT_FILE.test(pathname)) return undefined
  const text = await readFile(join(PAGE_FOLDER, pathname), 'utf8').catch(() => undefined)
  const headers = {
    'Content-Type': `${CONTENT_TYPES[extname(pathname)]}; charset=utf-8`,
    'Content-Security-Policy': CONTENT_SECURITY_POLICY,
    'X-Content-Type-Options': 'nosniff',
  }
  return text === undefined ? undefined : { text, headers }
}
