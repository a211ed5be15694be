import { access, constants, mkdir } from 'node:fs/promises'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { readCsv } from '../../engine/data/csv'
import { decodeText } from '../../engine/data/decode'
import { InputError, toFailure } from '../../engine/input-error'
import { modelFamilies } from '../../engine/models/registry'
import { effectsCsv } from '../../engine/report/effects-csv'
import { resultJson } from '../../engine/report/format'
import { runAnalysis } from '../../engine/run/coordinator'
import type { FitResult } from '../../engine/run/result'
import { parseSpec, type Spec } from '../../engine/run/spec'
import { readSourceFile, saveFile, withFileErrors } from '../files'
import { progressBar } from './progress-bar'
import { resultText } from './result-text'
import { startThread } from './threads'

interface FitOptions {
  spec?: string
  json?: boolean
  out?: string
}

export async function fit(paths: string[], { spec: specPath, json, out }: FitOptions): Promise<void> {
  if (paths.length > 1) {
    throw new InputError(
      `This version fits one data file, and was given ${paths.length}. Merge them into one CSV file.`,
    )
  }
  const spec = specPath === undefined ? parseSpec({}) : await readSpec(specPath)
  const dataset = modelFamilies[spec.model].prepare(readCsv(await readSourceFile(paths[0])), spec)
  // Before the run, so that a bad folder costs no waiting.
  if (out !== undefined) await prepareFolder(out)

  const bar = progressBar(process.stderr)
  const began = performance.now()
  const options = { startWorker: startThread, cores: availableParallelism(), onProgress: bar.update }
  const result = await runAnalysis({ dataset, spec }, options).finally(bar.clear)
  process.stdout.write(json ? resultJson(result) : `${resultText(result, (performance.now() - began) / 1000)}\n`)
  if (out !== undefined) await writeResult(result, out)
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

async function writeResult(result: FitResult, folder: string): Promise<void> {
  await saveFile(join(folder, 'result.json'), resultJson(result))
  await saveFile(join(folder, 'effects.csv'), effectsCsv(result))
  // ECharts is slow to load, and most runs draw nothing.
  const [{ networkFigure }, { networkSvg }] = await Promise.all([
    import('../../engine/report/network-figure'),
    import('../../engine/report/network-svg'),
  ])
  await saveFile(join(folder, 'network.svg'), networkSvg(networkFigure(result)))
}
