import { watch } from 'vue'
import { callHost } from '../core/host'
import { useData } from '../stores/data'
import { useRun } from '../stores/run'
import { useSettings } from '../stores/settings'
import { useCost } from './cost'

/** The choices must have stood this long. */
const SETTLED_MILLISECONDS = 250

/** Lets a small run warm up in the background, so that it has less to do when the user asks for it. */
export function useHeadStart(): void {
  const [data, run, settings, cost] = [useData(), useRun(), useSettings(), useCost()]
  watch([() => data.check, () => JSON.stringify(data.check && settings.spec)], (_now, _before, onCleanup) => {
    const timer = setTimeout(() => {
      const spec = run.canStart && cost.value?.canStartEarly ? settings.spec : undefined
      // A spec that fails here fails again, with its message, when it is run.
      callHost('expectRun', { spec }).catch(() => undefined)
    }, SETTLED_MILLISECONDS)
    onCleanup(() => clearTimeout(timer))
  })
}
