import { useData } from '../stores/data'
import { useRun } from '../stores/run'
import { useRuns } from '../stores/runs'
import type { Step } from '../stores/steps'

/** A step opens once it has something to show. */
export function useCanVisit(): (step: Step) => boolean {
  const data = useData()
  const run = useRun()
  const runs = useRuns()
  const rules: Record<Step, () => boolean> = {
    Data: () => true,
    Model: () => data.table !== undefined,
    Prior: () => data.check !== undefined,
    Run: () => data.check !== undefined || run.unfinished || runs.list.length > 0,
    Results: () => runs.list.length > 0,
  }
  return (step) => rules[step]()
}
