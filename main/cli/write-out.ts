import { join } from 'node:path'
import type { MadeFile } from '../../engine/documents/file'
import type { FigureSettings } from '../../engine/drawing/settings'
import { InputError } from '../../engine/input-error'
import type { NodeInfo } from '../../engine/results/nodes'
import type { RunReport } from '../../engine/report/run-report'
import type { AnalysisInput } from '../../engine/run/target'
import { saveFile } from '../files'
import { readJson } from './read-json'

/** The figure settings that `--layout` gives. */
export async function readLayout(
  { layout, out }: { layout?: string; out?: string },
  nodes: NodeInfo[],
): Promise<FigureSettings | undefined> {
  if (layout === undefined) return undefined
  if (out === undefined) throw new InputError('--layout says how to draw the figures. Add --out FOLDER.')
  const { readLayoutFile, withLayoutFile } = await import('../../engine/drawing/layout-file')
  const { defaultFigureSettings } = await import('../../engine/drawing/settings')
  return withLayoutFile(defaultFigureSettings(), readLayoutFile(await readJson(layout, 'layout'), layout, nodes))
}

/** What `--out` writes. */
export async function writeOut(
  report: RunReport,
  folder: string,
  dataName = 'the data',
  analysis?: AnalysisInput,
  settings?: FigureSettings,
): Promise<void> {
  // The libraries that draw are slow to load, and most runs draw nothing.
  const { allFiles } = await import('../../engine/report/export/all-files')
  const warnings = new Set<MadeFile['warning']>()
  for await (const [name, { bytes, warning }] of allFiles(report, dataName, analysis, settings)) {
    await saveFile(join(folder, name), bytes)
    warnings.add(warning)
  }
  for (const warning of warnings) if (warning) process.stderr.write(`Note on the PDF and PNG files: ${warning}\n`)
}
