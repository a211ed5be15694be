import type { Random } from '../math/random'
import { clamp } from '../math/vectors'

/** A prior on which effects are in the model, with `size` the number that are. */
export interface InclusionPrior {
  /** p(A + j) / p(A) for a model A of this size: ρ in the paper. */
  additionOdds(size: number): number
  /** The prior odds of any one effect, the denominator of its Bayes factor. */
  readonly marginalOdds: number
  /** A factor on both of these for each effect. Infinity keeps an effect in the model, and 0 keeps it out. */
  readonly effectOdds?: Float64Array
  /** If set, it draws some of `effectOdds` anew in every cycle, and they hold until the next. */
  readonly hyperprior?: Hyperprior
}

/** The parameters that the effects' prior odds depend on, and that a chain samples too. */
export interface Hyperprior {
  /** Rough multiplications in a `redraw`. */
  readonly work: number
  /** What a chain must carry from one `redraw` to the next. */
  state: Float64Array
  /** How many numbers `writeQuantities` gives. Draws keep the first `drawn`, and the others are only averaged. */
  readonly quantities?: { drawn: number; count: number }
  /** Sets a chain's first state. `spread` runs from 0 to 1, so that chains start apart. */
  start?(spread: number, random: Random): void
  /** A move that keeps its distribution given the model. Writes the odds of the effects that it covers. */
  redraw(included: Uint8Array, random: Random, odds: Float64Array): void
  writeQuantities?(out: Float64Array): void
}

/** p(A + j) / p(A) for effect j. */
export function oddsOfAdding(prior: InclusionPrior, effect: number, size: number): number {
  return prior.additionOdds(size) * (prior.effectOdds?.[effect] ?? 1)
}

export function oddsBySize(prior: InclusionPrior, effectCount: number): Float64Array {
  return Float64Array.from({ length: effectCount }, (_, size) => prior.additionOdds(size))
}

/** 1 or 0 for an effect that is fixed in or out. */
export function fixedIndicator({ effectOdds }: InclusionPrior, effect: number): number | undefined {
  return effectOdds?.[effect] === Infinity ? 1 : effectOdds?.[effect] === 0 ? 0 : undefined
}

/** `create` gives the prior of so many effects as are not fixed. Those that are do not count in its model size. */
export function withEffectOdds(create: (count: number) => InclusionPrior, effectOdds: Float64Array): InclusionPrior {
  const alwaysIn = effectOdds.filter((odds) => odds === Infinity).length
  const free = Math.max(1, effectOdds.filter((odds) => odds > 0).length - alwaysIn)
  const { additionOdds, marginalOdds } = create(free)
  return { additionOdds: (size) => additionOdds(clamp(size - alwaysIn, 0, free - 1)), marginalOdds, effectOdds }
}

export function bernoulli(probability: number): InclusionPrior {
  const odds = probability / (1 - probability)
  return { additionOdds: () => odds, marginalOdds: odds }
}

export function betaBernoulli(a: number, b: number, effectCount: number): InclusionPrior {
  return { additionOdds: (size) => (a + size) / (b + effectCount - size - 1), marginalOdds: a / b }
}
