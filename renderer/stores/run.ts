import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { TableOverview } from '../../engine/data/overview'
import type { RunReport } from '../../engine/report/run-report'
import { describeError } from '../../engine/input-error'
import type { SamplingProgress } from '../../engine/run/coordinator'
import type { SpecInput } from '../../engine/run/spec'
import { callHost, onHostEvent } from '../host'
import { useData } from './data'
import { useSettings } from './settings'
import { useSteps } from './steps'

interface RunInput {
  table: TableOverview
  spec: SpecInput
}

export const useRun = defineStore('run', () => {
  const data = useData()
  const settings = useSettings()
  const steps = useSteps()
  const status = ref<'idle' | 'running' | 'finished' | 'cancelled' | 'failed'>('idle')
  const error = ref<string>()
  /** The progress of the current or last run, and the precision that it aims for. */
  const samples = shallowRef<SamplingProgress[]>([])
  const precision = ref(settings.sampler.precision)
  /** The last run that finished. It stays until another one does. */
  const report = shallowRef<RunReport & RunInput & { seconds: number }>()

  const running = computed(() => status.value === 'running')
  const canStart = computed(() => data.check !== undefined && !data.opening && !running.value)
  const latest = computed(() => samples.value.at(-1))
  const percent = computed(() => Math.floor(100 * (latest.value?.convergence.fraction ?? 0)))
  const outdated = computed(
    () => report.value?.table !== data.table || JSON.stringify(report.value?.spec) !== JSON.stringify(settings.spec),
  )

  onHostEvent('progress', (progress) => {
    if (progress.phase === 'sampling') samples.value = [...samples.value, progress]
  })

  async function start(): Promise<void> {
    if (!canStart.value || !data.table) return
    const input = { table: data.table, spec: settings.spec }
    status.value = 'running'
    samples.value = []
    precision.value = settings.sampler.precision
    steps.current = 'Run'
    try {
      const finished = await callHost('run', input.spec)
      status.value = finished ? 'finished' : 'cancelled'
      if (!finished) return
      report.value = { ...finished, ...input }
      if (steps.current === 'Run') steps.current = 'Results'
    } catch (failure) {
      status.value = 'failed'
      error.value = describeError(failure)
    }
  }

  const cancel = (): Promise<void> => callHost('cancelRun', undefined)

  return { status, error, samples, precision, report, running, canStart, latest, percent, outdated, start, cancel }
})
