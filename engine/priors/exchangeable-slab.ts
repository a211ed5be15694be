import erfc from '@stdlib/math-base-special-erfc'
import erfcinv from '@stdlib/math-base-special-erfcinv'
import type { Random } from '../math/random'
import { sum } from '../math/vectors'
import type { State } from '../models/model'
import { LOG_ROOT_TWO_PI, type BlockPrior, type Slab } from './slab'

/** Below this speed, in sds per unit of time, the difference of two normal integrals is mostly rounding. */
const SLOWEST_DRIFT = 1e-7

/**
 * The included effects are Normal(0, u I + v 11′). Equally, they are independent with variance u around a shared mean,
 * which is Normal(0, v).
 */
export class ExchangeableSlab implements Slab {
  readonly heavyTailed = false
  /** u and v */
  private readonly own: number
  private readonly shared: number

  constructor(sd: number, correlation: number) {
    this.own = sd * sd * (1 - correlation)
    this.shared = sd * sd * correlation
  }

  value({ position, included }: State): number {
    const size = sum(included)
    const logDeterminant = size * Math.log(this.own) + Math.log1p((size * this.shared) / this.own)
    return (this.form(position, included) + logDeterminant) / 2 + size * LOG_ROOT_TWO_PI
  }

  addGradient({ position, included }: State, out: Float64Array, direction?: Float64Array): number {
    const mean = this.sharedMean(position, included)
    for (let effect = 0; effect < included.length; effect++) {
      if (included[effect]) out[effect] += (position[effect] - mean) / this.own
    }
    return direction ? this.form(direction, included) : 0
  }

  /** φ(m_A / s_k) / s_k */
  densityAtZero(_effect: number, { position, included }: State): number {
    const sd = this.conditionalSd(included)
    return Math.exp(-0.5 * (this.sharedMean(position, included) / sd) ** 2 - LOG_ROOT_TWO_PI) / sd
  }

  writeDensityBounds({ included }: State, out: Float64Array): void {
    out.fill(Math.exp(-LOG_ROOT_TWO_PI) / this.conditionalSd(included))
  }

  /** With m_A(t) = a + bt, the integral is |Φ((a + bt) / s_k) − Φ(a / s_k)| / |b|. */
  timeToDensityArea(area: number, state: State, velocity: Float64Array): number {
    const { position, included } = state
    const sd = this.conditionalSd(included)
    const drift = this.sharedMean(velocity, included) / sd
    if (Math.abs(drift) < SLOWEST_DRIFT) return area / this.densityAtZero(0, state)
    // Mirrored so that the mean rises. Each branch works in the tail that it starts in, where erfc is precise.
    const start = (Math.sign(drift) * this.sharedMean(position, included)) / sd
    const mass = area * Math.abs(drift) * sd
    const tail = erfc(Math.abs(start) / Math.SQRT2) + (start < 0 ? 2 * mass : -2 * mass)
    if (tail <= 0 || tail >= 2) return Infinity
    const end = (start < 0 ? -1 : 1) * Math.SQRT2 * erfcinv(tail)
    return Math.max(0, end - start) / Math.abs(drift)
  }

  drawBlockPrior(_effects: Int32Array, count: number, state: State, random: Random, out: BlockPrior): void {
    const spread = Math.sqrt(this.own * this.shrinkage(state.included))
    out.mean.fill(this.sharedMean(state.position, state.included) + spread * random.normal(), 0, count)
    out.precision.fill(1 / this.own, 0, count)
  }

  precisionNear(): number {
    return 1 / this.own
  }

  /** v / (u + kv) */
  private shrinkage(included: Uint8Array): number {
    return this.shared / (this.own + sum(included) * this.shared)
  }

  /** m_A: the expectation of the shared mean, and so of an excluded effect, given the included ones. */
  private sharedMean(vector: Float64Array, included: Uint8Array): number {
    let total = 0
    for (let effect = 0; effect < included.length; effect++) total += vector[effect]
    return this.shrinkage(included) * total
  }

  /** s_k */
  private conditionalSd(included: Uint8Array): number {
    return Math.sqrt(this.own * (1 + this.shrinkage(included)))
  }

  /** x′(u I + v 11′)⁻¹x */
  private form(vector: Float64Array, included: Uint8Array): number {
    const mean = this.sharedMean(vector, included)
    let total = 0
    for (let effect = 0; effect < included.length; effect++) total += vector[effect] * (vector[effect] - mean)
    return total / this.own
  }
}
