import type { Dataset } from '../../engine/analyses/registry'
import { InputError } from '../../engine/input-error'
import { decode } from '../../engine/run/codec'
import { unpackProject } from '../../engine/project/project-file'
import { resultJson } from '../../engine/results/format'
import type { RunReport } from '../../engine/report/run-report'
import { nodesOf } from '../../engine/report/subject'
import { listedNames, quoted } from '../../engine/words'
import { prepareFolder } from '../files'
import { placeAt } from '../project-place'
import { resultText } from './result-text'
import { verdictText } from './verdict-text'
import { readLayout, writeOut } from './write-out'

interface ShowOptions {
  run?: string
  json?: boolean
  out?: string
  layout?: string
}

export async function show(path: string, { run: name, json, out, layout }: ShowOptions): Promise<void> {
  const place = placeAt(path)
  const { runs } = unpackProject({ name: place.name, bytes: await place.read() })
  if (runs.length === 0) {
    throw new InputError(`${quoted(place.name)} holds no finished run. Open it in the app, and run the analysis.`)
  }
  const run = runs.filter((run) => name === undefined || run.name === name).at(-1)
  if (!run)
    throw new InputError(
      `${quoted(place.name)} has no run ${quoted(String(name))}. Use ${listedNames(runs, 20, 'or')}.`,
    )
  const report = decode(run.report) as RunReport
  const settings = await readLayout({ layout, out }, nodesOf(report.result))
  if (out !== undefined) await prepareFolder(out)
  process.stdout.write(
    json ? resultJson(report.result) : `${resultText(report.result, run.seconds)}\n${verdictText(report)}`,
  )
  if (out === undefined) return
  await writeOut(
    report,
    out,
    run.dataName,
    run.dataset && { dataset: decode(run.dataset) as Dataset, spec: run.spec },
    settings,
  )
}
