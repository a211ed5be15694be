import { readCsv } from '../../engine/data/csv'
import { InputError } from '../../engine/input-error'
import type { Dataset } from '../../engine/models/family'
import { modelFamilies } from '../../engine/models/registry'
import type { Spec } from '../../engine/run/spec'
import { readSourceFile } from '../files'

export async function readDataset(paths: string[], spec: Spec): Promise<Dataset> {
  if (paths.length > 1) {
    throw new InputError(
      `This version fits one data file, and was given ${paths.length}. Merge them into one CSV file.`,
    )
  }
  return modelFamilies[spec.model].prepare(readCsv(await readSourceFile(paths[0])), spec)
}
