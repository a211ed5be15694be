// The work on which real data hurt, as ratios to another build in the same run, since times vary with the machine.
import { spawnSync } from 'node:child_process'
import { dataCase, nlswork } from './cases'
import { runSeeds, withFolder } from './command'
import { isChosen, options, SEEDS } from './options'
import { networkCase, panelCase } from './simulated'
import { median, startTable } from './table'

const WORKLOADS = [
  { name: 'nlswork, 15 waves', make: nlswork },
  { name: '10 variables, 6 waves', make: (folder) => panelCase(folder, 10, 6, 1000) },
  {
    name: 'bfi-25',
    make: () =>
      dataCase('bfi-25.sav', {
        likelihood: 'pseudo',
        variables: [...'ACENO'].flatMap((scale) => [1, 2, 3, 4, 5].map((item) => scale + item)),
      }),
  },
  { name: '100 items', make: (folder) => networkCase(folder, 100, 1000) },
]

/** Seconds from Run to the results, in that checkout's app with its defaults. It needs a display. */
function appSeconds(checkout) {
  const env = { ...process.env, DATA: dataCase('bfi-14.csv').data }
  const times = SEEDS.map(() => {
    const { stdout } = spawnSync('npx', ['playwright', 'test', '--config', 'test/bench'], {
      cwd: checkout,
      env,
      encoding: 'utf8',
    })
    const seconds = /results after ([\d.]+) s/.exec(stdout)?.[1]
    if (!seconds) console.error(`The app in ${checkout} gave no time:\n${stdout}`)
    return Number(seconds)
  })
  return median(times)
}

export function measureWorkloads() {
  const { base } = options
  console.log(
    base ? '\nA run that did not converge was cut short, and has a > before its time' : '\nGive --base for the ratios',
  )
  const print = startTable('Work', 'Seconds', 'CPU s', 'Peak MB', ...(base ? ['Base, CPU s', 'Base, MB', 'Ratio'] : []))
  for (const { name, make } of WORKLOADS.filter(isChosen)) {
    withFolder((folder) => {
      const task = { ...make(folder), name }
      const time = ({ converged, cpuSeconds }) => (converged ? cpuSeconds : `> ${cpuSeconds.toFixed(0)}`)
      const ours = runSeeds(task)
      // The released build knows only the pseudolikelihood, and not the key that asks for it.
      const theirs =
        base &&
        runSeeds({ ...task, spec: { ...task.spec, likelihood: undefined } }, { checkout: base, quickSeconds: 120 })
      const beside = theirs ? [time(theirs), theirs.megabytes, theirs.cpuSeconds / ours.cpuSeconds] : []
      print(name, ours.wallSeconds, time(ours), ours.megabytes, ...beside)
    })
  }
  const name = 'bfi-14 in the app, by the clock'
  if (!isChosen({ name })) return
  const [ours, theirs] = [appSeconds('.'), base && appSeconds(base)]
  print(name, ours, '', '', ...(base ? [theirs, '', theirs / ours] : []))
}
