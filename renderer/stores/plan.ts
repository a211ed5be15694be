import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef } from 'vue'
import { describeError } from '../../engine/input-error'
import { chancesBySize } from '../../engine/study/plan/chances'
import type { EndedTrial, Threshold } from '../../engine/study/plan/findings'
import type { Outlook } from '../../engine/study/plan/outlook'
import type { Plan } from '../../engine/study/plan/plan'
import { callHost, onHostEvent } from '../core/host'
import { parseForm, planOf } from '../core/plan-form'
import { storedPlanSchema } from '../core/stored-plan'
import { useRuns } from './runs'
import { useSettings } from './settings'

/** While a plan is simulated, the project takes its trials this often. */
const KEEP_EVERY_MS = 2000

/** Plans that differ only in their number of replications share their trials. */
const identityOf = (plan: Plan): string => JSON.stringify({ ...plan, replications: 0 })

/** "Plan a study": its settings, and the last plan that was simulated. */
export const usePlan = defineStore('plan', () => {
  const runs = useRuns()
  const settings = useSettings()
  const form = reactive(parseForm())
  const threshold = ref<Threshold>(10)
  const simulated = shallowRef<Pick<Outlook, 'plan' | 'fittedPersons'>>()
  const ended = shallowRef<EndedTrial[]>([])
  const running = ref(false)
  const error = ref<string>()
  const secondsLeft = ref<number>()
  let pace = { began: 0, endedBefore: 0 }
  const kept = shallowRef({ trials: ended.value, at: 0 })
  /** Counts the projects, so that the late answer to another one's plan is ignored. */
  let loads = 0

  const snapshot = computed(() => ({
    form,
    threshold: threshold.value,
    simulated: simulated.value,
    ended: running.value ? kept.value.trials : ended.value,
  }))

  const fitted = computed(() => runs.shown)
  const wanted = computed((): { plan?: Plan; problem?: string } => {
    try {
      return { plan: planOf(form, settings.likelihood, fitted.value?.report) }
    } catch (problem) {
      return { problem: describeError(problem) }
    }
  })
  const isSamePlan = computed(() => {
    const [now, then] = [wanted.value.plan, simulated.value?.plan]
    return now !== undefined && then !== undefined && identityOf(now) === identityOf(then)
  })
  const outlook = computed((): Outlook | undefined => {
    if (!simulated.value) return undefined
    const { sizes, replications } = simulated.value.plan
    const trials = ended.value.filter(({ replication }) => replication < replications)
    return {
      ...simulated.value,
      threshold: threshold.value,
      trials,
      chances: chancesBySize(sizes, trials, threshold.value),
    }
  })
  const done = computed(() => outlook.value?.trials.length ?? 0)
  const total = computed(() => (simulated.value?.plan.sizes.length ?? 0) * (simulated.value?.plan.replications ?? 0))
  const percent = computed(() => Math.floor((100 * done.value) / (total.value || 1)))

  onHostEvent('trialEnded', (trial) => {
    // An event may come after the call's answer, which holds its trial already.
    if (!running.value || !simulated.value) return
    ended.value = [...ended.value, trial]
    if (performance.now() - kept.value.at > KEEP_EVERY_MS) kept.value = { trials: ended.value, at: performance.now() }
    const fresh = done.value - pace.endedBefore
    if (fresh < simulated.value.plan.sizes.length) return
    secondsLeft.value = ((performance.now() - pace.began) / 1000 / fresh) * (total.value - done.value)
  })

  /** Goes on from the trials that have ended, if the plan is the same. */
  async function simulate(): Promise<void> {
    const { plan } = wanted.value
    if (!plan || running.value) return
    if (!isSamePlan.value) ended.value = []
    simulated.value = { plan, fittedPersons: form.start === 'fit' ? fitted.value?.report.result.n : undefined }
    error.value = secondsLeft.value = undefined
    pace = { began: performance.now(), endedBefore: done.value }
    const earlier = ended.value
    const skip = earlier.map(({ replication, persons }) => ({ replication, persons }))
    const own = loads
    kept.value = { trials: earlier, at: pace.began }
    running.value = true
    try {
      const fresh = await callHost('runPlan', { plan, skip })
      if (own === loads) ended.value = [...earlier, ...fresh]
    } catch (failure) {
      if (own === loads) error.value = describeError(failure)
    } finally {
      if (own === loads) running.value = false
    }
  }

  const stop = (): Promise<void> => callHost('stopPlan', undefined)

  /** Takes a project's plan. Throws if it is there but wrong. */
  function load(stored: unknown = {}): void {
    const parsed = storedPlanSchema.parse(stored)
    Object.assign(form, parseForm(parsed.form))
    if (running.value) void stop()
    loads++
    running.value = false
    threshold.value = parsed.threshold
    simulated.value = parsed.simulated
    ended.value = parsed.ended
    error.value = secondsLeft.value = undefined
  }

  return {
    snapshot,
    load,
    form,
    threshold,
    fitted,
    wanted,
    isSamePlan,
    outlook,
    running,
    error,
    done,
    total,
    percent,
    secondsLeft,
    simulate,
    stop,
  }
})
