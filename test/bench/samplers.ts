// Every sampler of ours on the same data, each for a limited time.
import { runCommand } from './command'
import { startTable } from './table'

const METHODS = ['zigzag', 'bps', 'boomerang']
const SAMPLERS = {
  auto: {},
  ...Object.fromEntries(METHODS.map((method) => [method, { method }])),
  ...Object.fromEntries(METHODS.map((method) => [`${method} with jumps`, { method, jumps: true }])),
  'reversible-jump': { method: 'reversible-jump' },
}

export function compareSamplers(cases, seconds) {
  console.log(
    '\nCPU seconds to an error of 0.01 (~ is scaled from a run that was cut short), and median ESS per CPU second',
  )
  const print = startTable('Data', ...Object.keys(SAMPLERS))
  const rounded = (value) => Number(value.toPrecision(2)).toLocaleString('en-US')
  for (const task of cases) {
    const cells = Object.values(SAMPLERS).map((sampler) => {
      const { result, cpuSeconds, essPerSecond } = runCommand(task, { ...sampler, maxSeconds: seconds })
      const scaled = cpuSeconds * Math.max(1, (result.diagnostics.largestInclusionMcse / 0.01) ** 2)
      return `${result.converged ? '' : '~'}${rounded(scaled)} (${rounded(essPerSecond)})`
    })
    print(task.name, ...cells)
  }
}
