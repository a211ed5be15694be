import { addScaled, dot, meanVector } from '../../math/vectors'

/** The parts of a correction that follow from gradients. Each is linear in the averages. */
export interface Location {
  linear: Float64Array
  offset: Float64Array
}

/** The standard errors that a simulated correction leaves in the posterior. All chains share them. */
export interface SharedErrors {
  /** By effect, and by coordinate of the full model; and of the model's size. */
  inclusion: Float64Array
  mean: Float64Array
  modelSize: number
}

/** The mean of locations that stand for different numbers of draws. */
export function pool(parts: { draws: number; location: Location }[]): { draws: number; location: Location } {
  const draws = parts.reduce((total, part) => total + part.draws, 0)
  const mean = (key: keyof Location): Float64Array => {
    const total = new Float64Array(parts[0].location[key].length)
    for (const part of parts) addScaled(total, part.location[key], part.draws / draws)
    return total
  }
  return { draws, location: { linear: mean('linear'), offset: mean('offset') } }
}

/**
 * The response of the posterior to an error in the correction. If the potential is off by u(σ), the mean of any f is off
 * by −Cov(f, u). `draws` are positions of the full model, and `locations` independent estimates, whose mean is in use.
 * An effect's curvature has the relative error `curvatureError`, for which u is that times ½ precision (σ − mean)².
 */
export function sharedErrors(
  draws: Float64Array[],
  locations: Location[],
  curvatureError: number,
  precision: (effect: number) => number,
): SharedErrors {
  const effects = locations[0].linear.length
  const dimension = effects + locations[0].offset.length
  const mean = meanVector(draws)
  const pooled = {
    linear: meanVector(locations.map(({ linear }) => linear)),
    offset: meanVector(locations.map(({ offset }) => offset)),
  }
  const inclusion = new Float64Array(effects)
  const means = new Float64Array(dimension)
  let modelSize = 0
  const share = 1 / (locations.length * (locations.length - 1))
  // Most effects of a large model are out of most draws.
  const sparse = draws.map((draw) => ({ draw, places: Int32Array.from(nonzeroIn(draw)) }))
  for (const { linear, offset } of locations) {
    const gap = linear.map((value, effect) => value - pooled.linear[effect])
    const centre = dot(gap, mean)
    const inclusionShift = new Float64Array(effects)
    const meanShift = new Float64Array(dimension)
    for (const { draw, places } of sparse) {
      let tilt = -centre
      for (let i = 0; i < places.length && places[i] < effects; i++) tilt += gap[places[i]] * draw[places[i]]
      tilt /= draws.length
      for (let i = 0; i < places.length && places[i] < dimension; i++) {
        meanShift[places[i]] += tilt * draw[places[i]]
        if (places[i] < effects) inclusionShift[places[i]] += tilt
      }
    }
    offset.forEach((value, row) => (meanShift[effects + row] += value - pooled.offset[row]))
    inclusionShift.forEach((shift, effect) => (inclusion[effect] += share * shift ** 2))
    meanShift.forEach((shift, at) => (means[at] += share * shift ** 2))
    modelSize += share * inclusionShift.reduce((total, shift) => total + shift) ** 2
  }
  for (let effect = 0; effect < effects; effect++) {
    let included = 0
    let square = 0
    let includedSquare = 0
    let cube = 0
    let rawSquare = 0
    for (const draw of draws) {
      const gap = draw[effect] - mean[effect]
      const isIn = Number(draw[effect] !== 0)
      included += isIn / draws.length
      square += gap ** 2 / draws.length
      includedSquare += (isIn * gap ** 2) / draws.length
      rawSquare += draw[effect] ** 2 / draws.length
      cube += gap ** 3 / draws.length
    }
    // The others follow an effect, so its variance while included shows less curvature than `precision`.
    const variance = rawSquare / included - (mean[effect] / included) ** 2
    const scale = 0.5 * curvatureError * Math.min(precision(effect), variance > 0 ? 1 / variance : Infinity)
    inclusion[effect] += (scale * (includedSquare - included * square)) ** 2
    means[effect] += (scale * cube) ** 2
  }
  return { inclusion: inclusion.map(Math.sqrt), mean: means.map(Math.sqrt), modelSize: Math.sqrt(modelSize) }
}

function nonzeroIn(draw: Float64Array): number[] {
  const places: number[] = []
  for (let at = 0; at < draw.length; at++) if (draw[at] !== 0) places.push(at)
  return places
}
