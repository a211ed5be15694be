// Whether the Monte Carlo errors that whole runs report, stopping rule included, match the spread between their seeds.
import { sum } from '../../engine/math/vectors'
import { parseSpec } from '../../engine/run/spec'
import { fitAlone } from '../../engine/study/fit-alone'

/** An indicator that hardly ever switches has too few switches in a run for a spread. */
const UNCERTAIN = 0.02

export async function compareSpread({ dataset, spec }, seeds) {
  const results = []
  for (let seed = 1; seed <= seeds; seed++) {
    const analysis = { dataset, spec: parseSpec({ ...spec, sampler: { ...spec.sampler, seed } }) }
    results.push((await fitAlone(analysis, Infinity)).result)
  }
  const ratioOf = (effect, key) => {
    const values = results.map(({ effects }) => effects[effect][key])
    const mean = sum(values) / seeds
    const variance = sum(values.map((value) => (value - mean) ** 2)) / (seeds - 1)
    const reported = sum(results.map(({ effects }) => effects[effect][`${key}Mcse`] ** 2)) / seeds
    return key === 'inclusion' && Math.min(mean, 1 - mean) < UNCERTAIN ? [] : [Math.sqrt(variance / reported)]
  }
  // The sd of n values has a relative standard error of 1 / √(2 (n − 1)).
  const allowed = 4 / Math.sqrt(2 * (seeds - 1))
  const parts = ['inclusion', 'mean'].map((key) => {
    const ratios = results[0].effects.flatMap((_, effect) => ratioOf(effect, key))
    const [lowest, highest] = [Math.min(...ratios), Math.max(...ratios)]
    const pooled = Math.sqrt(sum(ratios.map((ratio) => ratio ** 2)) / ratios.length)
    return {
      passed: ratios.length > 0 && lowest > 1 - allowed && highest < 1 + allowed,
      text: `${key} ${pooled.toFixed(2)} (${lowest.toFixed(2)} to ${highest.toFixed(2)} over ${ratios.length} effects)`,
    }
  })
  return {
    passed: parts.every(({ passed }) => passed),
    text: `spread over error: ${parts.map(({ text }) => text).join(', ')}`,
  }
}
