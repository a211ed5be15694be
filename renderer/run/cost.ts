import { ElMessageBox } from 'element-plus'
import { computed, type ComputedRef } from 'vue'
import { estimateCost } from '../../engine/run/cost'
import { parseSpec } from '../../engine/run/spec'
import { roughDuration } from '../../engine/run/time-words'
import { useData } from '../stores/data'
import { useSettings } from '../stores/settings'

const LONG_SECONDS = 120
const MUCH_MEMORY_BYTES = 2e9
/** The most that a warm-up may take before anyone has asked for it. */
const EARLY = { seconds: 30, bytes: 6e8 }

export interface Cost {
  text: string
  isLarge: boolean
  canStartEarly: boolean
  /** A time limit that should do, if the present one will not. */
  neededSeconds?: number
}

/** What the next run will roughly take. */
export function useCost(): ComputedRef<Cost | undefined> {
  const data = useData()
  const settings = useSettings()
  return computed(() => {
    if (!data.check) return undefined
    const { model, sampler } = parseSpec({ model: data.model, sampler: settings.spec.sampler })
    const spec = { ...settings.spec, model, sampler }
    const { seconds, warmUpSeconds, bytes } = estimateCost(spec, data.check, navigator.hardwareConcurrency)
    const unit = seconds < 90 ? 1 : seconds < 6000 ? 60 : 3600
    const memory = bytes > 1e9 ? `, and ${(bytes / 1e9).toFixed(1)} GB of memory` : ''
    return {
      text:
        seconds < 10
          ? 'a few seconds'
          : `roughly ${roughDuration(unit * Number((seconds / unit).toPrecision(1)))}${memory}`,
      isLarge: seconds > LONG_SECONDS || bytes > MUCH_MEMORY_BYTES,
      canStartEarly: warmUpSeconds < EARLY.seconds && bytes < EARLY.bytes,
      neededSeconds: seconds > Math.max(LONG_SECONDS, sampler.maxSeconds) ? 600 * Math.ceil(seconds / 300) : undefined,
    }
  })
}

/** Whether to go ahead with a large run. The user may raise the time limit on the way. */
export async function confirmCost({ text, neededSeconds }: Cost): Promise<boolean> {
  const { sampler } = useSettings()
  const limit = roughDuration(sampler.maxSeconds)
  const answer = await ElMessageBox.confirm(
    `It will take ${text} on this computer, though that can be off by a factor of several. ` +
      (neededSeconds ? `The time limit is ${limit}. ` : '') +
      'You can pause it at any time, or stop it and keep what it has.',
    'This is a large run',
    {
      confirmButtonText: neededSeconds ? `Allow ${roughDuration(neededSeconds)} and start` : 'Start',
      cancelButtonText: neededSeconds ? `Start with ${limit}` : 'Not now',
      distinguishCancelAndClose: true,
      // The second half of a double click would land beside it.
      closeOnClickModal: false,
    },
  ).catch((action: string) => action)
  if (answer === 'confirm' && neededSeconds) sampler.maxSeconds = neededSeconds
  return answer === 'confirm' || (answer === 'cancel' && neededSeconds !== undefined)
}
