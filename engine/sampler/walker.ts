import { Random, type RandomState } from '../math/random'
import { sum } from '../math/vectors'
import { copyState, type State } from '../models/model'
import { EffectQuadratic } from './approximation/effect-quadratic'
import type { Approximation } from './approximation/fit'
import { ShearedModel } from './approximation/sheared-model'
import { zeroCounts, type Counts } from './counts'
import type { Target } from './target'

/** All that a chain carries from one slice to the next. The position is in sheared coordinates. */
export interface ChainState extends State {
  random: RandomState
}

/** The live state of a chain, which every kind of move reads and changes. */
export class Walker implements State {
  readonly position: Float64Array
  readonly included: Uint8Array
  readonly sheared: ShearedModel
  readonly quadratic: EffectQuadratic
  /** The effects that only tail jumps may move, as a list and as a flag for each effect. */
  readonly held: readonly number[]
  readonly isHeld: Uint8Array
  random = Random.seeded(0)
  counts: Counts = zeroCounts()
  private readonly termValues: Float64Array
  private termValuesKnown = false

  constructor(
    readonly target: Target,
    approximation: Approximation,
  ) {
    const { model } = target
    this.position = new Float64Array(model.dimension)
    this.included = new Uint8Array(model.effectCount)
    this.held = approximation.held
    this.isHeld = new Uint8Array(model.effectCount)
    for (const effect of this.held) this.isHeld[effect] = 1
    this.termValues = new Float64Array(model.terms.length)
    this.sheared = new ShearedModel(model, approximation.terms)
    this.quadratic = new EffectQuadratic(model.terms, approximation)
  }

  load({ position, included, random }: ChainState): void {
    this.position.set(position)
    this.included.set(included)
    this.random = new Random(random)
    this.counts = zeroCounts()
    this.forgetTermValues()
  }

  save(): ChainState {
    return { ...copyState(this), random: this.random.state }
  }

  modelSize(): number {
    return sum(this.included)
  }

  evaluateTerm(term: number): number {
    this.counts.termValues++
    return this.sheared.termValue(term, this.position)
  }

  /** Each term's value at the position. A move that changes the position updates these, or forgets them. */
  currentTermValues(): Float64Array {
    if (!this.termValuesKnown) {
      for (let term = 0; term < this.termValues.length; term++) this.termValues[term] = this.evaluateTerm(term)
      this.termValuesKnown = true
    }
    return this.termValues
  }

  forgetTermValues(): void {
    this.termValuesKnown = false
  }
}
