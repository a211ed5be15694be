// The build's list of the libraries and fonts that it has bundled, with the notices that their licences ask for.
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { Plugin } from 'vite'

/** Among the page's files, so that every kind of package has it, a hosted page too. */
const FILE = 'THIRD-PARTY-NOTICES.txt'
const NOTICE_NAME = /^(licen[cs]e|notice|copying|third.?party)/i
/** Its standard library is compiled into the kernels, where the bundler does not see it. */
const COMPILED_IN = resolve('node_modules/assemblyscript')
/** Its package names none of the Rust libraries in its WebAssembly. */
const RESVG_NOTICES = resolve('assets/resvg-wasm-notices.txt')
const HEADING = `Edgewise contains the libraries and fonts below, or parts of them, unchanged but for bundling. Each keeps its own
licence, and its source code is at the address given. Nothing here is a licence for Edgewise itself. In the desktop app,
the notices of Electron and Chromium are in LICENSE.electron.txt and LICENSES.chromium.html.`

interface Manifest {
  name: string
  version: string
  license?: string
  author?: string | { name: string }
  repository?: string | { url: string }
  dependencies?: Record<string, string>
}

const manifestOf = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

/** `collect` goes into every build, and `write` into the last. */
export function notices(): { collect: () => Plugin; write: Plugin } {
  const folders = new Set<string>()
  /** With all that it depends on, since a library's own bundle hides which of those it holds. */
  function add(folder: string | undefined): void {
    if (!folder || folders.has(folder)) return
    folders.add(folder)
    for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) {
      if (!name.startsWith('@types/')) add(installedFor(folder, name))
    }
  }
  return {
    collect: () => ({
      name: 'collect-notices',
      buildEnd() {
        for (const id of this.getModuleIds())
          add(/^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/'))?.[0])
      },
    }),
    write: {
      name: 'write-notices',
      generateBundle() {
        const entries = [...entriesOf([...folders, COMPILED_IN]), ...textsIn(RESVG_NOTICES)]
        this.emitFile({
          type: 'asset',
          fileName: FILE,
          source: `${[HEADING, ...entries].join(`\n\n${'='.repeat(80)}\n`)}\n`,
        })
      },
    },
  }
}

function installedFor(folder: string, name: string): string | undefined {
  const own = join(folder, 'node_modules', name)
  if (existsSync(join(own, 'package.json'))) return own
  return dirname(folder) === folder ? undefined : installedFor(dirname(folder), name)
}

/** Libraries with the same notice share one entry. */
function entriesOf(folders: string[]): string[] {
  const holders = new Map<string, Set<string>>()
  for (const folder of folders.sort()) {
    const notice = noticeIn(folder)
    holders.set(notice, (holders.get(notice) ?? new Set<string>()).add(factsOf(manifestOf(folder))))
  }
  return [...holders].map(([notice, facts]) => [...facts, notice].join('\n\n'))
}

function noticeIn(folder: string): string {
  const texts = readdirSync(folder)
    .filter((file) => NOTICE_NAME.test(file))
    .flatMap((file) => textsIn(join(folder, file)))
  return texts.length > 0 ? texts.join('\n\n') : textInReadme(folder)
}

function factsOf({ name, version, license = 'see below', author, repository }: Manifest): string {
  const source = typeof repository === 'object' ? repository.url : repository
  const by = typeof author === 'object' ? author.name : author
  const facts = [`${name} ${version}`, `Licence: ${license}`, by && `Author: ${by}`, source && `Source: ${source}`]
  return facts.filter(Boolean).join('\n')
}

const textsIn = (path: string): string[] =>
  statSync(path).isDirectory()
    ? readdirSync(path).flatMap((file) => textsIn(join(path, file)))
    : [readFileSync(path, 'utf8').trim()]

function textInReadme(folder: string): string {
  const readme = readdirSync(folder).find((file) => /^readme/i.test(file))
  const section = readme && /^#* *licen[cs]e\b[^]*/im.exec(readFileSync(join(folder, readme), 'utf8'))
  return section ? section[0].trim() : 'Its package holds no text of that licence.'
}
