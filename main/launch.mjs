// Opens the built app. The first time, the electron package downloads its binary.
import { spawn } from 'node:child_process'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'

function fail(cause) {
  console.error(
    `\nElectron could not start: ${cause}\n` +
      'Its first start downloads it, which needs the internet and Node.js 22.12 or later. ' +
      'To use a copy that you have, set ELECTRON_OVERRIDE_DIST_PATH to its folder.',
  )
  process.exit(1)
}

let electron
try {
  electron = createRequire(import.meta.url)('electron')
} catch {
  fail('its download failed.')
}
// Chromium refuses to run as root with its sandbox on.
const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : []
const project = fileURLToPath(new URL('..', import.meta.url))
// An editor's terminal may set this, and Electron would then run as plain Node.js.
delete process.env.ELECTRON_RUN_AS_NODE
const app = spawn(electron, [...flags, project, ...process.argv.slice(2)], { stdio: 'inherit' })
app.on('error', (error) => fail(`${error.message}.`))
app.on('exit', (code) => process.exit(code ?? 1))
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => app.kill(signal))
