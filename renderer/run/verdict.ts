import type { Progress } from '../../engine/run/coordinator'
import type { Spec } from '../../engine/run/spec'
import { describeTimeLeft } from '../../engine/run/time-words'
import type { RunStatus } from '../stores/run'

/** How a run is doing, in words, and what to do about that. */
export interface Verdict {
  tone: 'plain' | 'good' | 'caution'
  title: string
  advice: string
}

/** Chains that are merely short stay below this R-hat. */
const DISAGREEING_RHAT = 1.1
/** Forecasts from the first seconds are too rough to alarm anyone with. */
const SETTLED_AFTER_SECONDS = 5

const plain = (title: string, advice: string): Verdict => ({ tone: 'plain', title, advice })
const good = (title: string, advice: string): Verdict => ({ tone: 'good', title, advice })
const caution = (title: string, advice: string): Verdict => ({ tone: 'caution', title, advice })

/** `endedConverged` is the result's own word, once there is one. */
export function verdictOf(
  status: RunStatus,
  progress: Progress | undefined,
  sampler?: Spec['sampler'],
  endedConverged?: boolean,
): Verdict {
  if (status === 'paused')
    return plain('Paused', 'Resume when you like. You can also save the project, and go on another day.')
  if (status === 'pausing') return plain('Pausing…', 'The chains finish their step.')
  if (status === 'stopping') return plain('Stopping…', 'The results so far are being put together.')
  if (!progress) return plain('Starting…', 'The run stops by itself once it has converged.')
  if (progress.phase === 'warm-up') {
    return plain('Warming up…', 'The sampler is learning the shape of your data. The first results come after that.')
  }

  const { convergence, outOfTime, seconds } = progress
  if (endedConverged ?? convergence.converged) {
    const advice =
      status === 'finished' ? 'The chains agree, so these results can be reported.' : 'Drawing the results…'
    return good('Converged', advice)
  }
  const disagree = convergence.largestRhat > DISAGREEING_RHAT
  const otherwise =
    sampler?.method !== 'auto' || !sampler.jumps
      ? 'The automatic sampler with jumps, under Advanced, is usually much faster.'
      : disagree
        ? 'If that does not help, look for two nearly identical items, or responses that almost nobody gave.'
        : 'A lower precision or fewer items would also help.'
  if (status === 'finished')
    return caution('Not ready to report', `It ended before it converged. Choose Run longer. ${otherwise}`)
  if (outOfTime && seconds > SETTLED_AFTER_SECONDS) {
    const title = `${disagree ? 'The chains still disagree' : 'It needs more time than it has'}: ${describeTimeLeft(progress)}`
    return caution(title, `Let it reach the limit, and then choose Run longer. ${otherwise}`)
  }
  return outOfTime
    ? plain('Under way', 'It is too early to tell how long it needs.')
    : good(`On track: ${describeTimeLeft(progress)}`, 'Nothing to do. The run stops by itself.')
}
