import { addScaled } from '../math/vectors'
import { copyState, type State } from '../models/model'
import { BlockMove } from './block-move'
import { PotentialTest } from './metropolis'
import type { Walker } from './walker'

/**
 * Informed jumps. A sweep redraws each term's effects once, under Q. The blocks come in random order, so a batch of them
 * is reversible under Q, and one Metropolis step on U − Q makes it exact.
 */
export class InformedJumps {
  /** Beyond this many batches in a sweep, each already holds a single effect. */
  readonly mostBatches: number
  private readonly move: BlockMove
  private readonly termOrder: Int32Array
  private readonly effectOrder: Int32Array
  /** For each term, the places in it of the effects that are not held. */
  private readonly movable: number[][]
  private readonly test: PotentialTest
  private readonly before: State & { slope: Float64Array; modelSize: number }

  constructor(private readonly walker: Walker) {
    const { terms, effectCount } = walker.target.model
    const largestBlock = Math.max(...terms.map(({ effects }) => effects.length))
    this.mostBatches = terms.length * largestBlock
    this.move = new BlockMove(walker)
    this.termOrder = new Int32Array(terms.length)
    this.effectOrder = new Int32Array(largestBlock)
    this.movable = terms.map(({ effects }) => [...effects.keys()].filter((slot) => !walker.isHeld[effects[slot]]))
    this.test = new PotentialTest(walker)
    this.before = { ...copyState(walker), slope: new Float64Array(effectCount), modelSize: 0 }
  }

  /** One sweep in about `batches` batches. Returns their mean probability of acceptance. */
  sweep(batches: number): number {
    const { walker, termOrder, effectOrder } = this
    const { terms } = walker.target.model
    const termValues = walker.currentTermValues()
    this.startSweep()
    // With more batches than terms, each block is cut into parts, and each part is a batch.
    const rounded = Math.floor(batches + walker.random.uniform())
    const parts = Math.max(1, Math.floor(rounded / terms.length + walker.random.uniform()))
    const groups = Math.min(rounded, terms.length)
    let acceptance = 0
    let tried = 0
    this.remember()
    for (let visit = 0; visit < terms.length; visit++) {
      const count = this.shuffleEffects(termOrder[visit])
      const pieces = Math.max(1, Math.min(parts, count))
      const endsGroup = Math.floor(((visit + 1) * groups) / terms.length) > Math.floor((visit * groups) / terms.length)
      for (let piece = 0; piece < pieces; piece++) {
        const from = Math.floor((piece * count) / pieces)
        this.move.run(termOrder[visit], effectOrder, from, Math.floor(((piece + 1) * count) / pieces))
        if (!endsGroup && parts === 1) continue
        acceptance += this.correct(termValues)
        tried++
        this.remember()
      }
    }
    return acceptance / tried
  }

  /** One sweep that targets Q itself, not the posterior. It serves to find starting points. */
  sweepUncorrected(): void {
    this.startSweep()
    for (const term of this.termOrder) this.move.run(term, this.effectOrder, 0, this.shuffleEffects(term))
    this.walker.forgetTermValues()
  }

  /** Puts the term's movable effects in `effectOrder`, and returns their number. */
  private shuffleEffects(term: number): number {
    const { effectOrder } = this
    const movable = this.movable[term]
    this.walker.random.permutation(effectOrder, movable.length)
    for (let i = 0; i < movable.length; i++) effectOrder[i] = movable[effectOrder[i]]
    return movable.length
  }

  private startSweep(): void {
    const { walker, move } = this
    walker.quadratic.multiply(walker.position, move.slope)
    addScaled(move.slope, walker.quadratic.linear, -1)
    move.modelSize = walker.modelSize()
    walker.random.permutation(this.termOrder, this.termOrder.length)
  }

  private remember(): void {
    const { before, walker, move } = this
    before.position.set(walker.position)
    before.included.set(walker.included)
    before.slope.set(move.slope)
    before.modelSize = move.modelSize
    move.change = 0
    move.touched.fill(0)
  }

  /** Keeps or undoes the moves since `remember`, and returns the probability of keeping them. */
  private correct(termValues: Float64Array): number {
    const { before, walker, move, test } = this
    const touched = test.everyTerm.filter((term) => move.touched[term])
    walker.counts.jumpBatches++
    if (test.passes(move.change, touched, termValues, before.position)) {
      walker.counts.jumpBatchesAccepted++
    } else {
      walker.position.set(before.position)
      walker.included.set(before.included)
      move.slope.set(before.slope)
      move.modelSize = before.modelSize
    }
    return test.probability
  }
}
