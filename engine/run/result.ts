import type { Item } from '../data/ordinal-dataset'
import type { EffectName, ThresholdName } from '../models/family'
import { modelFamilies, type ModelName } from '../models/registry'
import { bayesFactor, type BayesFactor } from '../posterior/bayes-factor'
import { batchedCycles, type History } from '../posterior/history'
import type { Summary } from '../posterior/posterior'
import { createInclusionPrior } from '../priors/registry'
import type { Counts } from '../sampler/counts'
import { CYCLE_TIME, type Moves } from '../sampler/sampler'
import type { Tuning } from '../sampler/warm-up/warm-up'
import { counted, listed } from '../words'
import { posteriorOf, type Analysis } from './analysis'
import type { Spec } from './spec'
import { assessConvergence, shortfalls } from './stopping'

/** The summary is of the model-averaged weight, which is zero while the effect is excluded. */
export interface EffectResult extends EffectName, Summary {
  inclusion: number
  inclusionMcse: number
  inclusionEss: number
  inclusionRhat: number
  bayesFactor: BayesFactor
  /** False where the posterior keeps a Cauchy tail. `mean` and `sd` are then those of the draws, and never settle. */
  hasMean: boolean
}

/** What `edgewise fit --json` prints. Scripts rely on these names. Nothing in it depends on the clock. */
export interface FitResult {
  model: ModelName
  n: number
  converged: boolean
  modelSize: number
  modelSizeSummary: Summary
  effects: EffectResult[]
  thresholds: (ThresholdName & Summary)[]
  items: Item[]
  warnings: string[]
  diagnostics: {
    largestInclusionMcse: number
    largestRhat: number
    smallestEss: number | null
    flow: Moves['flow']
    /** Per chain. */
    processTime: number
    /** Over all chains, after warm-up. */
    counts: Omit<Counts, 'algebra'>
  }
  /** With every default filled in, so that it repeats the analysis. */
  spec: Spec
}

export interface FinishedRun {
  analysis: Analysis
  tuning: Tuning
  histories: History[]
  counts: Counts
}

/** A broken bound loses a fraction of one reflection, so a bias from fewer than this share is far below the precision. */
const TOLERATED_VIOLATIONS = 0.001

export function buildResult({ analysis, tuning, histories, counts }: FinishedRun): FitResult {
  const { dataset, spec } = analysis
  const names = modelFamilies[spec.model].parameters(dataset)
  const posterior = posteriorOf(analysis, histories, tuning.cyclesPerSwitch)
  const convergence = assessConvergence(posterior, spec.sampler.precision)
  const { marginalOdds } = createInclusionPrior(spec.prior.inclusion, names.effects.length)
  const modelSizeSummary = posterior.summary(posterior.layout.sizeQuantity)

  const warnings = [...dataset.warnings]
  if (!convergence.converged) {
    warnings.unshift(
      `Not converged within ${counted(spec.sampler.maxSeconds, 'second')}: ` +
        `${listed(shortfalls(convergence, spec.sampler.precision))}. Do not report these results yet. ` +
        'Raise the time limit ("maxSeconds" in a spec), or ask for less precision.',
    )
  }
  if (counts.boundViolations > TOLERATED_VIOLATIONS * counts.thinningProposals) {
    warnings.push(
      `The bound on the reflection rate failed at ${counts.boundViolations} of ${counts.thinningProposals} checks, ` +
        'which can bias the results. Compare them with a run under a wider slab.',
    )
  }

  const { algebra: _tuningOnly, ...reportedCounts } = counts
  return {
    model: spec.model,
    n: dataset.persons,
    converged: convergence.converged,
    modelSize: modelSizeSummary.mean,
    modelSizeSummary,
    effects: names.effects.map((name, effect) => {
      const inclusion = posterior.inclusion(effect)
      return {
        ...name,
        inclusion: inclusion.mean,
        inclusionMcse: inclusion.meanMcse,
        inclusionEss: inclusion.ess,
        inclusionRhat: inclusion.rhat,
        bayesFactor: bayesFactor(inclusion, marginalOdds, posterior.looks),
        ...posterior.summary(effect),
        hasMean: !tuning.approximation.held.includes(effect),
      }
    }),
    thresholds: names.nuisance.map((name, index) => ({ ...name, ...posterior.summary(names.effects.length + index) })),
    items: dataset.items,
    warnings,
    diagnostics: {
      largestInclusionMcse: convergence.largestInclusionMcse,
      largestRhat: convergence.largestRhat,
      smallestEss: convergence.smallestEss,
      flow: tuning.moves.flow,
      processTime: batchedCycles(histories[0]) * CYCLE_TIME,
      counts: reportedCounts,
    },
    spec: { ...spec, variables: dataset.items.map(({ name }) => name) },
  }
}
