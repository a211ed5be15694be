// Each analysis at ten times the usual participants, waves and nodes. Time and memory should grow no faster than the job.
import { runSeeds, withFolder } from './command'
import { isChosen, options } from './options'
import { networkCase, panelCase } from './simulated'
import { startTable } from './table'

const network =
  (keys, groups) =>
  (folder, { nodes, persons }) =>
    networkCase(folder, nodes, persons, keys, groups)
const panel =
  (keys, groups) =>
  (folder, { nodes, waves, persons }) =>
    panelCase(folder, nodes, waves, persons, keys, groups)
const COMPARE = { compare: { column: 'group' } }
/** Warm-up always finishes, so the time limit alone would not keep a run short. */
const QUICK = { quickSeconds: 100, timeout: 130_000 }
const NETWORK = { persons: 500, nodes: 6 }
const PANEL = { persons: 500, waves: 3, nodes: 2 }

const ANALYSES = [
  { name: 'Network, pseudolikelihood', make: network({}), usual: NETWORK },
  { name: 'Network, full likelihood', make: network({ likelihood: 'full' }), usual: NETWORK },
  { name: 'Panel', make: panel({}), usual: PANEL },
  { name: 'Networks of two groups', make: network(COMPARE, 2), usual: NETWORK },
  { name: 'Panels of two groups', make: panel(COMPARE, 2), usual: PANEL },
]

/** The responses to read, times the effects that each enters. */
const jobOf = ({ persons, nodes, waves }) => persons * (waves ? waves * nodes ** 2 : nodes * (nodes - 1))

export function measureGrowth() {
  const print = startTable(
    'Analysis',
    'Size',
    'Converged',
    'Seconds',
    'CPU s',
    'Peak MB',
    'Job ×',
    'Time ×',
    'Memory ×',
  )
  for (const { name, make, usual } of ANALYSES) {
    const sizes = [usual, ...Object.keys(usual).map((key) => ({ ...usual, [key]: 10 * usual[key] }))]
    let first
    for (const size of sizes) {
      const words = `${size.persons} participants, ${size.waves ? `${size.waves} waves, ${size.nodes} variables` : `${size.nodes} items`}`
      const named = { name: `${name}, ${words}` }
      if (!isChosen(named)) continue
      let run
      try {
        run = withFolder((folder) => runSeeds({ ...make(folder, size), ...named }, options.quick ? QUICK : {}))
      } catch (error) {
        print(name, words, false, error.code === 'ETIMEDOUT' ? `> ${QUICK.timeout / 1000}` : error.message)
        continue
      }
      if (size === usual) first = run
      const factors = first ? [run.cpuSeconds / first.cpuSeconds, run.megabytes / first.megabytes] : []
      print(
        name,
        words,
        run.converged,
        run.wallSeconds,
        run.cpuSeconds,
        run.megabytes,
        jobOf(size) / jobOf(usual),
        ...factors,
      )
    }
  }
}
