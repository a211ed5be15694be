import { ShearKernel } from '../../kernels/shear-kernel'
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
  private readonly kernel = new ShearKernel(
    this.model.terms.map(({ nuisanceCount, effects }, term) => ({
      ...this.fits[term],
      n: nuisanceCount,
      m: effects.length,
    })),
  )
  private readonly nonzero: Nonzero = { slots: this.kernel.slots, count: 0 }
  /** The last z, and Lz for it. Jumps leave z as it is, and with many nuisance parameters Lz is most of their work. */
  private readonly z = new Float64Array(this.model.dimension)
  private readonly rootTimesZ = new Float64Array(this.model.dimension)

  constructor(
    private readonly model: Model,
    private readonly fits: TermFit[],
  ) {}

  /** Here and below, `model` may be another with the same terms. */
  termValue(term: number, sheared: Float64Array, model = this.model): number {
    const { sparse, nonzero } = this
    const { effects } = this.model.terms[term]
    this.unshearNonzero(term, sheared, sparse, 1)
    const value = model.termValue(term, sparse, nonzero)
    for (let i = 0; i < nonzero.count; i++) sparse[effects[nonzero.slots[i]]] = 0
    return value
  }

  /** As `Model.gradient`. */
  gradient({ position, included }: State, out: Float64Array, direction?: Float64Array, model = this.model): number {
    const { terms, effectCount } = this.model
    this.position.fill(0, 0, effectCount)
    if (direction) this.direction.fill(0, 0, effectCount)
    for (let term = 0; term < terms.length; term++) {
      this.unshearNonzero(term, position, this.position, 1)
      if (direction) this.unshearNonzero(term, direction, this.direction, 0)
    }
    const curvature = model.gradient({ position: this.position, included }, out, direction && this.direction)
    out.fill(0, this.model.dimension)
    for (let term = 0; term < terms.length; term++) this.shearGradient(term, included, out)
    return curvature
  }

  /** Carries the part of a gradient that is by the term's nuisance parameters over to sheared coordinates, in place. */
  shearGradient(term: number, included: Uint8Array, out: Float64Array): void {
    const { effects, nuisanceStart: start, nuisanceCount: n } = this.model.terms[term]
    const { kernel } = this
    const { slots, weights, output } = kernel
    let count = 0
    for (let slot = 0; slot < effects.length; slot++) if (included[effects[slot]]) slots[count++] = slot
    kernel.read(term, out, start)
    kernel.transposedShearTimes(term, count)
    for (let i = 0; i < count; i++) out[effects[slots[i]]] -= weights[i]
    kernel.transposedRootTimes(term)
    for (let row = 0; row < n; row++) out[start + row] = output[row]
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
    const { centre } = this.fits[term]
    const { kernel, z, rootTimesZ } = this
    const { weights, output } = kernel
    const { slots, count } = listNonzero(this.model.terms[term], sheared, this.nonzero)
    for (let i = 0; i < count; i++) out[effects[slots[i]]] = weights[i] = sheared[effects[slots[i]]]
    let isKnown = true
    for (let at = start; at < start + n; at++) {
      isKnown &&= z[at] === sheared[at]
      z[at] = sheared[at]
    }
    if (!isKnown) {
      kernel.read(term, z, start)
      kernel.rootTimes(term)
      for (let row = 0; row < n; row++) rootTimesZ[start + row] = output[row]
    }
    kernel.shearTimes(term, count)
    for (let row = 0; row < n; row++)
      out[start + row] = centreWeight * centre[row] + rootTimesZ[start + row] - output[row]
  }
}
