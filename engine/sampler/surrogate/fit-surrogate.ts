import { packedLength } from '../../math/packed'
import { meanVector } from '../../math/vectors'
import { coordinatesOf, type Model } from '../../models/model'
import { SurrogateModel, type SurrogateFit } from './surrogate-model'

/**
 * Fits a surrogate to draws in the model's coordinates. An `earlier` one keeps its anchor and D, which spares the model's
 * Hessian. Nothing, if the model has no likeness that is cheap enough.
 */
export function fitSurrogate(
  model: Model,
  positions: Float64Array[],
  earlier?: SurrogateFit,
): SurrogateFit | undefined {
  const { dimension, effectCount } = model
  const anchor = earlier?.anchor ?? meanVector(positions)
  const matrix = earlier?.matrix ?? curvatureGap(model, anchor)
  if (!matrix) return undefined
  const curved = new SurrogateModel(model, { anchor, matrix, linear: new Float64Array(dimension) })
  const included = new Uint8Array(effectCount).fill(1)
  const [exact, cheap] = [model, curved].map((each) =>
    meanVector(
      positions.map((position) => {
        const gradient = new Float64Array(dimension)
        each.gradient({ position, included }, gradient)
        return gradient
      }),
    ),
  )
  const linear = Float64Array.from(coordinatesOf(model.terms[0]), (at) => exact[at] - cheap[at])
  return linear.every(Number.isFinite) ? { anchor, matrix, linear } : undefined
}

/** The model's Hessian less that of its likeness, packed. */
function curvatureGap(model: Model, anchor: Float64Array): Float32Array | undefined {
  const likeness = model.likenessAt?.(anchor)
  if (!likeness) return undefined
  const { dimension } = model
  const [exact, cheap] = [model, likeness].map((each) => {
    const hessian = new Float64Array(dimension ** 2)
    each.addTermCurvature(0, anchor, hessian)
    return hessian
  })
  const matrix = new Float32Array(packedLength(dimension))
  for (let row = 0, to = 0; row < dimension; row++) {
    for (let at = row * dimension; at <= row * (dimension + 1); at++) matrix[to++] = exact[at] - cheap[at]
  }
  return matrix
}
