import { FEWEST_BATCHES } from '../posterior/history'
import type { Posterior } from '../posterior/posterior'

export const LARGEST_RHAT = 1.01
export const SMALLEST_ESS = 400
/** Beyond this share of the precision, a simulation's error leaves the chains too little to aim for. */
const LARGEST_SHARED_ERROR = 0.9

/** The worst of each diagnostic, and what they say together. */
export interface Convergence {
  converged: boolean
  /** The run's length over the length that it seems to need, at most 1. */
  fraction: number
  largestInclusionMcse: number
  largestRhat: number
  /** Among the effects that are more likely included than not; null if there is none. */
  smallestEss: number | null
  /** Whether the chains are long enough to have noticed a switch as rare as the precision. */
  longEnough: boolean
  /** Set if the chains have done all that they can, and only the error of a simulated likelihood is too large. */
  limitedBySimulation?: boolean
}

/** What the stopping rule asks of one quantity. */
interface Diagnostics {
  inclusionMcse: number
  rhat: number
  ess: number
  /** The chains' length over the length that its error needs. */
  precisionReached: number
}

function diagnose(posterior: Posterior, quantity: number, precision: number): Diagnostics {
  const rhat = posterior.rhat(quantity)
  if (posterior.isIndicator(quantity)) {
    const { meanMcse } = posterior.estimate(quantity)
    return { inclusionMcse: meanMcse, rhat, ess: Infinity, precisionReached: (precision / meanMcse) ** 2 }
  }
  if (quantity >= posterior.layout.effectCount)
    return { inclusionMcse: 0, rhat, ess: Infinity, precisionReached: Infinity }
  const inclusion = posterior.inclusion(quantity)
  // Longer chains shrink only their own part of the error.
  const shared = inclusion.meanMcse > 0 ? (posterior.shared?.inclusion[quantity] ?? 0) : 0
  const room = shared < LARGEST_SHARED_ERROR * precision ? precision ** 2 - shared ** 2 : precision ** 2 / 2
  return {
    inclusionMcse: inclusion.meanMcse,
    rhat: Math.max(rhat, inclusion.rhat),
    ess: inclusion.mean > 0.5 ? posterior.estimate(quantity).ess : Infinity,
    precisionReached: room / Math.max(0, inclusion.meanMcse ** 2 - shared ** 2),
  }
}

/** Squared errors and R-hat − 1 both fall as 1 / length. */
function fractionOf({ precisionReached, rhat, ess }: Diagnostics): number {
  return Math.min(precisionReached, (LARGEST_RHAT - 1) / (rhat - 1), ess / SMALLEST_ESS)
}

/** The first quantity from `start` on, and around, that needs longer chains. While there is one, the run is not over. */
export function findUnsettled(posterior: Posterior, precision: number, start: number): number | undefined {
  const count = posterior.layout.sizeQuantity + 1
  for (let at = start; at < start + count; at++) {
    if (fractionOf(diagnose(posterior, at % count, precision)) < 1) return at % count
  }
  return undefined
}

export function assessConvergence(posterior: Posterior, precision: number): Convergence {
  let largestInclusionMcse = 0
  let largestRhat = 1
  let smallestEss = Infinity
  let fraction = 1
  for (let quantity = 0; quantity <= posterior.layout.sizeQuantity; quantity++) {
    const own = diagnose(posterior, quantity, precision)
    largestInclusionMcse = Math.max(largestInclusionMcse, own.inclusionMcse)
    largestRhat = Math.max(largestRhat, own.rhat)
    smallestEss = Math.min(smallestEss, own.ess)
    fraction = Math.min(fraction, fractionOf(own))
  }
  // An indicator that has not switched yet shows no error. By the rule of three, its true share may be 3 / looks.
  const length = Math.min(posterior.batchesPerChain / FEWEST_BATCHES, (posterior.looks * precision) / 3)
  fraction = Math.min(fraction, length)
  const chainsDone = fraction === 1 && largestRhat < LARGEST_RHAT
  const converged = chainsDone && largestInclusionMcse <= precision
  return {
    converged,
    fraction,
    largestInclusionMcse,
    largestRhat,
    smallestEss: smallestEss === Infinity ? null : smallestEss,
    longEnough: length >= 1,
    ...(chainsDone && !converged && { limitedBySimulation: true }),
  }
}

export function isOver({ converged, limitedBySimulation = false }: Convergence): boolean {
  return converged || limitedBySimulation
}

/** Each criterion that is not met, in words. */
export function shortfalls(convergence: Convergence, precision: number): string[] {
  const { largestInclusionMcse, largestRhat, smallestEss, longEnough } = convergence
  const reasons: string[] = []
  if (largestInclusionMcse > precision) {
    reasons.push(
      `an inclusion probability has a Monte Carlo error of ${largestInclusionMcse.toPrecision(2)} (asked: ${precision})`,
    )
  }
  if (largestRhat >= LARGEST_RHAT) reasons.push(`the chains disagree (R-hat ${largestRhat.toFixed(3)})`)
  if (smallestEss !== null && smallestEss < SMALLEST_ESS) {
    reasons.push(`an included effect has an effective sample size of only ${Math.floor(smallestEss)}`)
  }
  if (!longEnough) reasons.push('the chains are too short to measure their error')
  return reasons
}
