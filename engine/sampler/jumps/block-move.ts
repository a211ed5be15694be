import { FlipKernel } from '../../kernels/flip-kernel'
import { addPackedColumn } from '../../math/packed'
import { oddsBySize } from '../../priors/inclusion'
import type { Walker } from '../walker'

/** Redraws some of one term's effects under Q and the prior. It moves a copy of the walker's state, in the kernel's memory. */
export class BlockMove extends FlipKernel {
  constructor(private readonly walker: Walker) {
    const { quadratic, target, position } = walker
    const { terms, effectCount, coupling } = target.model
    const isDense = quadratic.isDense && !coupling
    super(
      {
        effects: effectCount,
        coordinates: position.length,
        capacity: Math.max(...terms.map(({ effects }) => effects.length)),
        blocks: terms.length,
        entries: isDense ? 'dense' : quadratic.values.length,
        coupled: coupling !== undefined,
      },
      oddsBySize(target.inclusion, effectCount),
    )
    const { arrays } = this
    for (let effect = 0; coupling && effect < effectCount; effect++) {
      const row = arrays.coupling.subarray(effect * arrays.coupledSlope.length)
      addPackedColumn(coupling.matrix, effectCount, effect, 1, row)
    }
    if (!isDense) {
      arrays.rowStart.set(quadratic.rowStart)
      arrays.columns.set(quadratic.columns)
      arrays.values.set(quadratic.values)
    }
    terms.forEach(({ effects }, term) => quadratic.writeBlock(effects, this.stride, this.matrixOf(term)))
  }

  /** Takes the walker's state, or its model at another position. */
  readWalker(from = this.walker.position): void {
    const { walker } = this
    const { position, included, effectOdds, slope, coupledSlope } = this.arrays
    const linear = walker.quadratic.termsLinear
    const { coupling } = walker.target.model
    position.set(from)
    included.set(walker.included)
    this.modelSize = walker.modelSize()
    if (walker.target.inclusion.effectOdds) effectOdds.set(walker.target.inclusion.effectOdds)
    for (let effect = 0; effect < slope.length; effect++) slope[effect] = -linear[effect]
    if (coupling) for (let effect = 0; effect < slope.length; effect++) coupledSlope[effect] = -coupling.linear[effect]
    this.functions.addEffectsToSlope(slope.length)
  }

  /** Of Q, by one effect. */
  slopeOf(effect: number): number {
    const { slope, coupledSlope } = this.arrays
    return coupledSlope.length > 0 ? slope[effect] + coupledSlope[effect] : slope[effect]
  }

  /** The block is the first `count` of `places`. */
  redraw(term: number, count: number): void {
    const { arrays } = this
    const { target, random, counts } = this.walker
    const termEffects = target.model.terms[term].effects
    for (let member = 0; member < count; member++) arrays.effects[member] = termEffects[arrays.places[member]]
    target.slab.drawBlockPrior(arrays.effects, count, arrays, random, arrays)
    counts.algebra += this.run(term, count, random)
  }
}
