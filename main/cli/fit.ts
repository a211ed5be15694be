import { access, constants, mkdir } from 'node:fs/promises'
import { availableParallelism } from 'node:os'
import { decodeText } from '../../engine/data/decode'
import { InputError, toFailure } from '../../engine/input-error'
import { resultJson } from '../../engine/report/format'
import { runThen } from '../../engine/run/coordinator'
import { parseSpec, type Spec } from '../../engine/run/spec'
import { readSourceFile, withFileErrors } from '../files'
import { progressBar } from './progress-bar'
import { readDataset } from './read-dataset'
import { resultText } from './result-text'
import { startThread } from './threads'
import { writeOut } from './write-out'

interface FitOptions {
  spec?: string
  json?: boolean
  out?: string
}

export async function fit(paths: string[], { spec: specPath, json, out }: FitOptions): Promise<void> {
  const spec = specPath === undefined ? parseSpec({}) : await readSpec(specPath)
  const dataset = await readDataset(paths, spec)
  // Before the run, so that a bad folder costs no waiting.
  if (out !== undefined) await prepareFolder(out)

  const bar = progressBar(process.stderr)
  const began = performance.now()
  const options = { startWorker: startThread, cores: availableParallelism(), onProgress: bar.update }
  const report = await runThen('report', { dataset, spec }, options).finally(bar.clear)
  const { result } = report
  process.stdout.write(json ? resultJson(result) : `${resultText(result, (performance.now() - began) / 1000)}\n`)
  if (out !== undefined) await writeOut(report, out)
}

async function readSpec(path: string): Promise<Spec> {
  const file = await readSourceFile(path)
  let input: unknown
  try {
    input = JSON.parse(decodeText(file))
  } catch (error) {
    const cause = error instanceof SyntaxError ? toFailure(error).message : 'it is not text'
    throw new InputError(
      `The spec ${path} is not valid JSON: ${cause}. Check its commas and quotation marks, and remove comments.`,
    )
  }
  return parseSpec(input)
}

function prepareFolder(folder: string): Promise<void> {
  return withFileErrors('write to', folder, async () => {
    await mkdir(folder, { recursive: true })
    await access(folder, constants.W_OK)
  })
}
