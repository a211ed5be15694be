import { FlipKernel } from '../../kernels/flip-kernel'
import { GrowingGaussian } from '../../math/growing-gaussian'
import { clamp, dot } from '../../math/vectors'
import { oddsBySize } from '../../priors/inclusion'
import type { BlockPrior } from '../../priors/slab'
import { PotentialTest } from '../metropolis'
import type { Walker } from '../walker'
import type { BlockMove } from './block-move'

export interface Focus {
  /** The effects whose indicators are uncertain, pair after pair. Those that compete lie close together. */
  effects: Int32Array
  /** The effects that are nearly always in. */
  followers: Int32Array
}

/** The kernel's work grows with the cube of a batch. */
const MOST_PAIRS = 48
/** In this share of the sweeps each effect is paired with its other neighbour. */
const OTHER_PAIRS = 0.15

/**
 * Jumps of the uncertain effects F, which the followers S make room for: they move by −K σ_F, for K = M_SS⁻¹ M_SF. Under Q
 * that integrates their weights out, so an indicator's odds are nearly its marginal ones, and one near even flips at
 * almost every sweep. The shift has no Jacobian, and a Metropolis step on all that the proposal leaves out makes it exact.
 */
export class FocusedJumps {
  private readonly kernel: FlipKernel
  /** For each of F, its column of K. */
  private readonly shears: Float64Array[]
  /** F and then S, with the Gaussians that the slab gives them in this sweep. */
  private readonly listed = Int32Array.from([...this.focus.effects, ...this.focus.followers])
  private readonly prior: BlockPrior = {
    mean: new Float64Array(this.listed.length),
    precision: new Float64Array(this.listed.length),
  }
  private readonly test = new PotentialTest(this.walker)
  private readonly order = new Int32Array(this.focus.effects.length / 2)
  private readonly byFollower = new Float64Array(this.focus.followers.length)
  private readonly before = new Float64Array(this.walker.position.length)
  private readonly slopeBefore = new Float64Array(this.focus.effects.length)

  constructor(
    private readonly walker: Walker,
    readonly focus: Focus,
    /** It only lends its fast product with M. */
    private readonly whole: BlockMove,
  ) {
    const { quadratic, target, included } = walker
    const [count, others, all] = [focus.effects.length, focus.followers.length, this.listed.length]
    const matrix = new Float64Array(all * all)
    quadratic.writeBlock(this.listed, all, matrix)
    focus.followers.forEach((effect, i) => (matrix[(count + i) * (all + 1)] += quadratic.ridge[effect]))
    const followed = GrowingGaussian.withPrecision(matrix.subarray(count * (all + 1)), all, others)
    const crossed = Array.from(focus.effects, (_, row) => matrix.subarray(row * all + count, (row + 1) * all))
    this.shears = crossed.map((row) => row.slice())
    for (const shear of this.shears) followed.solve(shear)

    const sizes = { effects: count, capacity: count, entries: 'dense' } as const
    const kernel = (this.kernel = new FlipKernel(sizes, oddsBySize(target.inclusion, included.length)))
    const { blocks } = kernel.arrays
    for (let row = 0; row < count; row++) {
      for (let column = 0; column <= row; column++) {
        const entry = matrix[row * all + column] - dot(crossed[row], this.shears[column])
        blocks[row * kernel.stride + column] = blocks[column * kernel.stride + row] = entry
      }
    }
  }

