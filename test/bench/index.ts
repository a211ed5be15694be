// The benchmarks. docs/performance.md says how to run and read them.
import { readFileSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import { dirname, extname, parse, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { compareWithPeers } from './compare'
import { measureKernel } from './kernel'
import { compareSamplers } from './samplers'
import { measureScale } from './scale'
import { measureSubsampling } from './subsampling'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { spec: { type: 'string' }, seconds: { type: 'string' }, measure: { type: 'string', default: 'peers' } },
})
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))

/** A data file, fitted under `--spec`; or a JSON file that names its own `data` and `spec`. */
const cases = positionals.map((path) => {
  const { name } = parse(path)
  if (extname(path) !== '.json') return { name, data: path, spec: values.spec ? readJson(values.spec) : {} }
  const { data, spec } = readJson(path)
  return { name, data: resolve(dirname(path), data), spec }
})

const secondsOr = (usual) => Number(values.seconds ?? usual)
const onFiles = {
  peers: () => compareWithPeers(cases, secondsOr(30)),
  samplers: () => compareSamplers(cases, secondsOr(5)),
  kernel: () => measureKernel(cases),
}
const onSimulatedData = { scale: measureScale, subsampling: () => measureSubsampling(secondsOr(2)) }
const measure = (cases.length > 0 ? onFiles : onSimulatedData)[values.measure]
if (measure) {
  console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node.js ${process.versions.node}`)
  measure()
} else {
  console.error(
    'npm run bench -- DATA... [--spec FILE] [--measure peers|samplers|kernel] [--seconds N]\n' +
      'npm run bench -- --measure scale|subsampling',
  )
  process.exitCode = 2
}
