import type { Random } from '../math/random'

/**
 * A position lists the selectable effects first, then the nuisance parameters, which are always in the model, and last
 * the slab's log scales, if it has any. A model reads its own `dimension` coordinates. An excluded effect is exactly zero.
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

/** The first `count` of `slots` are the places in a term of its effects that are not zero, in order. */
export interface Nonzero {
  slots: Int32Array
  count: number
}

export function listNonzero({ effects }: Term, position: Float64Array, out: Nonzero): Nonzero {
  const { slots } = out
  let count = 0
  for (let slot = 0; slot < effects.length; slot++) {
    // Without a branch, which would be mispredicted: the next effect overwrites an excluded one.
    slots[count] = slot
    count += Number(position[effects[slot]] !== 0)
  }
  out.count = count
  return out
}

/** A summand ½ σ′Dσ − c′σ of the potential that ties all effects together. D is packed. */
export interface Coupling {
  matrix: Float32Array
  linear: Float64Array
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
  /** For a potential that is not convex: Q gets at least this curvature in every direction. */
  readonly smallestCurvature?: number
  /** How many numbers `writeQuantities` gives. */
  readonly quantityCount: number
  readonly imputation?: Imputation
  /** It stands beside the terms: their values, `gradient` and curvature leave it out. */
  readonly coupling?: Coupling
  /** A sensible position with every effect at zero. */
  start(): Float64Array
  /** It may be Infinity outside a convex region, where the gradient is then NaN. `nonzero` only spares it a search. */
  termValue(term: number, position: Float64Array, nonzero?: Nonzero): number
  /**
   * Writes the gradient, with zero for excluded effects. Given a direction v, which is zero for excluded effects too,
   * it returns the second derivative v′Hv along it.
   */
  gradient(state: State, out: Float64Array, direction?: Float64Array): number
  /** Adds the term's Hessian to the dense matrix `out`, whose rows are the term's nuisance parameters and then its effects. */
  addTermCurvature(term: number, position: Float64Array, out: Float64Array): void
  /** For a term too large to take at many positions: adds a Hessian that stands for their mean. */
  addMeanCurvature?(term: number, positions: Float64Array[], out: Float64Array): void
  /** What is reported of a position: the effects as they are, and then anything else. */
  writeQuantities(position: Float64Array, out: Float64Array): void
  /**
   * For a model of one term: one whose values cost far less, and whose potential bends as its own does around the anchor.
   * Nothing, if it would save too little.
   */
  likenessAt?(anchor: Float64Array): Model | undefined
  /** For subsampling, if the likelihood is a product of many factors. It needs a model without imputation. */
  splitAt?(anchor: Float64Array): FactorSplit
}

/** Missing values that the potential depends on, and that a chain carries along. */
export interface Imputation {
  readonly values: Uint8Array
  /** Rough multiplications in a `redraw`. */
  readonly work: number
  set(values: Uint8Array): void
  redraw(position: Float64Array, random: Random): void
}

/**
 * What the potential's second-order expansion at an anchor leaves out, as a sum of many small remainders R, one for each
 * factor of each term. Offsets from the anchor, and directions, are whole vectors in the model's coordinates.
 */
export interface FactorSplit {
  readonly anchor: Float64Array
  factorCount(term: number): number
  /**
   * From now on the term reads only its nuisance parameters, and the effects that are not zero in the anchor or in one of
   * these vectors. Writes those coordinates, and returns their number.
   */
  narrow(term: number, first: Float64Array, second: Float64Array, coordinates: Int32Array): number
  /** A seminorm: how far the vector moves any factor of the term. */
  spread(term: number, vector: Float64Array): number
  /** The same for one factor. The bounds below hold for it with this smaller spread too. */
  factorSpread(term: number, factor: number, vector: Float64Array): number
  /** At an offset of this spread or less, every factor has |d′∇R| ≤ steepnessBound × spread(d), and |R| ≤ sizeBound. */
  steepnessBound(spread: number): number
  sizeBound(spread: number): number
  remainder(term: number, factor: number, offset: Float64Array): number
  /** A number s with |d′∇R| ≤ s × spread(d) for this factor at this offset. */
  steepness(term: number, factor: number, offset: Float64Array): number
  /** Adds ∇R for the factor of the last `steepness`. */
  addRemainderGradient(out: Float64Array): void
}

/** For derivatives by differences, which serve bounds and Q and never the target. Directions are of order 1 or less. */
export const DIFFERENCE_STEP = 1e-6

/** The rows of a term's Hessian: its nuisance parameters, then its effects. */
export function coordinatesOf({ effects, nuisanceStart, nuisanceCount }: Term): Int32Array {
  return Int32Array.from([...Array.from({ length: nuisanceCount }, (_, i) => nuisanceStart + i), ...effects])
}

export function modelValue(model: Model, position: Float64Array): number {
  let value = 0
  for (let term = 0; term < model.terms.length; term++) value += model.termValue(term, position)
  return value
}

export function copyState({ position, included }: State): State {
  return { position: position.slice(), included: included.slice() }
}
