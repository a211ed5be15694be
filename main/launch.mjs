// Opens the built app. The first time, the electron package downloads its binary. Without one, a browser stands in.
import { spawn } from 'node:child_process'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url))

function follow(child) {
  child.on('spawn', () => {
    child.on('exit', (code) => process.exit(code ?? 1))
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal))
  })
  return child
}

function useBrowser(cause) {
  console.error(
    `\nElectron could not start: ${cause}\n` + 'Edgewise runs in your browser instead, with the same screens.\n',
  )
  follow(spawn(process.execPath, [pathOf('../out/main/cli.js'), 'web'], { stdio: 'inherit' }))
}

function useElectron(electron) {
  // Chromium refuses to run as root with its sandbox on.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  // An editor's terminal may set this, and Electron would then run as plain Node.js.
  delete process.env.ELECTRON_RUN_AS_NODE
  const app = spawn(electron, [...flags, pathOf('..'), ...process.argv.slice(2)], { stdio: 'inherit' })
  follow(app).on('error', (error) => useBrowser(`${error.message}.`))
}

function findElectron() {
  try {
    return createRequire(import.meta.url)('electron')
  } catch {
    return undefined
  }
}

if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
  useBrowser('there is no display.')
} else {
  const electron = findElectron()
  if (electron) useElectron(electron)
  else {
    useBrowser(
      'its download failed. That needs the internet and Node.js 22.12 or later. ' +
        'To use a copy that you have, set ELECTRON_OVERRIDE_DIST_PATH to its folder.',
    )
  }
}
