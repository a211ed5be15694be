import type { Dynamics } from './dynamics'
import { StraightPath } from './straight-path'

/** Short beside the time in which a rate bends, and long beside the rounding of a gradient in single precision. */
const DIFFERENCE_STEP = 1 / 256

/**
 * Zig-Zag (Bierkens, Fearnhead and Roberts 2019) in sheared coordinates. Each moves at a fixed speed, for an effect its
 * conditional sd under Q, and turns around at the rate v_i ∂_i U.
 */
export class ZigZag extends StraightPath implements Dynamics {
  readonly rateCount = this.velocity.length
  private readonly nudgedGradient = new Float64Array(this.velocity.length)
  /** After a flip the walker stands where the gradient was last taken. */
  private gradientIsCurrent = false

  refresh(): void {
    const { velocity, preconditioner } = this
    const { included, isHeld } = this.walker
    preconditioner.refresh()
    for (let at = 0; at < velocity.length; at++) {
      if (at >= included.length) velocity[at] = this.eitherWay(preconditioner.speeds[at])
      else velocity[at] = included[at] && !isHeld[at] ? this.eitherWay(this.meanSpeed(at)) : 0
    }
    this.gradientIsCurrent = false
  }

  /** The rates' derivatives need all of Hv, which a difference of gradients gives for any model. */
  ratesAt(time: number, rates: Float64Array, slopes?: Float64Array): void {
    const { ahead, gradient, nudgedGradient, velocity, preconditioner } = this
    if (time !== 0 || !this.gradientIsCurrent) {
      this.positionAt(time, ahead.position)
      preconditioner.gradient(ahead, gradient)
    }
    this.gradientIsCurrent = false
    for (let at = 0; at < rates.length; at++) rates[at] = velocity[at] * gradient[at]
    if (!slopes) return
    this.positionAt(time + DIFFERENCE_STEP, ahead.position)
    preconditioner.gradient(ahead, nudgedGradient)
    for (let at = 0; at < slopes.length; at++)
      slopes[at] = (velocity[at] * nudgedGradient[at] - rates[at]) / DIFFERENCE_STEP
  }

  reflect(rate: number, gradient = this.gradient): void {
    this.velocity[rate] *= -1
    this.gradientIsCurrent = gradient === this.gradient
  }

  freeze(effect: number): void {
    this.velocity[effect] = this.walker.position[effect] = this.walker.included[effect] = 0
  }

  meanSpeed(effect: number): number {
    return 1 / Math.sqrt(this.walker.quadratic.diagonal[effect] + this.preconditioner.ridge[effect])
  }

  meanSpeedBound(effect: number): number {
    return this.meanSpeed(effect)
  }

  unfreeze(effect: number): void {
    this.walker.included[effect] = 1
    this.velocity[effect] = this.eitherWay(this.meanSpeed(effect))
  }

  private eitherWay(speed: number): number {
    return this.walker.random.uniform() < 0.5 ? speed : -speed
  }
}
