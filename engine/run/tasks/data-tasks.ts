import { readCsv } from '../../data/csv'
import { overviewOf, type TableOverview } from '../../data/overview'
import type { SourceFile, Table } from '../../data/table'
import type { Dataset } from '../../models/family'
import { exampleSurvey } from '../../models/omrf/example'
import { modelFamilies } from '../../models/registry'
import type { Spec } from '../spec'
import { after } from './after'

export interface DataTasks {
  example(): SourceFile
  /** Reads a file, and keeps its table for `prepare`. */
  open(file: SourceFile): TableOverview
  prepare(spec: Spec): Dataset
}

export function createDataTasks(): DataTasks {
  let table: Table | undefined
  return {
    example: exampleSurvey,
    open: (file) => overviewOf((table = readCsv(file))),
    prepare: (spec) => modelFamilies[spec.model].prepare(after('open', table), spec),
  }
}
