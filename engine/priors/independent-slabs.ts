import type { Random } from '../math/random'
import type { State } from '../models/model'
import type { BlockPrior, Slab } from './slab'

/** A slab under which the included effects are independent, with one density. */
abstract class IndependentSlab implements Slab {
  abstract readonly heavyTailed: boolean

  constructor(private readonly peak: number) {}

  /** Minus the log of the density over its peak, and the first and second derivative of that. */
  protected abstract drop(x: number): number
  protected abstract slope(x: number): number
  protected abstract curvature(x: number): number
  /** A draw of the Gaussian's precision, given the effect, or from its prior for an excluded one. */
  protected abstract drawPrecision(x: number, included: boolean, random: Random): number
  abstract precisionNear(size: number): number

  value({ position, included }: State): number {
    const atPeak = -Math.log(this.peak)
    let value = 0
    for (let effect = 0; effect < included.length; effect++)
      if (included[effect]) value += atPeak + this.drop(position[effect])
    return value
  }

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

  writeDensityBounds(_state: State, out: Float64Array): void {
    out.fill(this.peak)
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

  protected drop(x: number): number {
    return 0.5 * this.precision * x * x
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

  protected drop(x: number): number {
    return Math.log1p((x * x) / this.squaredScale)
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
