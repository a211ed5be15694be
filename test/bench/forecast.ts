// The app's forecast of a run's cost, against every run that the chosen benchmarks made.
import { availableParallelism } from 'node:os'
import { estimateCost } from '../../engine/run/cost'
import { parseSpec } from '../../engine/run/spec'
import { createDataTasks } from '../../engine/workspace/tasks/data-tasks'
import { filesOf } from './cases'
import { startTable } from './table'

const rows = []

/** From what the app knows before the run. */
export function noteForecast(task, sampler, { result, wallSeconds, megabytes }) {
  const spec = parseSpec({ ...task.spec, sampler })
  const data = createDataTasks()
  data.open(filesOf(task), () => undefined)
  const { seconds, bytes } = estimateCost(spec, data.check(spec), availableParallelism())
  const name = [task.name, result.likelihood, spec.prior.inclusion.type === 'block' && 'block prior']
    .filter(Boolean)
    .join(', ')
  rows.push({ name, converged: result.converged, seconds, wallSeconds, foretoldMegabytes: bytes / 2 ** 20, megabytes })
}

export function printForecasts() {
  if (rows.length === 0) return
  const print = startTable('Forecast', 'Foretold s', 'Seconds', 'Ratio', 'Within 2', 'Foretold MB', 'Peak MB')
  // A run that was cut short can only show that a forecast is too low.
  const verdict = ({ converged, seconds, wallSeconds }) =>
    seconds < wallSeconds / 2 ? false : converged ? seconds <= 2 * wallSeconds : 'cut short'
  for (const row of rows) {
    const { name, seconds, wallSeconds, foretoldMegabytes, megabytes } = row
    print(name, seconds, wallSeconds, seconds / wallSeconds, verdict(row), foretoldMegabytes, megabytes)
  }
  console.log(`\nWithin a factor of 2 on ${rows.filter((row) => verdict(row) === true).length} of ${rows.length} runs.`)
}
