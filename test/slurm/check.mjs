// Runs one small study on Slurm and on this machine, and compares the two. After a build:
//   test/slurm/with-cluster node test/slurm/check.mjs
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'

const COMMAND = fileURLToPath(new URL('../../out/main/cli.js', import.meta.url))
const folder = mkdtempSync(join(tmpdir(), 'edgewise-'))
process.on('exit', () => rmSync(folder, { recursive: true }))

function run(status, program, ...words) {
  const ended = spawnSync(program, words, { cwd: folder, encoding: 'utf8' })
  assert.equal(ended.status, status, ended.stderr)
  return ended.stdout + ended.stderr
}
const study = (status, ...words) => run(status, process.execPath, COMMAND, 'study', ...words)

async function waitForJobs() {
  const deadline = Date.now() + 600_000
  while (run(0, 'squeue', '--noheader') !== '') {
    assert.ok(Date.now() < deadline, 'The job did not end.')
    await setTimeout(500)
  }
}

/** Every fit's file, without what the clock decides. */
function fitsIn(out) {
  const fits = join(folder, out, 'fits')
  const withoutTimes = (key, value) => (/Seconds?$/.test(key) ? undefined : value)
  return readdirSync(fits).map((name) => [name, JSON.parse(readFileSync(join(fits, name), 'utf8'), withoutTimes)])
}

const designs = {
  omrf: {
    data: { persons: [100, 200], items: 5 },
    samplers: { zigzag: { method: 'zigzag', subsample: true }, auto: {} },
  },
  riclpm: { data: { persons: [100, 200], variables: 2, density: 0.5 }, samplers: { bps: { method: 'bps' }, auto: {} } },
}
for (const [model, design] of Object.entries(designs)) {
  const everySampler = { chains: 2, maxCycles: 512 }
  writeFileSync(join(folder, 'design.json'), JSON.stringify({ model, replications: 2, everySampler, ...design }))
  const out = `the cluster's ${model} 100%a`
  const submit = (status, ...words) => study(status, 'design.json', '--out', out, '--slurm', '--parts', '3', ...words)

  assert.match(submit(2, '--sbatch=--partition=none'), /Slurm refused the job: .*partition/)
  const [, job] = /Submitted job (\d+): 8 fits in 3 parts/.exec(submit(0, '--sbatch=--hold'))
  run(0, 'scancel', `${job}_2`)
  run(0, 'scontrol', 'release', `${job}_1,${job}_3`)
  await waitForJobs()
  assert.match(study(2, 'collect', out), /Missing: 2 of 8 fits, in part 2 of 3\./)

  assert.match(submit(0), /2 fits in 1 part\b/)
  await waitForJobs()
  assert.match(study(0, 'collect', out), /8 of 8 fits ended.*Failed: 0/)

  study(0, 'design.json', '--out', model)
  assert.equal(fitsIn(model).length, 8)
  assert.deepEqual(fitsIn(out), fitsIn(model))
  console.log(`${model}: a cancelled part was named and submitted again, and all 8 fits equal the local run's.`)
}
