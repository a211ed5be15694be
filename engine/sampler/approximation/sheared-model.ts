import { dotFrom } from '../../math/vectors'
import { listNonzero, type Model, type Nonzero, type State } from '../../models/model'
import type { TermFit } from './fit'

/**
 * A model in sheared coordinates: the effects as they are, and in place of the nuisance parameters z, which under Q is
 * standard normal and independent of the effects. The shear keeps zero at zero, so every dynamics can use it.
 */
export class ShearedModel {
  private readonly position = new Float64Array(this.model.dimension)
  private readonly direction = new Float64Array(this.model.dimension)
  /** A position whose effects are all zero between two values. */
  private readonly sparse = new Float64Array(this.model.dimension)
  private readonly nonzero: Nonzero = { slots: new Int32Array(this.model.effectCount + 1), count: 0 }
  /** A term's included effects: where their columns of K start, and their values. */
  private readonly starts = new Int32Array(this.model.effectCount)
  private readonly weights = new Float64Array(this.model.effectCount)
  /** The last z, and Lz for it. Jumps leave z as it is, and with many nuisance parameters Lz is most of their work. */
  private readonly z = new Float64Array(this.model.dimension)
  private readonly rootTimesZ = new Float64Array(this.model.dimension)

  /** For each term, K and L by columns. */
  private readonly shears = this.fits.map(({ shear, centre }) => transposed(shear, centre.length))
  private readonly columns = this.fits.map(({ root, centre }) => transposed(root, centre.length))

  constructor(
    private readonly model: Model,
    private readonly fits: TermFit[],
  ) {}

  termValue(term: number, sheared: Float64Array): number {
    const { sparse, nonzero } = this
    const { effects } = this.model.terms[term]
    this.unshearNonzero(term, sheared, sparse, 1)
    const value = this.model.termValue(term, sparse, nonzero)
    for (let i = 0; i < nonzero.count; i++) sparse[effects[nonzero.slots[i]]] = 0
    return value
  }

  /** As `Model.gradient`. */
  gradient({ position, included }: State, out: Float64Array, direction?: Float64Array): number {
    const { terms, effectCount } = this.model
    this.position.fill(0, 0, effectCount)
    if (direction) this.direction.fill(0, 0, effectCount)
    for (let term = 0; term < terms.length; term++) {
      this.unshearNonzero(term, position, this.position, 1)
      if (direction) this.unshearNonzero(term, direction, this.direction, 0)
    }
    const curvature = this.model.gradient({ position: this.position, included }, out, direction && this.direction)
    out.fill(0, this.model.dimension)
    for (let term = 0; term < terms.length; term++) this.shearGradient(term, included, out)
    return curvature
  }

  /** Carries the part of a gradient that is by the term's nuisance parameters over to sheared coordinates, in place. */
  shearGradient(term: number, included: Uint8Array, out: Float64Array): void {
    const { effects, nuisanceStart: start, nuisanceCount: n } = this.model.terms[term]
    const { columns } = this
    for (let slot = 0; slot < effects.length; slot++) {
      if (included[effects[slot]]) out[effects[slot]] -= dotFrom(this.shears[term], slot * n, out, start, n)
    }
    // From the last row up, so that each entry is used before it is overwritten.
    for (let row = n - 1; row >= 0; row--) out[start + row] = dotFrom(columns[term], row * n, out, start, row + 1)
  }

  toModelCoordinates(sheared: Float64Array, position: Float64Array = new Float64Array(sheared.length)): Float64Array {
    position.fill(0, 0, this.model.effectCount)
    for (let term = 0; term < this.fits.length; term++) this.unshearNonzero(term, sheared, position, 1)
    for (let at = this.model.dimension; at < sheared.length; at++) position[at] = sheared[at]
    return position
  }

  fromModelCoordinates(position: Float64Array): Float64Array {
    const sheared = position.slice().fill(0, this.model.effectCount, this.model.dimension)
    const atZero = this.toModelCoordinates(sheared)
    this.model.terms.forEach(({ nuisanceStart: start, nuisanceCount: n }, term) => {
      const { root } = this.fits[term]
      for (let row = n - 1; row >= 0; row--) {
        let gap = position[start + row] - atZero[start + row]
        for (let column = row + 1; column < n; column++) gap -= root[row * n + column] * sheared[start + column]
        sheared[start + row] = gap / root[row * n + row]
      }
    })
    return sheared
  }

  /** Writes the term's coordinates. `centreWeight` is 1 for a position and 0 for a direction. */
  unshearTerm(term: number, sheared: Float64Array, out: Float64Array, centreWeight: number): void {
    const { effects } = this.model.terms[term]
    for (let slot = 0; slot < effects.length; slot++) out[effects[slot]] = 0
    this.unshearNonzero(term, sheared, out, centreWeight)
  }

  /** Likewise, where the effects in `out` are zero already. */
  private unshearNonzero(term: number, sheared: Float64Array, out: Float64Array, centreWeight: number): void {
    const { effects, nuisanceStart: start, nuisanceCount: n } = this.model.terms[term]
    const { centre, root } = this.fits[term]
    const shear = this.shears[term]
    const { starts, weights, z, rootTimesZ } = this
    const { slots, count } = listNonzero(this.model.terms[term], sheared, this.nonzero)
    for (let i = 0; i < count; i++) {
      out[effects[slots[i]]] = weights[i] = sheared[effects[slots[i]]]
      starts[i] = slots[i] * n
    }
    let isKnown = true
    for (let at = start; at < start + n; at++) {
      isKnown &&= z[at] === sheared[at]
      z[at] = sheared[at]
    }
    for (let row = 0; row < n && !isKnown; row++) {
      rootTimesZ[start + row] = dotFrom(root, row * n + row, z, start + row, n - row)
    }
    for (let row = 0; row < n; row++) {
      let entry = centreWeight * centre[row] + rootTimesZ[start + row]
      for (let i = 0; i < count; i++) entry -= shear[starts[i] + row] * weights[i]
      out[start + row] = entry
    }
  }
}

function transposed(matrix: Float64Array, rows: number): Float64Array {
  const width = matrix.length / rows
  const out = new Float64Array(matrix.length)
  for (let row = 0; row < rows; row++)
    for (let at = 0; at < width; at++) out[at * rows + row] = matrix[row * width + at]
  return out
}
