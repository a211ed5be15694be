import type { Random } from '../math/random'
import type { State } from '../models/model'

/** Independent Gaussian priors for the effects of one block, by their place in it. */
export interface BlockPrior {
  mean: Float64Array
  precision: Float64Array
}

/** The prior of the included effects' sizes. Every method sees the whole state, so effects may depend on each other. */
export interface Slab {
  /** Whether its tails are too heavy for any one Gaussian to stand in for them. */
  readonly heavyTailed: boolean
  /** Its own parameters, if it has any. Their logarithms end a position. */
  readonly scales?: SlabScales
  /** Minus the log density of the included effects, with its normalising constant, and of the log scales. */
  value(state: State): number
  /** Adds the gradient of `value`. Given a direction, which is zero for excluded effects, it returns the second derivative along it. */
  addGradient(state: State, out: Float64Array, direction?: Float64Array): number
  /** f_j(0 | θ_A, ψ): the density at zero of an excluded effect, given the included ones and the scales. */
  densityAtZero(effect: number, state: State): number
  /**
   * Writes for each effect a bound on `densityAtZero` that holds wherever the effects move, as long as the same ones are
   * included and no scale falls below its value in this state.
   */
  writeDensityBounds(state: State, out: Float64Array): void
  /**
   * For a slab under which all excluded effects share one density at zero, with a closed integral along a straight
   * path: the time at which that integral reaches `area`, or Infinity.
   */
  timeToDensityArea?(area: number, state: State, velocity: Float64Array): number
  /**
   * Given its scales, a slab is a mixture of independent Gaussians. This draws the mixing variables given the state,
   * and writes the Gaussians that they give to the first `count` of `effects`.
   */
  drawBlockPrior(effects: Int32Array, count: number, state: State, random: Random, out: BlockPrior): void
  /**
   * The precision of a zero-mean Gaussian that resembles the slab for an effect of about this size, at the position's
   * scales. It affects speed only.
   */
  precisionNear(size: number, effect: number, position: Float64Array): number
}

export interface SlabScales {
  readonly count: number
  /** The coordinate of the log scale by which every effect's sd is multiplied. */
  readonly global: number
  /** A move of the scales alone that keeps their distribution given the effects. */
  redraw(state: State, random: Random): void
}

export const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI)
