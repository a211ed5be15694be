import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, readdirSync, watch, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { chainColumns, csvOf } from './surveys'

const COMMAND = join(__dirname, '../../out/main/cli.js')

/**
 * Kills `fit --save` over an existing project, at a random moment from its first touch of the folder until a little
 * after a save would have ended. Counts what `show` then finds, and the kills that caught a file half written.
 */
export async function killSaves(folder, kills) {
  const saves = join(folder, 'saves')
  const project = join(saves, 'study.edgewise')
  mkdirSync(saves, { recursive: true })
  writeFileSync(join(folder, 'survey.csv'), csvOf(chainColumns(4, 60)))
  const show = () => spawnSync(process.execPath, [COMMAND, 'show', project, '--json'], { encoding: 'utf8' }).stdout

  /** Returns the time from the first to the last change in the folder. */
  async function save(seed, killAfterMs) {
    writeFileSync(join(folder, 'spec.json'), JSON.stringify({ sampler: { seed, precision: 0.1 } }))
    const fit = [COMMAND, 'fit', 'survey.csv', '--spec', 'spec.json', '--save', project]
    const child = spawn(process.execPath, fit, { cwd: folder, stdio: 'ignore' })
    const changes = []
    const watcher = watch(saves, () => {
      if (changes.push(performance.now()) > 1 || killAfterMs === undefined) return
      // A timer is too coarse.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, killAfterMs)
      child.kill('SIGKILL')
    })
    await once(child, 'exit')
    watcher.close()
    return changes.at(-1) - changes[0]
  }

  const saveMs = await save(2)
  const newer = show()
  await save(1)
  const [older, olderBytes] = [show(), readFileSync(project)]
  if (!older || !newer || older === newer) throw new Error('The two projects must open, and differ.')

  const found = { old: 0, new: 0, broken: 0, midWrite: 0 }
  for (let kill = 0; kill < kills; kill++) {
    const before = readdirSync(saves)
    writeFileSync(project, olderBytes)
    await save(2, 1.25 * saveMs * Math.random())
    found[{ [older]: 'old', [newer]: 'new' }[show()] ?? 'broken']++
    if (readdirSync(saves).some((name) => !before.includes(name))) found.midWrite++
  }
  await save(2)
  return { ...found, filesLeft: readdirSync(saves) }
}
