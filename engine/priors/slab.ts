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
  /**
   * Adds the gradient of minus the log density of the included effects. Given a direction, which is zero for excluded
   * effects, it returns the second derivative along it.
   */
  addGradient(state: State, out: Float64Array, direction?: Float64Array): number
  /** f_j(0 | θ_A): the density at zero of an excluded effect, given the included ones. */
  densityAtZero(effect: number, state: State): number
  /** A bound on `densityAtZero` that holds wherever the position moves, until the set of included effects changes. */
  densityAtZeroBound(effect: number, state: State): number
  /**
   * A slab is a mixture of independent Gaussians. This draws the mixing variables given the state, and writes the
   * Gaussians that they give to the first `count` of `effects`.
   */
  drawBlockPrior(effects: Int32Array, count: number, state: State, random: Random, out: BlockPrior): void
  /** The precision of a zero-mean Gaussian that resembles the slab for an effect of about this size. For tuning only. */
  precisionNear(size: number): number
}

/** A slab under which the included effects are independent, with one density. */
abstract class IndependentSlab implements Slab {
  abstract readonly heavyTailed: boolean

  constructor(private readonly peak: number) {}

  /** The first and second derivative of minus the log density. */
  protected abstract slope(x: number): number
  protected abstract curvature(x: number): number
  /** A draw of the Gaussian's precision, given the effect, or from its prior for an excluded one. */
  protected abstract drawPrecision(x: number, included: boolean, random: Random): number
  abstract precisionNear(size: number): number

  addGradient({ position, included }: State, out: Float64Array, direction?: Float64Array): number {
    let curvature = 0
    for (let effect = 0; effect < included.length; effect++) {
      if (!included[effect]) continue
      out[effect] += this.slope(position[effect])
      if (direction) curvature += this.curvature(position[effect]) * direction[effect] * direction[effect]
    }
    return curvature
  }

  densityAtZero(): number {
    return this.peak
  }

  densityAtZeroBound(): number {
    return this.peak
  }

  drawBlockPrior(effects: Int32Array, count: number, state: State, random: Random, out: BlockPrior): void {
    for (let i = 0; i < count; i++) {
      out.mean[i] = 0
      out.precision[i] = this.drawPrecision(state.position[effects[i]], state.included[effects[i]] === 1, random)
    }
  }
}

export class NormalSlab extends IndependentSlab {
  readonly heavyTailed = false
  private readonly precision: number

  constructor(sd: number) {
    super(1 / (Math.sqrt(2 * Math.PI) * sd))
    this.precision = 1 / (sd * sd)
  }

  protected slope(x: number): number {
    return this.precision * x
  }

  protected curvature(): number {
    return this.precision
  }

  protected drawPrecision(): number {
    return this.precision
  }

  precisionNear(): number {
    return this.precision
  }
}

/** Cauchy(0, s) is Normal(0, 1/λ) with λ ~ Gamma(½, rate s²/2), so that λ | x ~ Exponential(rate (s² + x²)/2). */
export class CauchySlab extends IndependentSlab {
  readonly heavyTailed = true
  private readonly squaredScale: number

  constructor(scale: number) {
    super(1 / (Math.PI * scale))
    this.squaredScale = scale * scale
  }

  protected slope(x: number): number {
    return (2 * x) / (this.squaredScale + x * x)
  }

  protected curvature(x: number): number {
    return (2 * (this.squaredScale - x * x)) / (this.squaredScale + x * x) ** 2
  }

  protected drawPrecision(x: number, included: boolean, random: Random): number {
    if (included) return random.exponential() * this.precisionNear(x)
    const normal = random.normal()
    return (normal * normal) / this.squaredScale
  }

  precisionNear(size: number): number {
    return 2 / (this.squaredScale + size * size)
  }
}
