import type * as z from 'zod'
import type { EffectResult } from '../../results/effect'
import type { Analysis, CommonDataset, RunSize } from '../analysis'
import type { CommonSpec } from '../common-spec'
import type { Tie } from './model/model'
import type { Comparing, DifferencePrior } from './spec'

export interface BaseParts {
  model: string
  effects: EffectResult[]
}

/** What a comparison of groups needs to know of an analysis, beyond the analysis itself. */
export interface Comparable<Data extends CommonDataset, Spec extends CommonSpec, Parts extends BaseParts> {
  base: Analysis<Data, Spec, Parts>
  defaultPrior: DifferencePrior
  /** What a preset of the base analysis sets besides, in a comparison. */
  presets?: Map<unknown, object>
  /** Further keys of the spec's prior. */
  priorKeys?: z.ZodRawShape
  /** Throws an `InputError` for one group's data that cannot be compared, and returns notes. `group` names it. */
  checkGroup(own: Data, group: string): string[]
  /** What all groups' datasets must share, so that their weights are on one scale. */
  shared?(groups: Data[]): Partial<Data>
  /** Left out, each group's nuisance parameters have their usual priors, independently. */
  tie?(spec: Comparing<Spec>): Tie
  /** Rough seconds of sampling beyond the base analysis's own, because no weight ever leaves the model. */
  extraSampling?(size: RunSize): number
  words: {
    /** Completes "each group had its own …". */
    own: string
    /** If the base analysis shows effects on another scale than the one that the groups share: that one's name, and how it came about. */
    scale?: string
    scaling?: string
  }
  /** The parts of a result that are the same for every group. */
  commonParts: readonly (keyof Parts)[]
  /** Adds to a mean weight or a difference what the analysis reports of an effect, given any group's parts. */
  complete?(effect: EffectResult, parts: Parts): EffectResult
}
