import type { Dataset } from '../../engine/models/family'
import { readDataset as fromFiles } from '../../engine/run/read-dataset'
import type { Spec } from '../../engine/run/spec'
import { readSourceFile } from '../files'

export async function readDataset(paths: string[], spec: Spec): Promise<Dataset> {
  return fromFiles(await Promise.all(paths.map(readSourceFile)), spec)
}
