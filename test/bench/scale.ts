// How time and memory grow with the data and with the length of a run.
import { estimateCost } from '../../engine/run/cost'
import { availableParallelism } from 'node:os'
import { runCommand, withFolder } from './command'
import { networkCase, panelCase } from './simulated'
import { startTable } from './table'

export function measureScale() {
  const print = startTable(
    'Simulated data',
    'Persons',
    'Converged',
    'Subsampled',
    'CPU s',
    'Wall s',
    'Foretold s',
    'Peak MB',
  )
  const measure = (name, makeCase, nodes, sampler = {}) => {
    const { result, cpuSeconds, wallSeconds, megabytes } = withFolder((folder) => runCommand(makeCase(folder), sampler))
    const size = {
      model: result.model,
      persons: result.n,
      nodes,
      effects: result.effects.length,
      sampler: result.spec.sampler,
    }
    const answer = (flag) => (flag ? 'yes' : 'no')
    const foretold = Math.min(estimateCost(size, availableParallelism()).seconds, result.spec.sampler.maxSeconds)
    print(
      name,
      result.n,
      answer(result.converged),
      answer(result.diagnostics.subsampled),
      cpuSeconds,
      wallSeconds,
      foretold,
      megabytes,
    )
  }
  const network = (items, persons) => measure(`${items} items`, (folder) => networkCase(folder, items, persons), items)
  const panel = (variables, waves, persons) =>
    measure(
      `${variables} variables, ${waves} waves`,
      (folder) => panelCase(folder, variables, waves, persons),
      variables,
    )

  for (const persons of [500, 5000, 50_000]) network(20, persons)
  network(50, 5000)
  network(100, 1000)
  for (const persons of [500, 5000, 50_000]) panel(4, 4, persons)
  panel(10, 6, 1000)
  for (const maxSeconds of [4, 16, 64]) {
    measure(`20 items, run for ${maxSeconds} s`, (folder) => networkCase(folder, 20, 500), 20, {
      precision: 1e-5,
      maxSeconds,
    })
  }
}
