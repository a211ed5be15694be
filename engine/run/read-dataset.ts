import { readTable } from '../data/read-table'
import type { SourceFile } from '../data/table'
import { InputError } from '../input-error'
import type { Dataset } from '../models/family'
import { modelFamilies } from '../models/registry'
import type { Spec } from './spec'

/** All the way from the user's files to what a model is built from. */
export function readDataset(files: SourceFile[], spec: Spec): Dataset {
  if (files.length > 1) throw new InputError('This version fits one data file. Merge them into one CSV file.')
  return modelFamilies[spec.model].prepare(readTable(files[0]), spec)
}
