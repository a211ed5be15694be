import { dot } from '../../math/vectors'
import type { Dynamics } from './dynamics'
import { GaussianVelocity } from './gaussian-velocity'
import { StraightPath } from './straight-path'

/** The Bouncy Particle (Bouchard-Côté, Vollmer and Doucet 2018). It reflects on ∇U at the rate v′∇U. */
export class BouncyParticle extends StraightPath implements Dynamics {
  readonly rateCount = 1
  private readonly gaussian = new GaussianVelocity(this.walker, this.preconditioner, this.velocity)

  refresh(): void {
    this.gaussian.refresh()
  }

  ratesAt(time: number, rates: Float64Array, slopes?: Float64Array): void {
    this.positionAt(time, this.ahead.position)
    const curvature = this.preconditioner.gradient(this.ahead, this.gradient, slopes && this.velocity)
    rates[0] = dot(this.velocity, this.gradient)
    if (slopes) slopes[0] = curvature
  }

  reflect(_rate: number, gradient = this.gradient): void {
    this.gaussian.reflect(gradient)
  }

  freeze(effect: number): void {
    this.gaussian.freeze(effect)
  }

  meanSpeed(effect: number): number {
    return this.gaussian.meanSpeed(effect)
  }

  meanSpeedBound(effect: number): number {
    return this.gaussian.meanSpeedBound(effect)
  }

  unfreeze(effect: number): void {
    this.gaussian.unfreeze(effect)
  }
}
