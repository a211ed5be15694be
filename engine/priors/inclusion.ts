/** A prior on which effects are in the model, with `size` the number that are. */
export interface InclusionPrior {
  /** p(A + j) / p(A) for a model A of this size: ρ in the paper. */
  additionOdds(size: number): number
  /** The prior odds of any one effect, the denominator of its Bayes factor. */
  readonly marginalOdds: number
}

export function bernoulli(probability: number): InclusionPrior {
  const odds = probability / (1 - probability)
  return { additionOdds: () => odds, marginalOdds: odds }
}

export function betaBernoulli(a: number, b: number, effectCount: number): InclusionPrior {
  return { additionOdds: (size) => (a + size) / (b + effectCount - size - 1), marginalOdds: a / b }
}
