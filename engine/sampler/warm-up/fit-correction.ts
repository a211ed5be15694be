import { solveLower, solveUpper } from '../../math/dense'
import { addPackedProduct, packedAt, packedLength } from '../../math/packed'
import { addScaled, dot } from '../../math/vectors'
import type { Hessian, SimulatedGradient } from '../../models/full-likelihood'
import type { Model } from '../../models/model'
import { EffectQuadratic } from '../approximation/effect-quadratic'
import { fitApproximation, type Approximation } from '../approximation/fit'
import { ShearedModel } from '../approximation/sheared-model'
import type { Location } from '../correction/shared-errors'
import type { Target } from '../target'
import { solveEffects } from './mode'
import type { Correction } from '../correction/corrected-model'

/** An effect's walls stand this many of its widest sds beyond its mean and beyond zero. */
const WALL_SDS = 8

/** Means over some draws: of the stand-in's position and gradient, and of the full model's. */
export interface Averages extends SimulatedGradient {
  position: Float64Array
  standInGradient: Float64Array
  fullPosition: Float64Array
}

/** A Q with its ways to shear and to solve. */
class Expansion {
  readonly sheared = new ShearedModel(this.model, this.approximation.terms)
  readonly quadratic = new EffectQuadratic(this.model.terms, this.approximation)
  readonly free = new Uint8Array(this.model.effectCount).fill(1)

  constructor(
    readonly model: Model,
    readonly approximation: Approximation,
  ) {
    for (const effect of approximation.held) this.free[effect] = 0
  }

  shearGradient(gradient: Float64Array): Float64Array {
    const out = gradient.slice()
    for (const term of this.model.terms.keys()) this.sheared.shearGradient(term, this.free, out)
    return out
  }

  /** H⁻¹ gradient */
  solve(gradient: Float64Array): Float64Array {
    const step = this.shearGradient(gradient)
    step.set(solveEffects(this.quadratic, step.slice(0, this.model.effectCount), this.free))
    const out = new Float64Array(step.length)
    for (const term of this.model.terms.keys()) this.sheared.unshearTerm(term, step, out, 0)
    return out
  }
}

/**
 * Matches a stand-in to the full potential. With the nuisance parameters eliminated from both, the coupling is the
 * difference of their Hessians, and its linear part that of their mean gradients. Held effects stay as they are.
 */
export class CorrectionFit {
  private readonly standIn: Expansion
  private readonly twin: Expansion
  private readonly factor: Float64Array
  private readonly fullShear: Float32Array
  private readonly matrix: Float32Array
  private readonly mixing: Float32Array
  private readonly shear: Float32Array
  private readonly walls: Correction['walls']
  private readonly skew: Float64Array
  private readonly effects: number
  private readonly count: number

  /** It takes the Hessian's arrays for its own. `at` is where they and the twin were simulated. */
  constructor(
    target: Target,
    readonly approximation: Approximation,
    hessian: Hessian,
    twin: Model,
    at: Averages,
  ) {
    const { model } = target
    this.effects = model.effectCount
    this.count = model.dimension - model.effectCount
    this.standIn = new Expansion(model, approximation)
    this.twin = new Expansion(twin, fitApproximation({ ...target, model: twin }, [at.fullPosition], approximation.held))
    this.factor = hessian.factor
    this.fullShear = hessian.shear
    this.matrix = hessian.precision
    const { rowStart, columns, values } = this.standIn.quadratic
    for (let row = 0; row < this.effects; row++) {
      for (let i = rowStart[row]; i < rowStart[row + 1]; i++) {
        if (columns[i] <= row) this.matrix[packedLength(row) + columns[i]] -= values[i]
      }
    }
    for (const held of approximation.held) {
      for (let other = 0; other < this.effects; other++) this.matrix[packedAt(held, other)] = 0
      this.fullShear.fill(0, held * this.count, (held + 1) * this.count)
    }
    this.mixing = new Float32Array(this.count ** 2)
    this.shear = this.fullShear.slice()
    for (const term of model.terms.keys()) this.mapTerm(term)
    this.walls = this.wallsAround(at.position)
    this.skew = at.standInGradient.slice(this.effects, model.dimension)
    solveLower(this.factor, this.skew)
    solveUpper(this.factor, this.skew)
  }

