import type { EffectResult } from '../run/result'

/** By inclusion probability as tables show it, and among equals by the size of the weight. */
export function strongestFirst(a: EffectResult, b: EffectResult): number {
  return Math.round(1000 * b.inclusion) - Math.round(1000 * a.inclusion) || Math.abs(b.mean) - Math.abs(a.mean)
}
