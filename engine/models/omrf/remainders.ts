import type { FactorSplit, Model } from '../model'
import { neighbourAt } from './layout'

/**
 * The remainders of the person-item factors. With q a factor's category probabilities at the anchor, and
 * a_u = δμ_u + u δη the change in its logits, R = log E_q exp a − E_q a − ½ Var_q a.
 *
 * The spread of a vector is the largest range of a over u, for any scores of the other items. By Taylor's theorem,
 * d′∇R is half a third cumulant κ(d, a, a) and R a sixth of κ(a, a, a), each under some distribution over u. By Hölder's
 * inequality such a cumulant is at most ⅛ of the product of its three ranges, whatever that distribution is.
 */
export class OmrfRemainders implements FactorSplit {
  readonly factorsPerTerm: number
  /** The scores person by person, so that a factor's lie together in memory. */
  private readonly rows: Uint8Array
  private readonly items: number
  private readonly highestScore: Float64Array
  private readonly change: Float64Array
  private readonly probabilities: Float64Array
  /** The derivative of R by each logit, for the factor of the last `steepness`. */
  private readonly residuals: Float64Array
  private readonly last = { item: 0, person: 0 }

  constructor(
    readonly surrogate: Model,
    readonly anchor: Float64Array,
    scores: readonly Uint8Array[],
  ) {
    const items = (this.items = scores.length)
    this.factorsPerTerm = scores[0].length
    this.rows = new Uint8Array(items * this.factorsPerTerm)
    scores.forEach((column, item) => column.forEach((score, person) => (this.rows[person * items + item] = score)))
    this.highestScore = Float64Array.from(surrogate.terms, ({ nuisanceCount }) => nuisanceCount)
    const byCategory = (): Float64Array => new Float64Array(1 + Math.max(...this.highestScore))
    this.change = byCategory()
    this.probabilities = byCategory()
    this.residuals = byCategory()
  }

  /** The range is convex in δη, so it is largest at one of the two ends that δη can reach. */
  spread(item: number, vector: Float64Array): number {
    const { effects } = this.surrogate.terms[item]
    let lowest = 0
    let highest = 0
    for (let slot = 0; slot < effects.length; slot++) {
      const reach = vector[effects[slot]] * this.highestScore[neighbourAt(item, slot)]
      if (reach < 0) lowest += reach
      else highest += reach
    }
    return Math.max(this.writeChange(item, vector, lowest), this.writeChange(item, vector, highest))
  }

  /** The second bound holds as both probabilities sum to 1, and a covariance is at most ¼ of the ranges' product. */
  steepnessBound(spread: number): number {
    return Math.min((spread * spread) / 16, 1 + spread / 4)
  }

  sizeBound(spread: number): number {
    return (spread * spread * spread) / 48
  }

  remainder(item: number, person: number, offset: Float64Array): number {
    const { change, probabilities } = this
    const categories = this.highestScore[item] + 1
    this.writeChange(item, offset, this.restScore(item, person, offset))
    const largest = this.centreChange(item, person)
    let variance = 0
    let total = 0
    for (let u = 0; u < categories; u++) {
      variance += probabilities[u] * change[u] * change[u]
      total += probabilities[u] * Math.exp(change[u] - largest)
    }
    return largest + Math.log(total) - variance / 2
  }

  /** The residuals sum to zero, so d′∇R is at most half of their absolute sum times the range of d's logits. */
  steepness(item: number, person: number, offset: Float64Array, floor: number): number {
    const { change, probabilities, residuals } = this
    const categories = this.highestScore[item] + 1
    if (this.steepnessBound(this.writeChange(item, offset, this.restScore(item, person, offset))) < floor) return 0
    const largest = this.centreChange(item, person)
    let total = 0
    for (let u = 0; u < categories; u++) total += residuals[u] = probabilities[u] * Math.exp(change[u] - largest)
    let steepness = 0
    for (let u = 0; u < categories; u++) {
      residuals[u] = residuals[u] / total - probabilities[u] * (1 + change[u])
      steepness += Math.abs(residuals[u]) / 2
    }
    this.last.item = item
    this.last.person = person
    return steepness
  }

  addRemainderGradient(out: Float64Array): void {
    const { item, person } = this.last
    const { effects, nuisanceStart, nuisanceCount } = this.surrogate.terms[item]
    let byRest = 0
    for (let u = 1; u <= nuisanceCount; u++) {
      out[nuisanceStart + u - 1] += this.residuals[u]
      byRest += u * this.residuals[u]
    }
    effects.forEach(
      (effect, slot) => (out[effect] += byRest * this.rows[person * this.items + neighbourAt(item, slot)]),
    )
  }

  private restScore(item: number, person: number, vector: Float64Array): number {
    const { rows } = this
    const { effects } = this.surrogate.terms[item]
    const row = person * this.items
    let rest = 0
    for (let slot = 0; slot < item; slot++) rest += vector[effects[slot]] * rows[row + slot]
    for (let slot = item; slot < effects.length; slot++) rest += vector[effects[slot]] * rows[row + slot + 1]
    return rest
  }

  /** Writes a, and returns its range. */
  private writeChange(item: number, vector: Float64Array, rest: number): number {
    const { nuisanceStart, nuisanceCount } = this.surrogate.terms[item]
    let lowest = (this.change[0] = 0)
    let highest = 0
    for (let u = 1; u <= nuisanceCount; u++) {
      const logit = (this.change[u] = vector[nuisanceStart + u - 1] + u * rest)
      if (logit < lowest) lowest = logit
      if (logit > highest) highest = logit
    }
    return highest - lowest
  }

  /** Writes q, takes E_q a from a, and returns the largest entry of that. */
  private centreChange(item: number, person: number): number {
    const { anchor, change, probabilities } = this
    const { nuisanceStart, nuisanceCount } = this.surrogate.terms[item]
    const rest = this.restScore(item, person, anchor)
    let top = (probabilities[0] = 0)
    for (let u = 1; u <= nuisanceCount; u++)
      top = Math.max(top, (probabilities[u] = anchor[nuisanceStart + u - 1] + u * rest))
    let total = 0
    for (let u = 0; u <= nuisanceCount; u++) total += probabilities[u] = Math.exp(probabilities[u] - top)
    let mean = 0
    for (let u = 0; u <= nuisanceCount; u++) mean += (probabilities[u] /= total) * change[u]
    let largest = 0
    for (let u = 0; u <= nuisanceCount; u++) largest = Math.max(largest, (change[u] -= mean))
    return largest
  }
}
