import { GrowingGaussian } from '../../math/growing-gaussian'
import { dot } from '../../math/vectors'
import type { State } from '../../models/model'
import type { Recorder } from '../recorder'
import type { Walker } from '../walker'
import type { Dynamics, PathEvent } from './dynamics'

const MEAN_ABSOLUTE_NORMAL = Math.sqrt(2 / Math.PI)

/**
 * The Boomerang (Bierkens et al. 2020) around a Gaussian reference for the active set A: Q plus the slab's ridge, with the
 * excluded effects at zero. The included effects have covariance S = (M + Λ)_AA⁻¹ under it, and z is standard normal.
 */
export class Boomerang implements Dynamics {
  readonly rateCount = 1
  private readonly reference: GrowingGaussian
  /** The included effects in the reference's order, and each effect's slot in it or −1. */
  private readonly active: number[] = []
  private readonly slotOf: Int32Array
  private readonly speedBounds: Float64Array
  private readonly centre: Float64Array
  private readonly velocity: Float64Array
  /** The point of the last `ratesAt`, with the velocity and the gradient of U − Q there. */
  private readonly ahead: State
  private readonly velocityAhead: Float64Array
  private readonly gradient: Float64Array
  private readonly byEffect: Float64Array
  private readonly bySlot: Float64Array

  constructor(private readonly walker: Walker) {
    const { dimension, effectCount } = walker.target.model
    this.reference = new GrowingGaussian(effectCount)
    this.slotOf = new Int32Array(effectCount)
    this.speedBounds = walker.quadratic.smallestSchurComplements().map((s) => MEAN_ABSOLUTE_NORMAL / Math.sqrt(s))
    this.centre = new Float64Array(dimension)
    this.velocity = new Float64Array(dimension)
    this.ahead = { position: new Float64Array(dimension), included: walker.included }
    this.velocityAhead = new Float64Array(dimension)
    this.gradient = new Float64Array(dimension)
    this.byEffect = new Float64Array(effectCount)
    this.bySlot = new Float64Array(effectCount)
  }

  refresh(): void {
    const { active, bySlot, velocity } = this
    const { included, isHeld, random } = this.walker
    active.length = 0
    this.reference.clear()
    this.slotOf.fill(-1)
    for (let effect = 0; effect < included.length; effect++) {
      if (!included[effect] || isHeld[effect]) continue
      this.probe(effect)
      this.append(effect)
    }
    this.recentre()
    velocity.fill(0)
    for (let slot = 0; slot < active.length; slot++) bySlot[slot] = random.normal()
    this.reference.unwhiten(bySlot)
    this.addToVelocity(bySlot, 1)
    for (let at = included.length; at < velocity.length; at++) velocity[at] = random.normal()
  }

  positionAt(time: number, out: Float64Array): void {
    this.rotate(time, out, this.velocityAhead)
  }

