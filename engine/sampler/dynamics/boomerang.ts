import { cosineOf, sineOf } from '../../math/turn'
import { dot } from '../../math/vectors'
import type { State } from '../../models/model'
import type { Recorder } from '../recorder'
import type { Walker } from '../walker'
import type { Dynamics, PathEvent } from './dynamics'
import { GaussianVelocity } from './gaussian-velocity'
import { Preconditioner } from './preconditioner'

/**
 * The Boomerang (Bierkens et al. 2020) around a Gaussian reference for the active set: Q plus the slab's ridge, with the
 * excluded effects at zero. Under it z is standard normal, and the slab's log scales are normal around their tether.
 */
export class Boomerang implements Dynamics {
  readonly rateCount = 1
  readonly straight = false
  readonly centre = new Float64Array(this.walker.position.length)
  readonly velocity = new Float64Array(this.walker.position.length)
  private readonly preconditioner = new Preconditioner(this.walker, 1)
  private readonly gaussian = new GaussianVelocity(this.walker, this.preconditioner, this.velocity)
  /** The point of the last `ratesAt`, with the velocity and the gradient of U − Q there. */
  private readonly ahead: State = {
    position: new Float64Array(this.walker.position.length),
    included: this.walker.included,
  }
  private readonly velocityAhead = new Float64Array(this.walker.position.length)
  private readonly gradient = new Float64Array(this.walker.position.length)

  constructor(private readonly walker: Walker) {}

  travel(time: number): number {
    return sineOf(time)
  }

  bend(time: number): number {
    return 1 - cosineOf(time)
  }

  refresh(): void {
    this.gaussian.refresh()
    this.recentre()
  }

  positionAt(time: number, out: Float64Array): void {
    this.rotate(time, out, this.velocityAhead)
  }

  advance(time: number, recorder?: Recorder): void {
    const { centre, velocity } = this
    const { position } = this.walker
    if (recorder) {
      const sine = sineOf(time)
      const cosine = cosineOf(time)
      for (const effect of this.gaussian.active) {
        // σ(t) = c + a cos t + v sin t
        const c = centre[effect]
        const a = position[effect] - c
        const v = velocity[effect]
        const swing = a * sine + v * (1 - cosine)
        const swingSquared = 0.5 * ((a * a + v * v) * time + (a * a - v * v) * sine * cosine) + a * v * sine * sine
        recorder.addEffect(effect, time, c * time + swing, c * c * time + 2 * c * swing + swingSquared)
      }
    }
    this.rotate(time, position, velocity)
  }

  /** With u = tan(t/2), σ(t) = 0 is (2c − σ) u² + 2 v u + σ = 0. That finds every zero within half a turn. */
  nextZero(horizon: number): PathEvent | undefined {
    const { position, isAlwaysIn } = this.walker
    let first = Infinity
    let index = -1
    for (const effect of this.gaussian.active) {
      const now = position[effect]
      const opposite = 2 * this.centre[effect] - now
      const v = this.velocity[effect]
      const discriminant = v * v - opposite * now
      if (discriminant < 0 || isAlwaysIn[effect]) continue
      const q = v > 0 ? -v - Math.sqrt(discriminant) : Math.sqrt(discriminant) - v
      const root = Math.min(now / q > 0 ? now / q : Infinity, q / opposite > 0 ? q / opposite : Infinity)
      if (root < first) {
        first = root
        index = effect
      }
    }
    const time = 2 * Math.atan(first)
    return index >= 0 && time < horizon ? { time, index } : undefined
  }

  /** The rate is v′∇(U − Q). Its derivative is v′∇²(U − Q) v − (x − centre)′∇(U − Q). */
  ratesAt(time: number, rates: Float64Array, slopes?: Float64Array): void {
    const { ahead, velocityAhead: velocity, gradient } = this
    this.rotate(time, ahead.position, velocity)
    const curvature = this.writeResidualGradient(ahead, slopes && velocity)
    rates[0] = dot(velocity, gradient)
    if (slopes) slopes[0] = curvature - dot(ahead.position, gradient) + dot(this.centre, gradient)
  }

  reflect(_rate: number, gradient = this.gradient): void {
    this.gaussian.reflect(gradient)
  }

  /** Pushes the velocity down ∇(U − Q) for a time, and returns the change in kinetic energy. */
  kick(step: number): number {
    this.writeResidualGradient(this.walker)
    return this.gaussian.kick(this.gradient, step)
  }

  /** Q at the walker's position, up to a constant for each model. The tether is left out, here and in the posterior's value alike. */
  referenceValue(): number {
    const { position, target } = this.walker
    let value = this.gaussian.referenceValue()
    for (let at = target.model.effectCount; at < target.model.dimension; at++) value += 0.5 * position[at] ** 2
    return value
  }

  freeze(effect: number): void {
    this.gaussian.freeze(effect)
    this.recentre()
  }

  meanSpeed(effect: number): number {
    return this.gaussian.meanSpeed(effect)
  }

  meanSpeedBound(effect: number): number {
    return this.gaussian.meanSpeedBound(effect)
  }

  unfreeze(effect: number): void {
    this.gaussian.unfreeze(effect)
    this.recentre()
  }

  /** Returns the second derivative of U − Q along the direction, if there is one. */
  private writeResidualGradient(state: State, direction?: Float64Array): number {
    const { gradient, preconditioner, centre } = this
    const { position, included } = state
    let curvature = preconditioner.uncoupledGradient(state, gradient, direction)
    curvature += this.walker.quadratic.ofIncluded.addGradient(state, gradient, -1, direction)
    for (const effect of this.gaussian.active) {
      gradient[effect] -= preconditioner.ridge[effect] * position[effect]
      if (direction) curvature -= preconditioner.ridge[effect] * direction[effect] * direction[effect]
    }
    for (let at = included.length; at < position.length; at++) {
      const precision = 1 / (preconditioner.speeds[at] * preconditioner.speeds[at])
      gradient[at] -= precision * (position[at] - centre[at])
      if (direction) curvature -= precision * direction[at] * direction[at]
    }
    return curvature
  }

  private rotate(time: number, positionOut: Float64Array, velocityOut: Float64Array): void {
    const { centre, velocity } = this
    const { position } = this.walker
    const sine = sineOf(time)
    const cosine = cosineOf(time)
    for (let at = 0; at < position.length; at++) {
      const offset = position[at] - centre[at]
      const speed = velocity[at]
      positionOut[at] = centre[at] + offset * cosine + speed * sine
      velocityOut[at] = speed * cosine - offset * sine
    }
  }

  private recentre(): void {
    this.centre.set(this.preconditioner.centre)
    // At its centre and with no velocity, an effect stays where it is.
    for (const effect of this.walker.held) this.centre[effect] = this.walker.position[effect]
    this.gaussian.addMeans(this.centre)
  }
}
