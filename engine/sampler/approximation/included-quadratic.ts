import type { State } from '../../models/model'

/** M by its rows' entries, and b. */
interface SparseQuadratic {
  rowStart: Int32Array
  columns: Int32Array
  values: Float64Array
  termsLinear: Float64Array
  isDense: boolean
}

/** The rows and columns of the terms' M for the included effects. In a sparse network they hold a small share of its entries. */
export class IncludedQuadratic {
  /** The model for which the rows below were picked. */
  private readonly included = new Uint8Array(this.whole.termsLinear.length)
  private readonly effects = new Int32Array(this.whole.termsLinear.length)
  private count = 0
  private readonly rowStart = new Int32Array(this.whole.rowStart.length)
  private readonly columns = new Int32Array(this.whole.columns.length + 1)
  private readonly values = new Float64Array(this.whole.values.length + 1)

  constructor(private readonly whole: SparseQuadratic) {}

  /** Adds `sign` × (Mσ − b) to the included effects' entries of `out`. Returns `sign` × v′Mv for a direction v. */
  addGradient({ position, included }: State, out: Float64Array, sign: number, direction?: Float64Array): number {
    this.follow(included)
    const { effects, rowStart, columns, values } = this
    const linear = this.whole.termsLinear
    const along = direction ?? position
    let curvature = 0
    for (let row = 0; row < this.count; row++) {
      let slope = 0
      let image = 0
      for (let at = rowStart[row], end = rowStart[row + 1]; at < end; at++) {
        slope += values[at] * position[columns[at]]
        image += values[at] * along[columns[at]]
      }
      out[effects[row]] += sign * (slope - linear[effects[row]])
      curvature += image * along[effects[row]]
    }
    return direction ? sign * curvature : 0
  }

  private follow(included: Uint8Array): void {
    const { whole, columns, values, included: known } = this
    let differences = 0
    for (let effect = 0; effect < known.length; effect++) differences |= known[effect] ^ included[effect]
    if (differences === 0) return
    known.set(included)
    const { effects } = this
    let count = 0
    for (let effect = 0; effect < known.length; effect++) if (known[effect]) effects[count++] = effect
    this.count = count
    for (let row = 0, end = 0; row < count; this.rowStart[++row] = end) {
      const first = whole.rowStart[effects[row]]
      if (whole.isDense)
        for (let i = 0; i < count; i++, end++) values[end] = whole.values[first + (columns[end] = effects[i])]
      else {
        for (let at = first, last = whole.rowStart[effects[row] + 1]; at < last; at++) {
          // Without a branch, which would be mispredicted: the next entry overwrites an excluded one.
          values[end] = whole.values[at]
          end += known[(columns[end] = whole.columns[at])]
        }
      }
    }
  }
}
