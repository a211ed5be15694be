import { GrowingGaussian } from '../math/growing-gaussian'
import type { BlockPrior } from '../priors/slab'
import type { Walker } from './walker'

/**
 * A flip with posterior ratio r passes with probability r / (max(1, r) + DAMPING × min(1, r)). Plain Metropolis (0)
 * would flip an effect with even odds at every visit, and so undo its own flips.
 */
const DAMPING = 0.1

/**
 * Redraws a block of effects under Q and the prior, holding all else: it integrates their weights out, flips their
 * indicators in the order given, and draws the weights again. For a random order the move is reversible.
 */
export class BlockMove {
  /** The gradient Mσ − b of Q. The caller sets it, and moves keep it current. */
  readonly slope: Float64Array
  modelSize = 0
  /** Moves add their change in Q to this. */
  change = 0
  /** Moves set this to 1 for each term whose value they change. */
  readonly touched: Uint8Array
  private readonly blocks: Float64Array[]
  private readonly gaussian: GrowingGaussian
  private readonly prior: BlockPrior
  // By member: the effect, its row in the term's block of M, its linear coefficient, and its slot in the Gaussian or −1.
  private readonly effects: Int32Array
  private readonly rows: Int32Array
  private readonly linear: Float64Array
  private readonly slotOf: Int32Array
  // By slot in the Gaussian: the member, and a scratch value.
  private readonly memberAt: Int32Array
  private readonly values: Float64Array

  constructor(private readonly walker: Walker) {
    const { terms, effectCount } = walker.target.model
    const capacity = Math.max(...terms.map(({ effects }) => effects.length))
    this.slope = new Float64Array(effectCount)
    this.touched = new Uint8Array(terms.length)
    this.blocks = walker.quadratic.blocks()
    this.gaussian = new GrowingGaussian(capacity)
    this.prior = { mean: new Float64Array(capacity), precision: new Float64Array(capacity) }
    this.effects = new Int32Array(capacity)
    this.rows = new Int32Array(capacity)
    this.linear = new Float64Array(capacity)
    this.slotOf = new Int32Array(capacity)
    this.memberAt = new Int32Array(capacity)
    this.values = new Float64Array(capacity)
  }

  /** The block is the term's effects number order[from] … order[to − 1]. */
  run(term: number, order: Int32Array, from: number, to: number): void {
    const { walker, effects, rows } = this
    const termEffects = walker.target.model.terms[term].effects
    const count = to - from
    for (let member = 0; member < count; member++) {
      rows[member] = order[from + member]
      effects[member] = termEffects[rows[member]]
    }
    walker.target.slab.drawBlockPrior(effects, count, walker, walker.random, this.prior)
    this.integrateWeights(this.blocks[term], termEffects.length, count)
    this.flipIndicators(this.blocks[term], termEffects.length, count)
    this.drawWeights(count)
    walker.counts.algebra += count * (250 + 2 * this.gaussian.size ** 2)
  }

  private integrateWeights(block: Float64Array, stride: number, count: number): void {
    const { effects, rows, linear, prior, slope, slotOf } = this
    const { position, included } = this.walker
    for (let member = 0; member < count; member++) {
      linear[member] = prior.precision[member] * prior.mean[member] - slope[effects[member]]
      slotOf[member] = -1
    }
    for (let member = 0; member < count; member++) {
      const weight = position[effects[member]]
      if (weight === 0) continue
      const row = rows[member] * stride
      for (let other = 0; other < count; other++) linear[other] += block[row + rows[other]] * weight
    }
    this.gaussian.clear()
    for (let member = 0; member < count; member++) {
      if (!included[effects[member]]) continue
      this.probeNew(member, block, stride)
      this.append(member)
    }
  }

  private flipIndicators(block: Float64Array, stride: number, count: number): void {
    const { gaussian, prior, slotOf } = this
    const { random, target } = this.walker
    for (let member = 0; member < count; member++) {
      const slot = slotOf[member]
      const adding = slot < 0
      if (adding) this.probeNew(member, block, stride)
      else gaussian.probeMember(slot)
      // The odds of inclusion: ρ × the prior density at zero / the posterior density at zero.
      const { probedMean, probedPrecision } = gaussian
      const precision = prior.precision[member]
      const mean = prior.mean[member]
      const exponent = 0.5 * (probedPrecision * probedMean * probedMean - precision * mean * mean)
      const factor =
        target.inclusion.additionOdds(adding ? this.modelSize : this.modelSize - 1) *
        Math.sqrt(precision / probedPrecision)
      const level = random.uniform()
      // Most flips fail by so much that exp x ≥ (1 + x/4)⁴ settles them.
      const root = Math.max(0, 1 + (adding ? -exponent : exponent) / 4)
      if (level * root * root * root * root > (adding ? factor : 1 / factor)) continue
      const odds = factor * Math.exp(exponent)
      const ratio = adding ? odds : 1 / odds
      const chance = ratio > 1 ? 1 / (1 + DAMPING / ratio) : ratio / (1 + DAMPING * ratio)
      if (!(level < chance)) continue
      this.modelSize += adding ? 1 : -1
      if (adding) this.append(member)
      else this.remove(member)
    }
  }

  private drawWeights(count: number): void {
    const { effects, slotOf, slope, values, touched } = this
    const { position, included, quadratic, random } = this.walker
    this.gaussian.draw(random, values)
    for (let member = 0; member < count; member++) {
      const effect = effects[member]
      const weight = slotOf[member] < 0 ? 0 : values[slotOf[member]]
      const step = weight - position[effect]
      included[effect] = slotOf[member] < 0 ? 0 : 1
      if (step === 0) continue
      position[effect] = weight
      this.change += step * (slope[effect] + 0.5 * quadratic.diagonal[effect] * step)
      quadratic.addColumn(effect, step, slope)
      const terms = quadratic.termsOf[effect]
      for (let i = 0; i < terms.length; i++) touched[terms[i]] = 1
    }
  }

  private probeNew(member: number, block: Float64Array, stride: number): void {
    const { gaussian, rows, memberAt, values } = this
    const row = rows[member] * stride
    for (let slot = 0; slot < gaussian.size; slot++) values[slot] = block[row + rows[memberAt[slot]]]
    gaussian.probeNew(values, block[row + rows[member]] + this.prior.precision[member], this.linear[member])
  }

  private append(member: number): void {
    this.slotOf[member] = this.gaussian.size
    this.memberAt[this.gaussian.size] = member
    this.gaussian.appendProbed()
  }

  private remove(member: number): void {
    const { gaussian, slotOf, memberAt } = this
    gaussian.remove(slotOf[member])
    for (let slot = slotOf[member]; slot < gaussian.size; slot++) slotOf[(memberAt[slot] = memberAt[slot + 1])] = slot
    slotOf[member] = -1
  }
}