  /**
   * Moves the nuisance parameters' centres from their modes to their means. The gradient at a mean is −½ ∇³U : H⁻¹, which
   * no power of the likelihood changes, so the stand-in's serves.
   */
  atMeans({ linear, offset }: Location): Location {
    return { linear, offset: offset.map((value, row) => value + this.skew[row]) }
  }

  /** Each effect's precision given all the others. */
  precision(effect: number): number {
    const { diagonal, ridge } = this.standIn.quadratic
    return diagonal[effect] + ridge[effect] + this.matrix[packedAt(effect, effect)]
  }

  /** The mean square of the gradient by the nuisance parameters, in their sds. It is about 1 over the posterior. */
  surprise(gradient: Float64Array): number {
    const whitened = gradient.slice(this.effects)
    solveLower(this.factor, whitened)
    return dot(whitened, whitened) / this.count
  }

  locate({ position, standInGradient, fullPosition, gradient, control }: Averages): Location {
    const { effects, count, fullShear, shear, mixing, standIn } = this
    const noise = this.twin.solve(control)
    const byNuisance = gradient.slice(effects)
    // c = D σ + the stand-in's sheared gradient − (the full one − M noise), where M is D and the stand-in's share.
    const linear = new Float64Array(effects)
    standIn.quadratic.multiply(noise, linear)
    addPackedProduct(
      this.matrix,
      effects,
      noise.map((value, at) => value + position[at]),
      linear,
    )
    addScaled(linear, standIn.shearGradient(standInGradient), 1)
    // A Newton step moves the full model's nuisance parameters to where their mean gradient is zero.
    const step = byNuisance.slice()
    solveLower(this.factor, step)
    solveUpper(this.factor, step)
    const offset = step.map((value, row) => fullPosition[effects + row] - value + noise[effects + row])
    for (let effect = 0; effect < effects; effect++) {
      const follow = fullShear.subarray(effect * count, (effect + 1) * count)
      linear[effect] = standIn.free[effect] ? linear[effect] - gradient[effect] + dot(follow, byNuisance) : 0
      addScaled(offset, follow, noise[effect])
      if (position[effect] !== 0) addScaled(offset, shear.subarray(effect * count), position[effect])
    }
    for (let column = 0; column < count; column++) {
      addScaled(offset, mixing.subarray(column * count), -position[effects + column])
    }
    return { linear, offset }
  }

  correction({ linear, offset }: Location, imputed?: Uint8Array): Correction {
    return {
      ...(imputed && { imputed }),
      coupling: { matrix: this.matrix, linear },
      walls: this.walls,
      nuisance: { offset, mixing: this.mixing, shear: this.shear },
    }
  }

  private wallsAround(mean: Float64Array): Correction['walls'] {
    const { quadratic, free, model } = this.standIn
    const reach = quadratic
      .smallestSchurComplements()
      .map((precision, effect) => WALL_SDS / Math.sqrt(precision + quadratic.ridge[effect]))
    // No direction of −D is steeper than the stand-in's M, nor that than its diagonal times a term's size.
    const termSize = Math.max(...model.terms.map(({ effects }) => effects.length))
    return {
      lower: reach.map((distance, effect) => Math.min(0, mean[effect]) - distance),
      upper: reach.map((distance, effect) => Math.max(0, mean[effect]) + distance),
      stiffness: quadratic.diagonal.map((precision, effect) => free[effect] * termSize * precision),
    }
  }

  /** The stand-in's z = L⁻¹(ν + Kσ) serves as the full model's own: its nuisance parameters get C′⁻¹ z. */
  private mapTerm(term: number): void {
    const { count } = this
    const { effects, nuisanceStart, nuisanceCount: n } = this.standIn.model.terms[term]
    const { root, shear } = this.approximation.terms[term]
    const first = nuisanceStart - this.effects
    for (let own = 0; own < n; own++) {
      const column = new Float64Array(count)
      for (let row = own; row >= 0; row--) {
        let gap = Number(row === own)
        for (let later = row + 1; later <= own; later++) gap -= root[row * n + later] * column[first + later]
        column[first + row] = gap / root[row * n + row]
      }
      solveUpper(this.factor, column)
      this.mixing.set(column, (first + own) * count)
      effects.forEach((effect, slot) => {
        const follow = shear[own * effects.length + slot]
        for (let row = 0; row < count; row++) this.shear[effect * count + row] -= follow * column[row]
      })
    }
  }
}
