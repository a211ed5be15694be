import { factorise, solveLower, solveUpper } from '../../../../math/dense'
import { addPackedProduct, packedLength } from '../../../../math/packed'
import type { Random } from '../../../../math/random'
import { addScaled, dot, meanVector } from '../../../../math/vectors'
import type { FullLikelihood, Hessian, SimulatedGradient, Simulator } from '../../../../models/full-likelihood'
import { coordinatesOf, type Model } from '../../../../models/model'
import { standInPower } from '../full/likelihood'
import { OmrfSimulator } from '../full/simulator'
import { Completion } from './completion'
import type { NodeColumns, NodeLayout } from './layout'
import type { MarginCurvature } from './margin'
import { MissingInformation } from './missing-information'
import { MixedModel } from './model'

/** Keeps the control variate finite along a weight that the data do not limit. It has mean zero with any ridge. */
const CONTROL_RIDGE = 0.1

export function mixedFullLikelihood(layout: NodeLayout, columns: NodeColumns): FullLikelihood {
  const completion = (imputed?: Uint8Array): Completion => {
    const own = new Completion(layout, columns)
    if (imputed) own.set(new Float32Array(imputed.slice().buffer))
    return own
  }
  const completed = (imputed?: Uint8Array): MixedModel =>
    new MixedModel(layout, completion(imputed).filledColumns(), standInPower(layout.scoresIn(columns)))
  return {
    completed,
    simulator: (imputed) => new MixedSimulator(layout, completed(imputed), () => completion(imputed)),
  }
}

/** Only the items' margin is out of reach, so its simulated derivatives take the place of the stand-in's. */
class MixedSimulator implements Simulator {
  readonly observations: number
  private readonly items: OmrfSimulator
  private readonly missing: MissingInformation
  /** From the last `derivatives`: the margin's Hessian, and the factor of its twin's. */
  private control?: { curvature: MarginCurvature; factor: Float64Array }

  constructor(
    private readonly layout: NodeLayout,
    private readonly standIn: MixedModel,
    completion: () => Completion,
  ) {
    const scores = layout.scoresIn(completion().filledColumns())
    this.items = new OmrfSimulator(scores, scores, layout.categoryCounts, layout.neutrals)
    this.observations = this.items.observations
    this.missing = new MissingInformation(layout, completion)
  }

  gradient(position: Float64Array, persons: number, random: Random): SimulatedGradient {
    const own = this.marginOf(position)
    if (!own) return this.withoutControl(new Float64Array(this.layout.dimension).fill(NaN))
    return this.withoutControl(this.wholeGradient([position], this.items.gradient(own, persons, random), random))
  }

  derivatives(
    all: Float64Array[],
    persons: number,
    random: Random,
    nearData: boolean,
  ): (SimulatedGradient & { hessian: Hessian }) | undefined {
    const owns = all.flatMap((position) => this.marginOf(position) ?? [])
    const simulated = owns.length === all.length && this.items.derivatives(owns, persons, random, nearData)
    if (!simulated) return undefined
    const centre = meanVector(owns)
    const curvature = curvatureOf(simulated.hessian, centre.length)
    this.control = { curvature, factor: factoredHessian(this.items.twin(centre, random), centre) }
    const dense = this.standIn.hessianAt(meanVector(all), curvature)
    this.missing.subtractFrom(dense, all, random)
    const hessian = eliminated(dense, this.layout.edges.length, this.layout.dimension)
    return hessian && { ...this.withoutControl(this.wholeGradient(all, simulated, random)), hessian }
  }

  /** The control variate is used up in the margin, so any model will do. */
  twin(): Model {
    return this.standIn
  }

  private withoutControl(gradient: Float64Array): SimulatedGradient {
    return { gradient, control: new Float64Array(gradient.length) }
  }

  private marginOf(position: Float64Array): Float64Array | undefined {
    return this.standIn.block.place(position) ? this.standIn.margin.positionOf(position) : undefined
  }

  /** The mean over the positions, given that of the margin's gradient. */
  private wholeGradient(
    positions: Float64Array[],
    { gradient, control }: SimulatedGradient,
    random: Random,
  ): Float64Array {
    const { block, margin } = this.standIn
    if (this.control) {
      solveLower(this.control.factor, control)
      solveUpper(this.control.factor, control)
      addScaled(gradient, this.control.curvature(control), -1)
    }
    const out = new Float64Array(this.layout.dimension)
    for (const position of positions) {
      block.place(position)
      block.solve()
      block.addGradient(out)
      margin.addGradient(position, margin.positionOf(position), gradient.slice(), out)
      this.missing.addGradient(position, out, random)
    }
    return out.map((total) => total / positions.length)
  }
}

/** H (σ, ν) = (Mσ + K′w, w), where w = H_TT (ν + Kσ). */
function curvatureOf({ factor, shear, precision }: Hessian, dimension: number): MarginCurvature {
  const count = Math.sqrt(factor.length)
  const effects = dimension - count
  const follow = Array.from({ length: effects }, (_, edge) => shear.subarray(edge * count, (edge + 1) * count))
  return (vector) => {
    const moved = vector.slice(effects)
    follow.forEach((column, edge) => vector[edge] !== 0 && addScaled(moved, column, vector[edge]))
    const whitened = new Float64Array(count)
    for (let row = 0; row < count; row++)
      for (let i = 0; i <= row; i++) whitened[i] += factor[row * count + i] * moved[row]
    const image = new Float64Array(dimension)
    const ofNuisance = image.subarray(effects)
    for (let row = 0; row < count; row++) ofNuisance[row] = dot(whitened, factor.subarray(row * count), row + 1)
    follow.forEach((column, edge) => (image[edge] = dot(column, ofNuisance)))
    addPackedProduct(precision, effects, vector, image)
    return image
  }
}

function factoredHessian(model: Model, position: Float64Array): Float64Array {
  const { dimension } = model
  const dense = new Float64Array(dimension * dimension)
  model.terms.map(coordinatesOf).forEach((at, term) => {
    const hessian = new Float64Array(at.length ** 2)
    model.addTermCurvature(term, position, hessian)
    at.forEach((row, i) => at.forEach((column, j) => (dense[row * dimension + column] += hessian[i * at.length + j])))
  })
  for (let at = 0; at < dimension; at++) dense[at * dimension + at] += CONTROL_RIDGE
  factorise(dense, dimension)
  return dense
}

/** Eliminates the nuisance parameters from a dense Hessian by coordinates. */
function eliminated(dense: Float64Array, effects: number, dimension: number): Hessian | undefined {
  const count = dimension - effects
  const byNuisance = (row: number): Float64Array => dense.slice(row * dimension + effects, (row + 1) * dimension)
  const factor = new Float64Array(count * count)
  for (let row = 0; row < count; row++) factor.set(byNuisance(effects + row), row * count)
  if (Number.isNaN(factorise(factor, count))) return undefined
  const whitened = Array.from({ length: effects }, (_, edge) => byNuisance(edge))
  const precision = new Float32Array(packedLength(effects))
  whitened.forEach((own, edge) => {
    solveLower(factor, own)
    for (let other = 0; other <= edge; other++) {
      precision[packedLength(edge) + other] = dense[edge * dimension + other] - dot(own, whitened[other])
    }
  })
  const shear = new Float32Array(effects * count)
  whitened.forEach((own, edge) => {
    solveUpper(factor, own)
    shear.set(own, edge * count)
  })
  return { factor, shear, precision }
}
