import type { Cell } from './cells'
import type { Clock } from './fit-alone'
import { fitCell, type CellFit } from './fit-cell'
import type { TrialCounts } from './plan/findings'
import { runTrial, type Trial } from './plan/trial'

export interface StudyTasks {
  fitCell(cell: Cell): Promise<CellFit>
  runTrial(trial: Trial): Promise<TrialCounts>
}

/** Only a worker that is a process of its own can tell its CPU time. Without that clock, no speed is reported. */
export function createStudyTasks(cpuClock: Clock = () => 0): StudyTasks {
  return { fitCell: (cell) => fitCell(cell, cpuClock), runTrial }
}
