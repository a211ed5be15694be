import { analysisOf } from '../../analyses/registry'
import { Random } from '../../math/random'
import { usualOdds } from '../../priors/inclusion-prior'
import { fellBack } from '../../report/likelihood'
import { testedEffects, testedPrior } from '../../report/subject'
import type { Spec } from '../../run/spec'
import { fitAlone } from '../fit-alone'
import { simulationOf, type Population } from '../../analyses/simulations'
import type { Sampling } from '../../analyses/simulation'
import { THRESHOLDS, type Findings, type Threshold, type TrialCounts } from './findings'

const MAX_CYCLES = 4096

/** One imagined study. */
export interface Trial {
  replication: number
  population: Population
  sampling: Sampling
  dataSeed: number
  spec: Spec
}

export async function runTrial({ population, sampling, dataSeed, spec }: Trial): Promise<TrialCounts> {
  const dataset = simulationOf(spec).drawSample(population, sampling, Random.seeded(dataSeed))
  const { result } = await fitAlone({ dataset, spec }, MAX_CYCLES)
  const { converged } = result
  const effects = testedEffects(result)
  const usual = usualOdds(testedPrior(spec).inclusion)
  // An analysis's own odds are those of the result's `effects`.
  const own = effects === result.effects ? analysisOf(spec).priorOdds?.(dataset, spec) : undefined
  const priorOdds = own ?? effects.map(() => usual)
  // The estimate itself: the cautious bound that a short run reports would understate what a full run finds.
  const factors = effects.map(({ inclusion }, at) => inclusion / Math.max(0, 1 - inclusion) / priorOdds[at])
  const truth = simulationOf(spec).trueEffects(population, spec)
  const real = factors.filter((_, effect) => truth[effect] !== 0)
  const absent = factors.filter((_, effect) => truth[effect] === 0)
  const findingsAt = (threshold: Threshold): Findings => ({
    found: real.filter((factor) => factor >= threshold).length,
    ruledOut: absent.filter((factor) => factor <= 1 / threshold).length,
    falselyFound: absent.filter((factor) => factor >= threshold).length,
  })
  const findings = Object.fromEntries(THRESHOLDS.map((threshold) => [threshold, findingsAt(threshold)]))
  return {
    real: real.length,
    absent: absent.length,
    findings: findings as TrialCounts['findings'],
    converged,
    fellBack: fellBack(result),
  }
}
