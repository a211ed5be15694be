import { join } from 'node:path'
import { effectsCsv } from '../../engine/report/effects-csv'
import { resultJson } from '../../engine/report/format'
import type { RunReport } from '../../engine/report/run-report'
import { saveFile } from '../files'

/** What `--out` writes. */
export async function writeOut({ result, figure }: RunReport, folder: string): Promise<void> {
  await saveFile(join(folder, 'result.json'), resultJson(result))
  await saveFile(join(folder, 'effects.csv'), effectsCsv(result))
  // ECharts is slow to load, and most runs draw nothing.
  const { networkSvg } = await import('../../engine/report/network-svg')
  await saveFile(join(folder, 'network.svg'), networkSvg(figure))
}
