import { neighbourAt, omrfLayout, type OmrfLayout } from './layout'

/** For each item, the score of its neutral category if it is a Blume-Capel item. */
export type Neutrals = readonly (number | undefined)[]

/** Minus the log prior of a threshold parameter, log(1 + exp μ) − μ/2, and its first two derivatives. */
export const thresholdPrior = {
  value: (x: number): number => 0.5 * Math.abs(x) + Math.log1p(Math.exp(-Math.abs(x))),
  slope: (x: number): number => 1 / (1 + Math.exp(-x)) - 0.5,
  curvature: (x: number): number => 0.25 - thresholdPrior.slope(x) ** 2,
}

/** The sum of `thresholdPrior.value` over adjacent parameters, with one logarithm. */
export function thresholdsPriorValue(position: Float64Array, start: number, count: number): number {
  let sizes = 0
  let product = 1
  for (let at = start; at < start + count; at++) {
    sizes += Math.abs(position[at])
    product *= 1 + Math.exp(-Math.abs(position[at]))
  }
  return 0.5 * sizes + Math.log(product)
}

/** How an item's parameters give its thresholds: one for each category but the first, or α s + β s² for s = u − neutral. */
export class ThresholdBasis {
  /** For each parameter, what it adds to the thresholds of u = 1, 2, … */
  readonly loadings: number[][]
  /** The changes in the parameters that add s, and s², to every category's logit. */
  readonly linear: number[]
  readonly quadratic: number[]
  /** What is taken from a score before it enters a product. */
  readonly origin = this.neutral ?? 0

  constructor(
    readonly categories: number,
    readonly neutral?: number,
  ) {
    const scores = Array.from({ length: categories - 1 }, (_, at) => at + 1)
    const isFree = neutral === undefined
    this.loadings = isFree
      ? scores.map((own) => scores.map((u) => Number(u === own)))
      : [scores, scores.map((u) => u * (u - 2 * neutral))]
    this.linear = isFree ? scores : [1, 0]
    this.quadratic = isFree ? scores.map((u) => u * u) : [0, 1]
  }

  /** Writes the thresholds of u = 1, 2, …, less u × shift. */
  write(parameters: ArrayLike<number>, start: number, shift: number, out: Float64Array, outStart: number): void {
    const { neutral } = this
    for (let u = 1; u < this.categories; u++) {
      const own =
        neutral === undefined
          ? parameters[start + u - 1]
          : u * (parameters[start] + parameters[start + 1] * (u - 2 * neutral))
      out[outStart + u - 1] = own - u * shift
    }
  }

  /** The transpose of `write`, without the shift. */
  collect(byThreshold: ArrayLike<number>, start: number, out: Float64Array, outStart: number): void {
    this.loadings.forEach((loading, parameter) => {
      let total = 0
      for (let at = 0; at < loading.length; at++) total += loading[at] * byThreshold[start + at]
      out[outStart + parameter] = total
    })
  }
}

/**
 * A network with Blume-Capel items is an ordinal one whose thresholds are linear in its parameters. Products of
 * u − neutral in place of u take u Σ_k σ_jk neutral_k from the thresholds of every item j.
 */
export class ThresholdMap {
  readonly bases: ThresholdBasis[]
  readonly own: OmrfLayout
  readonly ordinal: OmrfLayout

  constructor(categoryCounts: readonly number[], neutrals: Neutrals = []) {
    this.bases = categoryCounts.map((count, item) => new ThresholdBasis(count, neutrals[item]))
    this.own = omrfLayout(this.bases.map(({ loadings }) => loadings.length + 1))
    this.ordinal = omrfLayout(categoryCounts)
  }

  /** Writes the item's coordinates of the ordinal network, for a position or a direction. */
  expandTerm(item: number, position: Float64Array, out: Float64Array): void {
    const { effects, nuisanceStart } = this.own.terms[item]
    let shift = 0
    for (let slot = 0; slot < effects.length; slot++) {
      shift += (out[effects[slot]] = position[effects[slot]]) * this.bases[neighbourAt(item, slot)].origin
    }
    this.bases[item].write(position, nuisanceStart, shift, out, this.ordinal.terms[item].nuisanceStart)
  }

  expand(position: Float64Array, out: Float64Array = new Float64Array(this.ordinal.dimension)): Float64Array {
    for (let item = 0; item < this.bases.length; item++) this.expandTerm(item, position, out)
    return out
  }

  /** Carries a gradient by the ordinal network's coordinates back to its own. */
  contract(gradient: Float64Array, out: Float64Array = new Float64Array(this.own.dimension)): Float64Array {
    out.set(gradient.subarray(0, this.own.edges.length))
    this.ordinal.terms.forEach(({ effects, nuisanceStart, nuisanceCount }, item) => {
      let byShift = 0
      for (let u = 1; u <= nuisanceCount; u++) byShift -= u * gradient[nuisanceStart + u - 1]
      for (let slot = 0; slot < effects.length; slot++) {
        out[effects[slot]] += byShift * this.bases[neighbourAt(item, slot)].origin
      }
      this.bases[item].collect(gradient, nuisanceStart, out, this.own.terms[item].nuisanceStart)
    })
    return out
  }
}
