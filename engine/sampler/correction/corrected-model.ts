import type { Coupling, FactorSplit, Model, Nonzero, State, Term } from '../../models/model'
import type { Target } from '../target'

/** What turns a model's stand-in into an approximation of its full likelihood, as plain data. */
export interface Correction {
  /** The stand-in's missing values, which are fixed. */
  imputed?: Uint8Array
  coupling: Coupling
  /** The coupling may curve downwards. Far out, each effect therefore meets a quadratic wall. */
  walls: { lower: Float64Array; upper: Float64Array; stiffness: Float64Array }
  /** The full model's nuisance parameters are offset + mixing ν − shear σ, for the stand-in's ν and the effects σ. */
  nuisance: { offset: Float64Array; mixing: Float32Array; shear: Float32Array }
}

/** The target that the chains sample. */
export function withCorrection(target: Target, correction?: Correction): Target {
  const standIn = correction && target.fullLikelihood?.completed(correction.imputed)
  return standIn ? { ...target, model: new CorrectedModel(standIn, correction) } : target
}

/** A position of the stand-in, as one of the full model. Both matrices are stored by columns. */
export function writeFullPosition(
  { offset, mixing, shear }: Correction['nuisance'],
  position: Float64Array,
  out: Float64Array,
): void {
  const count = offset.length
  const start = shear.length / count
  const addColumn = (matrix: Float32Array, column: number, factor: number): void => {
    for (let row = 0, at = column * count; row < count; row++) out[start + row] += factor * matrix[at++]
  }
  out.set(offset, start)
  for (let effect = 0; effect < start; effect++) {
    if ((out[effect] = position[effect]) !== 0) addColumn(shear, effect, -position[effect])
  }
  for (let column = 0; column < count; column++) addColumn(mixing, column, position[start + column])
}

/** The stand-in's terms, with the walls shared among them, and the coupling beside them. */
export class CorrectedModel implements Model {
  readonly effectCount = this.standIn.effectCount
  readonly dimension = this.standIn.dimension
  readonly quantityCount = this.standIn.quantityCount
  readonly terms: readonly Term[] = this.standIn.terms
  readonly valueWork = this.standIn.valueWork
  readonly unlimitedEffects: readonly number[] = this.standIn.unlimitedEffects
  readonly coupling: Coupling = this.correction.coupling
  readonly splitAt?: (anchor: Float64Array) => FactorSplit
  private readonly termsPerEffect = new Uint8Array(this.standIn.effectCount)
  private readonly fullPosition = new Float64Array(this.standIn.dimension)

  constructor(
    private readonly standIn: Model,
    private readonly correction: Correction,
  ) {
    this.splitAt = standIn.splitAt?.bind(standIn)
    for (const { effects } of standIn.terms) for (const effect of effects) this.termsPerEffect[effect]++
  }

  start(): Float64Array {
    return this.standIn.start()
  }

  termValue(term: number, position: Float64Array, nonzero?: Nonzero): number {
    const { effects } = this.terms[term]
    let value = this.standIn.termValue(term, position, nonzero)
    // No wall stands at zero.
    for (let i = 0, count = nonzero?.count ?? effects.length; i < count; i++) {
      const effect = effects[nonzero ? nonzero.slots[i] : i]
      const excess = this.excess(effect, position[effect])
      if (excess !== 0)
        value += (0.5 * this.correction.walls.stiffness[effect] * excess ** 2) / this.termsPerEffect[effect]
    }
    return value
  }

  gradient(state: State, out: Float64Array, direction?: Float64Array): number {
    const { stiffness } = this.correction.walls
    let curvature = this.standIn.gradient(state, out, direction)
    for (let effect = 0; effect < this.effectCount; effect++) {
      const excess = this.excess(effect, state.position[effect])
      if (excess === 0) continue
      out[effect] += stiffness[effect] * excess
      if (direction) curvature += stiffness[effect] * direction[effect] ** 2
    }
    return curvature
  }

  addTermCurvature(term: number, position: Float64Array, out: Float64Array): void {
    this.standIn.addTermCurvature(term, position, out)
  }

  writeQuantities(position: Float64Array, out: Float64Array): void {
    writeFullPosition(this.correction.nuisance, position, this.fullPosition)
    this.standIn.writeQuantities(this.fullPosition, out)
  }

  private excess(effect: number, weight: number): number {
    const { lower, upper } = this.correction.walls
    return weight > upper[effect] ? weight - upper[effect] : weight < lower[effect] ? weight - lower[effect] : 0
  }
}
