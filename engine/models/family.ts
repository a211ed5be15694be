import type { OrdinalDataset } from '../data/ordinal-dataset'
import type { DataOptions } from '../data/schema'
import type { Table } from '../data/table'
import type { Model } from './model'

/** Plain data, from which any worker can build the model. */
export type Dataset = OrdinalDataset

export interface EffectName {
  from: string
  to: string
}

export interface ThresholdName {
  item: string
  category: number
}

/** A kind of model: the way from a table to a `Model`, and back from its coordinates to names. */
export interface ModelFamily {
  prepare(table: Table, options: DataOptions): Dataset
  build(dataset: Dataset): Model
  /** In the order of a position. */
  parameters(dataset: Dataset): { effects: EffectName[]; nuisance: ThresholdName[] }
}
