/**
 * A position lists the selectable effects first, and then the nuisance parameters, which are always in the model.
 * An excluded effect is exactly zero.
 */
export interface State {
  position: Float64Array
  included: Uint8Array
}

/** One summand of the potential. Terms may share effects, but each nuisance parameter belongs to one term. */
export interface Term {
  effects: Int32Array
  nuisanceStart: number
  nuisanceCount: number
}

/**
 * All that a sampler knows of a model: the potential, which is minus the log of the likelihood times the prior of
 * the nuisance parameters. The prior of the effects is not part of it.
 */
export interface Model {
  readonly effectCount: number
  readonly dimension: number
  readonly terms: readonly Term[]
  /** The arithmetic in one value of all terms, in rough multiplications. It stands in for the clock in tuning. */
  readonly valueWork: number
  /** The effects that can grow without limit on one side, all else fixed, at no cost in likelihood. */
  readonly unlimitedEffects: readonly number[]
  /** A sensible position with every effect at zero. */
  start(): Float64Array
  termValue(term: number, position: Float64Array): number
  /**
   * Writes the gradient, with zero for excluded effects. Given a direction v, which is zero for excluded effects too,
   * it returns the second derivative v′Hv along it.
   */
  gradient(state: State, out: Float64Array, direction?: Float64Array): number
  /**
   * Adds the term's Hessian, or a positive semi-definite stand-in, to the dense matrix `out`, whose rows are the
   * term's nuisance parameters and then its effects.
   */
  addTermCurvature(term: number, position: Float64Array, out: Float64Array): void
}

export function modelValue(model: Model, position: Float64Array): number {
  let value = 0
  for (let term = 0; term < model.terms.length; term++) value += model.termValue(term, position)
  return value
}

export function copyState({ position, included }: State): State {
  return { position: position.slice(), included: included.slice() }
}
