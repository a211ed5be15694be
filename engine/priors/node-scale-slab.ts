import type { Random } from '../math/random'
import type { State } from '../models/model'
import { LOG_ROOT_TWO_PI, type BlockPrior, type Slab, type SlabScales } from './slab'

/** What a slab knows of the model that it is for. */
export interface SlabShape {
  /** The two nodes of each effect. */
  ends: readonly (readonly [number, number])[]
  nodeCount: number
  /** The model's own dimension, after which the scales come. */
  dimension: number
}

/** Random-walk steps of about 2.4 conditional sds mix best. */
const STEP = 2.4

/**
 * An included effect between nodes j and k is Normal(0, s₀² τ² λ_j λ_k), with τ ~ HalfNormal(0, s_τ²) and each
 * λ ~ HalfNormal(0, s_λ²). A position ends in log τ and then each log λ.
 */
export class NodeScaleSlab implements Slab {
  readonly heavyTailed = false
  readonly scales: SlabScales
  private readonly first: Int32Array
  private readonly second: Int32Array
  private readonly incident: number[][]
  /** The prior precision of τ, then of each λ. */
  private readonly priorPrecisions: Float64Array
  /** 1 / (s₀ τ λ_j) for each node, whose product over an effect's two nodes is the effect's precision. */
  private readonly factors: Float64Array

  constructor(
    private readonly scale: number,
    globalScale: number,
    nodeScale: number,
    { ends, nodeCount, dimension }: SlabShape,
  ) {
    this.scales = { count: 1 + nodeCount, global: dimension, redraw: (state, random) => this.redraw(state, random) }
    this.first = Int32Array.from(ends, ([node]) => node)
    this.second = Int32Array.from(ends, ([, node]) => node)
    this.incident = Array.from({ length: nodeCount }, () => [])
    ends.forEach((pair, effect) => pair.forEach((node) => this.incident[node].push(effect)))
    this.priorPrecisions = new Float64Array(1 + nodeCount).fill(nodeScale ** -2)
    this.priorPrecisions[0] = globalScale ** -2
    this.factors = new Float64Array(nodeCount)
  }

  value({ position, included }: State): number {
    const { global, count } = this.scales
    this.readFactors(position)
    let value = 0
    for (let i = 0; i < count; i++) value += this.scalePotential(i, position[global + i])
    const constant = Math.log(this.scale) + LOG_ROOT_TWO_PI
    for (let effect = 0; effect < included.length; effect++) {
      if (!included[effect]) continue
      value += 0.5 * position[effect] ** 2 * this.precisionOf(effect) + constant + this.logSdPart(effect, position)
    }
    return value
  }

  addGradient({ position, included }: State, out: Float64Array, direction?: Float64Array): number {
    const { global, count } = this.scales
    this.readFactors(position)
    let curvature = 0
    for (let i = 0; i < count; i++) {
      const square = this.priorPrecisions[i] * Math.exp(2 * position[global + i])
      // The −1 is the Jacobian of the logarithm.
      out[global + i] += square - 1
      if (direction) curvature += 2 * square * direction[global + i] ** 2
    }
    for (let effect = 0; effect < included.length; effect++) {
      if (!included[effect]) continue
      const weight = position[effect]
      const precision = this.precisionOf(effect)
      // The 1 is from the normalising constant.
      const byLogSd = 1 - weight * weight * precision
      out[effect] += weight * precision
      out[global] += byLogSd
      out[global + 1 + this.first[effect]] += byLogSd / 2
      out[global + 1 + this.second[effect]] += byLogSd / 2
      if (!direction) continue
      const along = direction[effect]
      const widening = weight * this.logSdPart(effect, direction)
      curvature += precision * (along * along - 4 * along * widening + 2 * widening * widening)
    }
    return curvature
  }

  densityAtZero(effect: number, { position }: State): number {
    return Math.exp(-this.logSdPart(effect, position) - LOG_ROOT_TWO_PI) / this.scale
  }

  writeDensityBounds({ position }: State, out: Float64Array): void {
    this.readFactors(position)
    for (let effect = 0; effect < out.length; effect++)
      out[effect] = Math.sqrt(this.precisionOf(effect) / (2 * Math.PI))
  }

  drawBlockPrior(effects: Int32Array, count: number, { position }: State, _random: Random, out: BlockPrior): void {
    for (let i = 0; i < count; i++) {
      out.mean[i] = 0
      out.precision[i] = this.precisionNear(0, effects[i], position)
    }
  }

  precisionNear(_size: number, effect: number, position: Float64Array): number {
    return Math.exp(-2 * this.logSdPart(effect, position)) / this.scale ** 2
  }

  /** Metropolis steps for each λ, for τ, and along the ridge on which τ and the λs trade off. */
  private redraw({ position, included }: State, random: Random): void {
    const { global, count } = this.scales
    // Raising a log scale by ε raises the log sd of n effects by power × ε; `squares` is Σ (σ / sd)² over them.
    const step = (i: number, power: number, effects: Iterable<number>): void => {
      let n = 0
      let squares = 0
      for (const effect of effects) {
        if (!included[effect]) continue
        n++
        squares += position[effect] ** 2 * this.precisionOf(effect)
      }
      const shift = (STEP * random.normal()) / Math.sqrt(1 + 2 * n * power * power)
      const now = position[global + i]
      const change =
        this.scalePotential(i, now + shift) -
        this.scalePotential(i, now) +
        n * power * shift +
        0.5 * squares * Math.expm1(-2 * power * shift)
      if (!(random.exponential() > change)) return
      position[global + i] += shift
      if (i > 0) this.factors[i - 1] *= Math.exp(-shift)
    }
    this.readFactors(position)
    this.incident.forEach((effects, node) => step(1 + node, 0.5, effects))
    step(0, 1, included.keys())

    const shift = (STEP * random.normal()) / Math.sqrt(2 * count)
    const moved = (i: number): number => position[global + i] + (i === 0 ? shift : -shift)
    let change = 0
    for (let i = 0; i < count; i++)
      change += this.scalePotential(i, moved(i)) - this.scalePotential(i, position[global + i])
    if (random.exponential() > change) for (let i = 0; i < count; i++) position[global + i] = moved(i)
  }

  /** Minus the log density of the logarithm of a half-normal variable. */
  private scalePotential(i: number, logScale: number): number {
    return 0.5 * this.priorPrecisions[i] * Math.exp(2 * logScale) - logScale
  }

  /** log τ + ½ log λ_j + ½ log λ_k */
  private logSdPart(effect: number, vector: Float64Array): number {
    const { global } = this.scales
    return vector[global] + 0.5 * (vector[global + 1 + this.first[effect]] + vector[global + 1 + this.second[effect]])
  }

  private readFactors(position: Float64Array): void {
    const { factors } = this
    const { global } = this.scales
    for (let node = 0; node < factors.length; node++) {
      factors[node] = Math.exp(-position[global] - position[global + 1 + node]) / this.scale
    }
  }

  private precisionOf(effect: number): number {
    return this.factors[this.first[effect]] * this.factors[this.second[effect]]
  }
}
