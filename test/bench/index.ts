// The benchmarks. docs/performance.md says how to run and read them.
import { availableParallelism, cpus } from 'node:os'
import { compareBlocks } from './blocks'
import { caseAt, usualCases } from './cases'
import { compareWithPeers } from './compare'
import { printForecasts } from './forecast'
import { compareWithBgmCompare } from './groups'
import { measureGrowth } from './growth'
import { measureKernel } from './kernel'
import { compareWithLavaan } from './lavaan'
import { compareNodes } from './nodes'
import { isChosen, options, positionals } from './options'
import { compareSamplers } from './samplers'
import { measureScale } from './scale'
import { measureSubsampling } from './subsampling'
import { measureVariants } from './variants'
import { measureWorkloads } from './workloads'

const given = positionals.map(caseAt)
const cases = () => (given.length > 0 ? given : usualCases()).filter(isChosen)
const secondsOr = (usual) => Number(options.seconds ?? usual)

const SECTIONS = {
  peers: () => compareWithPeers(cases()),
  blocks: () => compareBlocks(given),
  groups: () => compareWithBgmCompare(given),
  nodes: () => compareNodes(given),
  lavaan: () => compareWithLavaan(given),
  workloads: measureWorkloads,
  growth: measureGrowth,
  variants: measureVariants,
  samplers: () => compareSamplers(cases(), secondsOr(5)),
  kernel: () => measureKernel(cases()),
  scale: measureScale,
  subsampling: () => measureSubsampling(secondsOr(2)),
}

const chosen = options.measure.split(',')
if (chosen.every((name) => Object.hasOwn(SECTIONS, name))) {
  console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node.js ${process.versions.node}`)
  for (const name of chosen) await SECTIONS[name]()
  printForecasts()
} else {
  console.error(
    `--measure takes one or more of ${Object.keys(SECTIONS).join()}. docs/performance.md has the other options.`,
  )
  process.exitCode = 2
}
