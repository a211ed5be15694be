import { GrowingGaussian } from '../../math/growing-gaussian'
import { dot } from '../../math/vectors'
import type { Walker } from '../walker'
import type { Preconditioner } from './preconditioner'

const MEAN_ABSOLUTE_NORMAL = Math.sqrt(2 / Math.PI)

/**
 * A velocity that is Normal(0, S), and the events that keep it so. For the included effects A, S = (M + Λ)_AA⁻¹ is their
 * covariance under Q with the others at zero. The other coordinates are independent, at the preconditioner's speeds.
 */
export class GaussianVelocity {
  /** The moving effects, in the reference's order. */
  readonly active: number[] = []
  private readonly reference = new GrowingGaussian(this.walker.target.model.effectCount)
  /** Each effect's slot in `active`, or −1. */
  private readonly slotOf = new Int32Array(this.walker.target.model.effectCount)
  private readonly bySlot = new Float64Array(this.walker.target.model.effectCount)
  /** S g, for the last gradient g. */
  private readonly scaled = new Float64Array(this.velocity.length)
  private smallestSchurComplements?: Float64Array

  constructor(
    private readonly walker: Walker,
    private readonly preconditioner: Preconditioner,
    private readonly velocity: Float64Array,
  ) {}

  refresh(): void {
    const { active, bySlot, velocity } = this
    const { included, isHeld, random } = this.walker
    this.preconditioner.refresh()
    active.length = 0
    this.reference.clear()
    this.slotOf.fill(-1)
    for (let effect = 0; effect < included.length; effect++) {
      if (!included[effect] || isHeld[effect]) continue
      this.probe(effect)
      this.append(effect)
    }
    velocity.fill(0)
    for (let slot = 0; slot < active.length; slot++) bySlot[slot] = random.normal()
    this.reference.unwhiten(bySlot)
    this.addBySlot(velocity, 1)
    for (let at = included.length; at < velocity.length; at++)
      velocity[at] = this.preconditioner.speeds[at] * random.normal()
  }

  /** Adds the moving effects' means under Q. */
  addMeans(out: Float64Array): void {
    this.reference.mean(this.bySlot)
    this.addBySlot(out, 1)
    this.walker.counts.algebra += 4 * this.active.length ** 2
  }

  /** Minus the log density of the moving effects under Q, up to a constant. */
  referenceValue(): number {
    const { active, bySlot } = this
    for (let slot = 0; slot < active.length; slot++) bySlot[slot] = this.walker.position[active[slot]]
    return this.reference.potential(bySlot)
  }

  /** v ← v − 2 (v′g / g′Sg) S g */
  reflect(gradient: Float64Array): void {
    this.addScaled((-2 * dot(this.velocity, gradient)) / this.scale(gradient))
  }

  /** v ← v − step S g. Returns the change in ½ v′S⁻¹v. */
  kick(gradient: Float64Array, step: number): number {
    const change = step * (0.5 * step * this.scale(gradient) - dot(this.velocity, gradient))
    this.addScaled(-step)
    return change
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
  }

  /** √(2/π) s_j^(−½), for the Schur complement s_j given the included effects. */
  meanSpeed(effect: number): number {
    this.probe(effect)
    return MEAN_ABSOLUTE_NORMAL / Math.sqrt(this.reference.probedPrecision)
  }

  meanSpeedBound(effect: number): number {
    this.smallestSchurComplements ??= this.walker.quadratic.smallestSchurComplements()
    return MEAN_ABSOLUTE_NORMAL / Math.sqrt(this.smallestSchurComplements[effect] + this.preconditioner.ridge[effect])
  }

  unfreeze(effect: number): void {
    const { random, included } = this.walker
    this.probe(effect)
    // A Gaussian velocity weighted by its speed is a Rayleigh draw.
    const speed = Math.sqrt((2 * random.exponential()) / this.reference.probedPrecision)
    this.append(effect)
    included[effect] = 1
    this.addAlongFollowers(this.slotOf[effect], random.uniform() < 0.5 ? speed : -speed)
  }

  /** Keeps S g, and returns g′Sg. */
  private scale(gradient: Float64Array): number {
    const { active, bySlot, scaled } = this
    const { speeds } = this.preconditioner
    for (let slot = 0; slot < active.length; slot++) bySlot[slot] = gradient[active[slot]]
    this.reference.solve(bySlot)
    scaled.fill(0, 0, bySlot.length)
    this.addBySlot(scaled, 1)
    for (let at = bySlot.length; at < scaled.length; at++) scaled[at] = speeds[at] * speeds[at] * gradient[at]
    this.walker.counts.algebra += 4 * active.length ** 2
    return dot(scaled, gradient)
  }

  private addScaled(factor: number): void {
    for (let at = 0; at < this.velocity.length; at++) this.velocity[at] += factor * this.scaled[at]
  }

  private probe(effect: number): void {
    const { quadratic, counts } = this.walker
    const precision = quadratic.diagonal[effect] + this.preconditioner.ridge[effect]
    quadratic.gather(effect, this.active, this.slotOf, this.bySlot)
    this.reference.probeNew(this.bySlot, precision, quadratic.linear[effect])
    counts.algebra += 2 * this.active.length ** 2
  }

  private append(effect: number): void {
    this.reference.appendProbed()
    this.slotOf[effect] = this.active.push(effect) - 1
  }

  private addAlongFollowers(slot: number, speed: number): void {
    const { bySlot } = this
    bySlot.fill(0)
    bySlot[slot] = 1
    this.reference.solve(bySlot)
    this.addBySlot(this.velocity, speed / bySlot[slot])
  }

  private addBySlot(out: Float64Array, factor: number): void {
    const { active, bySlot } = this
    for (let slot = 0; slot < active.length; slot++) out[active[slot]] += factor * bySlot[slot]
  }
}