  /** Redraws each pair once, in about `batches` batches. Returns their mean probability of acceptance. */
  sweep(batches: number, backwards = false): number {
    const { random } = this.walker
    const { places, effects, mean, precision } = this.kernel.arrays
    const pairs = this.focus.effects.length / 2
    const pieces = clamp(Math.floor(batches + random.uniform()), Math.ceil(pairs / MOST_PAIRS), pairs)
    const start = 2 * random.index(pairs) + Number(random.uniform() < OTHER_PAIRS)
    let acceptance = 0
    this.readWalker()
    for (let turn = 0; turn < pieces; turn++) {
      const piece = backwards ? pieces - 1 - turn : turn
      const from = Math.floor((piece * pairs) / pieces)
      const length = Math.floor(((piece + 1) * pairs) / pieces) - from
      random.permutation(this.order, length)
      for (let member = 0; member < 2 * length; member++) {
        const place = (start + 2 * (from + this.order[member >> 1]) + (member & 1)) % (2 * pairs)
        effects[member] = places[member] = place
        mean[member] = this.prior.mean[place]
        precision[member] = this.prior.precision[place]
      }
      acceptance += this.jump(2 * length) / pieces
    }
    return acceptance
  }

  /** The proposal's linear part comes from the point with σ_F = 0 and the followers moved back, which no jump changes. */
  private readWalker(): void {
    const { walker, kernel, shears, byFollower, before: base, whole, prior } = this
    const { effects, followers } = this.focus
    const { position, included, target, random } = walker
    const own = kernel.arrays
    target.slab.drawBlockPrior(this.listed, this.listed.length, walker, random, prior)
    base.set(position)
    byFollower.fill(0)
    for (let i = 0; i < effects.length; i++) {
      const effect = effects[i]
      own.effectOdds[i] = target.inclusion.effectOdds?.[effect] ?? 1
      own.position[i] = position[effect]
      own.included[i] = included[effect]
      if (included[effect]) this.addShear(i, position[effect])
      base[effect] = 0
    }
    for (let i = 0; i < followers.length; i++) base[followers[i]] += included[followers[i]] * byFollower[i]
    whole.readWalker(base)
    for (let i = 0, at = effects.length; i < followers.length; i++, at++) {
      const effect = followers[i]
      const slope = whole.slopeOf(effect) + prior.precision[at] * (base[effect] - prior.mean[at])
      byFollower[i] = included[effect] * slope
    }
    for (let i = 0; i < effects.length; i++) {
      own.slope[i] = whole.slopeOf(effects[i]) - dot(shears[i], byFollower)
    }
    kernel.functions.addEffectsToSlope(effects.length)
    walker.counts.algebra += 8 * effects.length * followers.length
  }

  /** Moves the effects that the kernel has listed, and returns the probability of keeping that. */
  private jump(length: number): number {
    const { walker, kernel, byFollower, before, prior, test } = this
    const { effects, followers } = this.focus
    const { position, included, counts } = walker
    const own = kernel.arrays
    const termValues = walker.currentTermValues()
    let logRatio = walker.couplingValue()
    before.set(position)
    this.slopeBefore.set(own.slope)
    kernel.change = 0
    kernel.modelSize = walker.modelSize()
    counts.algebra += kernel.run(0, length, walker.random, true)
    byFollower.fill(0)
    for (let member = 0; member < length; member++) {
      const i = own.places[member]
      const step = own.position[i] - position[effects[i]]
      if (step !== 0) this.addShear(i, step)
      position[effects[i]] = own.position[i]
      included[effects[i]] = own.included[i]
    }
    for (let i = 0, at = effects.length; i < followers.length; i++, at++) {
      const step = -included[followers[i]] * byFollower[i]
      logRatio -= prior.precision[at] * step * (position[followers[i]] - prior.mean[at] + step / 2)
      position[followers[i]] += step
    }
    logRatio += kernel.change - walker.couplingValue()
    counts.jumpBatches++
    if (test.passes(logRatio, test.everyTerm, termValues, before)) {
      counts.jumpBatchesAccepted++
      return test.probability
    }
    position.set(before)
    own.slope.set(this.slopeBefore)
    for (let member = 0; member < length; member++) {
      const i = own.places[member]
      own.position[i] = position[effects[i]]
      own.included[i] = included[effects[i]] = Number(position[effects[i]] !== 0)
    }
    return test.probability
  }

  private addShear(place: number, factor: number): void {
    const { byFollower } = this
    const shear = this.shears[place]
    for (let i = 0; i < shear.length; i++) byFollower[i] += factor * shear[i]
  }
}
