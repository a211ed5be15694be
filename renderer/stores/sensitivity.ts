import { defineStore } from 'pinia'
import { ref } from 'vue'
import { describeError } from '../../engine/input-error'
import { sensitivitySpecs, withSensitivity } from '../../engine/report/sensitivity'
import { callHost, onHostEvent } from '../core/host'
import { useRuns, type NamedRun } from './runs'

/** The refits of the shown run under other priors. They go on while the user reads its other tabs. */
export const useSensitivity = defineStore('sensitivity', () => {
  const runs = useRuns()
  /** In refits, while they run. */
  const progress = ref<number>()
  const error = ref<string>()
  /** Counts the cancellations, so that the late answer to cancelled refits is ignored. */
  let cancels = 0

  onHostEvent('refitProgress', ({ done, fraction }) => {
    if (progress.value !== undefined) progress.value = done + fraction
  })

  async function start({ id, report }: NamedRun): Promise<void> {
    const own = cancels
    progress.value = 0
    error.value = undefined
    try {
      const results = await callHost('refit', { id, specs: sensitivitySpecs(report.result.spec) })
      // The report may have got its fit check meanwhile.
      const run = runs.find(id)
      if (results && run && own === cancels) void runs.replaceReport(id, withSensitivity(run.report, results))
    } catch (failure) {
      if (own === cancels) error.value = describeError(failure)
    }
    if (own === cancels) progress.value = undefined
  }

  function cancel(): void {
    if (progress.value !== undefined) void callHost('cancelRefit', undefined)
    cancels++
    progress.value = error.value = undefined
  }

  return { progress, error, start, cancel }
})