  advance(time: number, recorder?: Recorder): void {
    const { centre, velocity, active } = this
    const { position } = this.walker
    if (recorder) {
      const sine = Math.sin(time)
      const cosine = Math.cos(time)
      for (const effect of active) {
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
    const { position } = this.walker
    let first = Infinity
    let index = -1
    for (const effect of this.active) {
      const now = position[effect]
      const opposite = 2 * this.centre[effect] - now
      const v = this.velocity[effect]
      const discriminant = v * v - opposite * now
      if (discriminant < 0) continue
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
    const { ahead, velocityAhead: velocity, gradient, byEffect, active } = this
    const { sheared, quadratic, target, counts } = this.walker
    const { position } = ahead
    this.rotate(time, position, velocity)
    const direction = slopes && velocity
    let curvature = sheared.gradient(ahead, gradient, direction) + target.slab.addGradient(ahead, gradient, direction)
    counts.gradients++
    counts.algebra += 60 * position.length

    quadratic.multiply(position, byEffect)
    for (const effect of active) {
      gradient[effect] -= byEffect[effect] + quadratic.ridge[effect] * position[effect] - quadratic.linear[effect]
    }
    for (let at = byEffect.length; at < position.length; at++) gradient[at] -= position[at]
    rates[0] = dot(velocity, gradient)
    if (!slopes) return

    quadratic.multiply(velocity, byEffect)
    for (const effect of active) {
      curvature -= velocity[effect] * (byEffect[effect] + quadratic.ridge[effect] * velocity[effect])
    }
    for (let at = byEffect.length; at < position.length; at++) curvature -= velocity[at] * velocity[at]
    slopes[0] = curvature - dot(position, gradient) + dot(this.centre, gradient)
  }

  /** v ← v − 2 (v′g / g′Sg) S g */
  reflect(): void {
    const { gradient, velocity, bySlot, active } = this
    const effectCount = this.slotOf.length
    active.forEach((effect, slot) => (bySlot[slot] = gradient[effect]))
    this.reference.solve(bySlot)
    let norm = 0
    active.forEach((effect, slot) => (norm += bySlot[slot] * gradient[effect]))
    for (let at = effectCount; at < velocity.length; at++) norm += gradient[at] * gradient[at]
    const factor = (-2 * dot(velocity, gradient)) / norm
    this.addToVelocity(bySlot, factor)
    for (let at = effectCount; at < velocity.length; at++) velocity[at] += factor * gradient[at]
  }

  /** Takes v_j d_j from the velocity, where d_j = S_·j / S_jj is the direction in which the others follow effect j. */
  freeze(effect: number): void {
    const { active, slotOf } = this
    const slot = slotOf[effect]
    this.addAlongFollowers(slot, -this.velocity[effect])
    this.velocity[effect] = this.walker.position[effect] = this.walker.included[effect] = 0
    this.reference.remove(slot)
    active.splice(slot, 1)
    slotOf[effect] = -1
    for (let later = slot; later < active.length; later++) slotOf[active[later]] = later
    this.recentre()
  }

  /** √(2/π) s_j^(−½), for the Schur complement s_j given the included effects. */
  meanSpeed(effect: number): number {
    this.probe(effect)
    return MEAN_ABSOLUTE_NORMAL / Math.sqrt(this.reference.probedPrecision)
  }

  meanSpeedBound(effect: number): number {
    return this.speedBounds[effect]
  }

  unfreeze(effect: number): void {
    const { random, included } = this.walker
    this.probe(effect)
    // A Gaussian velocity weighted by its speed is a Rayleigh draw.
    const speed = Math.sqrt((2 * random.exponential()) / this.reference.probedPrecision)
    this.append(effect)
    included[effect] = 1
    this.addAlongFollowers(this.slotOf[effect], random.uniform() < 0.5 ? speed : -speed)
    this.recentre()
  }

  private rotate(time: number, positionOut: Float64Array, velocityOut: Float64Array): void {
    const { centre, velocity } = this
    const { position } = this.walker
    const sine = Math.sin(time)
    const cosine = Math.cos(time)
    for (let at = 0; at < position.length; at++) {
      const offset = position[at] - centre[at]
      const speed = velocity[at]
      positionOut[at] = centre[at] + offset * cosine + speed * sine
      velocityOut[at] = speed * cosine - offset * sine
    }
  }

  private probe(effect: number): void {
    const { quadratic, counts } = this.walker
    quadratic.gather(effect, this.slotOf, this.active.length, this.bySlot)
    this.reference.probeNew(this.bySlot, quadratic.diagonal[effect] + quadratic.ridge[effect], quadratic.linear[effect])
    counts.algebra += this.active.length ** 2
  }

  private append(effect: number): void {
    this.reference.appendProbed()
    this.slotOf[effect] = this.active.push(effect) - 1
  }

  private recentre(): void {
    this.reference.mean(this.bySlot)
    this.centre.fill(0)
    // At its centre and with no velocity, an effect stays where it is.
    for (const effect of this.walker.held) this.centre[effect] = this.walker.position[effect]
    this.active.forEach((effect, slot) => (this.centre[effect] = this.bySlot[slot]))
    this.walker.counts.algebra += 4 * this.active.length ** 2
  }

  private addAlongFollowers(slot: number, speed: number): void {
    const { bySlot } = this
    bySlot.fill(0)
    bySlot[slot] = 1
    this.reference.solve(bySlot)
    this.addToVelocity(bySlot, speed / bySlot[slot])
  }

  private addToVelocity(bySlot: Float64Array, factor: number): void {
    this.active.forEach((effect, slot) => (this.velocity[effect] += factor * bySlot[slot]))
  }
}
