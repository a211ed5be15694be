import { useData } from '../stores/data'
import { useRun } from '../stores/run'
import type { Step } from '../stores/steps'

/** A step opens once it has something to show. */
export function useCanVisit(): (step: Step) => boolean {
  const data = useData()
  const run = useRun()
  return (step) => {
    if (step === 'Results') return run.report !== undefined
    return step === 'Data' || data.check !== undefined || (step === 'Run' && run.running)
  }
}
