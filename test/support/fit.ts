import { runAnalysis } from '../../engine/run/coordinator'
import { parseSpec } from '../../engine/run/spec'
import { localWorkers } from './workers'

/** A whole run of a prepared dataset, on this thread. */
export function fitDataset(dataset, spec = {}) {
  const model = dataset.kind === 'panel' ? 'riclpm' : 'omrf'
  return runAnalysis({ dataset, spec: parseSpec({ model, ...spec }) }, { ...localWorkers(), cores: 1 })
}
