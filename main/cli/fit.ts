import { availableParallelism } from 'node:os'
import { analysisOf } from '../../engine/analyses/registry'
import { InputError } from '../../engine/input-error'
import { resultJson } from '../../engine/results/format'
import type { RunReport } from '../../engine/report/run-report'
import type { AnalysisInput } from '../../engine/run/target'
import { runAnalysis, runThen, type Checkpoint, type RunOptions } from '../../engine/run/coordinator'
import { startOnThisThread } from '../../engine/workspace/on-this-thread'
import { readDataset } from '../../engine/run/read-dataset'
import type { FitResult } from '../../engine/run/result'
import { parseSpec, refuseForeignKeys, type Spec } from '../../engine/run/spec'
import { prepareFolder, readSourceFile } from '../files'
import { stoppableByCtrlC } from './interrupt'
import { progressBar } from './progress-bar'
import { readJson } from './read-json'
import { resultText } from './result-text'
import { checkSavePath, saveRun } from './save-run'
import { startThread } from './threads'
import { readLayout, writeOut } from './write-out'

interface FitOptions {
  spec?: string
  likelihood?: Spec['likelihood']
  json?: boolean
  out?: string
  layout?: string
  save?: string
  withoutData?: boolean
  sensitivity?: boolean
}

export async function fit(paths: string[], options: FitOptions): Promise<void> {
  const { json, out, save, withoutData, sensitivity } = options
  const needsReport = out !== undefined || save !== undefined
  if (withoutData && save === undefined)
    throw new InputError('--without-data says how to save. Add --save FILE.edgewise.')
  if (sensitivity && !needsReport)
    throw new InputError('--sensitivity adds to the files. Add --out FOLDER or --save FILE.edgewise.')
  const spec = await readSpec(options)
  const sources = await Promise.all(paths.map(readSourceFile))
  const analysis = { dataset: readDataset(sources, spec), spec }
  // Before the run, so that a bad path costs no waiting.
  const settings = await readLayout(options, analysisOf(spec).parameters(analysis.dataset, spec).nodes)
  if (out !== undefined) await prepareFolder(out)
  if (save !== undefined) await checkSavePath(save, paths)

  const began = performance.now()
  const print = (result: FitResult): void => {
    process.stdout.write(json ? resultJson(result) : `${resultText(result, (performance.now() - began) / 1000)}\n`)
  }
  if (json && !needsReport) return print(await watched((run) => runAnalysis(analysis, run)))

  let checkpoint: Checkpoint | undefined
  const onCheckpoint = save === undefined ? undefined : (reached: Checkpoint) => (checkpoint = reached)
  const unchecked = await watched(async (run) => {
    const report = await runThen<RunReport>('report', analysis, { ...run, onCheckpoint })
    return sensitivity ? addSensitivity(report, analysis, run) : report
  })
  const dataName = sources.map(({ name }) => name).join(', ')
  print(unchecked.result)
  const report = (await import('../../engine/report/run-report')).withFitCheck(unchecked, analysis)
  if (!json) process.stdout.write((await import('./verdict-text')).verdictText(report))
  if (save !== undefined) await saveRun(save, { sources, dataName, analysis, report, checkpoint }, withoutData)
  if (out !== undefined) await writeOut(report, out, dataName, withoutData ? undefined : analysis, settings)
}

async function readSpec({ spec: path, likelihood }: FitOptions): Promise<Spec> {
  const spec = parseSpec(path === undefined ? {} : await readJson(path, 'spec'))
  if (likelihood === undefined) return spec
  const flagged = { model: spec.model, likelihood }
  refuseForeignKeys(flagged, (key) => `--${key}`)
  return parseSpec({ ...spec, likelihood })
}

/** Ctrl-C gives up the refits, and keeps the run itself. */
async function addSensitivity(
  report: RunReport,
  { dataset }: AnalysisInput,
  { stop, ...run }: RunOptions,
): Promise<RunReport> {
  const { sensitivitySpecs, withSensitivity } = await import('../../engine/report/sensitivity')
  const results: FitResult[] = []
  try {
    for (const spec of sensitivitySpecs(report.result.spec)) {
      results.push(await runAnalysis({ dataset, spec }, { ...run, signal: stop }))
    }
    return withSensitivity(report, results)
  } catch (error) {
    if (stop?.aborted) return report
    throw error
  }
}

/** Runs on threads, with a progress bar, until the run ends or the user presses Ctrl-C. */
function watched<Output>(run: (options: RunOptions) => Promise<Output>): Promise<Output> {
  const bar = progressBar(process.stderr)
  return stoppableByCtrlC(
    (stop) =>
      run({
        startWorker: startThread,
        startLedger: startOnThisThread,
        cores: availableParallelism(),
        // Nothing would outlive the command, and a large run's checkpoints double its memory.
        checkpointSeconds: Infinity,
        onProgress: bar.update,
        stop,
      }),
    () => {
      bar.clear()
      console.error('Stopping as soon as there is a result to keep. Press Ctrl-C again to quit without it.')
    },
  ).finally(bar.clear)
}
