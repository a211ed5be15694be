import { GrowingGaussian } from '../../math/growing-gaussian'
import { addPackedColumn } from '../../math/packed'
import type { Coupling, Term } from '../../models/model'
import { CoupledQuadratic } from './coupled-quadratic'
import type { Approximation } from './fit'
import { IncludedQuadratic } from './included-quadratic'

/**
 * The effects' part of Q, ½ σ′Mσ − b′σ. The terms' share of M is sparse: two effects interact only if they share a term.
 * The model's coupling, if it has one, is the rest.
 */
export class EffectQuadratic {
  readonly linear: Float64Array
  readonly ridge: Float64Array = this.approximation.ridge
  readonly diagonal = new Float64Array(this.approximation.linear.length)
  /** For each effect, the terms that it is in. */
  readonly termsOf: number[][] = Array.from({ length: this.approximation.linear.length }, () => [])
  readonly coupled?: CoupledQuadratic
  /** The terms' share of b, and of M as compressed rows. */
  readonly termsLinear: Float64Array = this.approximation.linear
  readonly rowStart = new Int32Array(this.approximation.linear.length + 1)
  readonly columns: Int32Array
  readonly values: Float64Array
  /** Whether every row has all columns, in order, as in a model of one term. */
  readonly isDense: boolean
  private builtIncluded?: IncludedQuadratic

  constructor(
    private readonly terms: readonly Term[],
    private readonly approximation: Approximation,
    private readonly coupling?: Coupling,
  ) {
    const count = approximation.linear.length
    this.coupled = coupling && new CoupledQuadratic(coupling)
    this.linear = approximation.linear.map((value, effect) => value + (coupling?.linear[effect] ?? 0))
    terms.forEach(({ effects }, term) => effects.forEach((effect) => this.termsOf[effect].push(term)))

    const capacity = approximation.terms.reduce((total, { precision }) => total + precision.length, 0)
    this.columns = new Int32Array(capacity)
    this.values = new Float64Array(capacity)
    const lastEntry = new Int32Array(count).fill(-1)
    let end = 0
    for (let effect = 0; effect < count && capacity > 0; effect++) {
      for (const term of this.termsOf[effect]) {
        const { effects } = terms[term]
        const row = effects.indexOf(effect) * effects.length
        for (let i = 0; i < effects.length; i++) {
          if (lastEntry[effects[i]] < this.rowStart[effect]) this.columns[(lastEntry[effects[i]] = end++)] = effects[i]
          this.values[lastEntry[effects[i]]] += approximation.terms[term].precision[row + i]
        }
      }
      this.diagonal[effect] = this.values[lastEntry[effect]] + (this.coupled?.entry(effect, effect) ?? 0)
      this.rowStart[effect + 1] = end
    }
    this.isDense = terms.length === 1 && end === count ** 2 && terms[0].effects.every((effect, slot) => effect === slot)
  }

  get ofIncluded(): IncludedQuadratic {
    return (this.builtIncluded ??= new IncludedQuadratic(this))
  }

  /** out += factor × column `effect` of M */
  private addColumn(effect: number, factor: number, out: Float64Array): void {
    const { columns, values } = this
    for (let at = this.rowStart[effect], end = this.rowStart[effect + 1]; at < end; at++) {
      out[columns[at]] += factor * values[at]
    }
    if (this.coupling) addPackedColumn(this.coupling.matrix, this.linear.length, effect, factor, out)
  }

  /** Row `effect` of M times the effects at the start of `position`. */
  rowTimes(effect: number, position: Float64Array): number {
    const { columns, values } = this
    let total = this.coupled?.rowTimes(effect, position) ?? 0
    for (let at = this.rowStart[effect], end = this.rowStart[effect + 1]; at < end; at++)
      total += values[at] * position[columns[at]]
    return total
  }

  /** out = Mσ, for the effects at the start of `position` */
  multiply(position: Float64Array, out: Float64Array): void {
    out.fill(0)
    for (let effect = 0; effect < this.linear.length; effect++) {
      if (position[effect] !== 0) this.addColumn(effect, position[effect], out)
    }
  }

  /** Writes the effect's entries of M with the `listed` effects. `slotOf` has each effect's place in that list, or −1. */
  gather(effect: number, listed: ArrayLike<number>, slotOf: Int32Array, out: Float64Array): void {
    const { columns, values, coupled } = this
    const start = this.rowStart[effect]
    if (this.isDense) for (let slot = 0; slot < listed.length; slot++) out[slot] = values[start + listed[slot]]
    else {
      out.fill(0, 0, listed.length)
      for (let at = start, end = this.rowStart[effect + 1]; at < end; at++) {
        const slot = slotOf[columns[at]]
        if (slot >= 0) out[slot] = values[at]
      }
    }
    for (let slot = 0; coupled && slot < listed.length; slot++) out[slot] += coupled.entry(effect, listed[slot])
  }

  /** Writes M among these effects, as dense rows that start `stride` apart. */
  writeBlock(effects: Int32Array, stride: number, out: Float64Array): void {
    const slotOf = new Int32Array(this.linear.length).fill(-1)
    effects.forEach((effect, slot) => (slotOf[effect] = slot))
    effects.forEach((effect, slot) => this.gather(effect, effects, slotOf, out.subarray(slot * stride)))
  }

  /**
   * For each effect, a lower bound on its Schur complement in M, whichever other effects are included.
   * The complement only falls as effects are added, and that of a sum of terms is at least the sum of theirs.
   */
  smallestSchurComplements(): Float64Array {
    if (this.coupled) return this.schurComplementsGivenAll()
    const bounds = new Float64Array(this.linear.length)
    this.terms.forEach(({ effects }, term) => {
      const gaussian = GrowingGaussian.withPrecision(
        this.approximation.terms[term].precision,
        effects.length,
        effects.length,
      )
      effects.forEach((effect, slot) => {
        gaussian.probeMember(slot)
        bounds[effect] += gaussian.probedPrecision
      })
    })
    return bounds
  }

  private schurComplementsGivenAll(): Float64Array {
    const count = this.linear.length
    const gaussian = new GrowingGaussian(count)
    const slotOf = Int32Array.from(this.linear, (_, effect) => effect)
    const row = new Float64Array(count)
    for (let effect = 0; effect < count; effect++) {
      this.gather(effect, slotOf, slotOf, row)
      gaussian.probeNew(row, row[effect], 0)
      gaussian.appendProbed()
    }
    return this.linear.map((_, effect) => {
      gaussian.probeMember(effect)
      return gaussian.probedPrecision || 0
    })
  }
}
