// The exact pseudo-posterior of a network of three items. Given the edges, the items' thresholds integrate separately.
import { thresholdPotential } from './plain-omrf'

const grid = (from, to, step) => Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step)
const EDGES_OF = [
  [0, 1],
  [0, 2],
  [1, 2],
]

/** One column per item, from `[scores, count]` pairs. */
export function columnsOf(patterns) {
  const rows = patterns.flatMap(([scores, count]) => new Array(count).fill(scores))
  return [0, 1, 2].map((item) => Uint8Array.from(rows, (row) => row[item]))
}

/** An item's integral over its thresholds, and their first two moments, at weights a and b to the other items. */
function integrateThresholds(patterns, item, categories, a, b, step) {
  const cells = patterns.map(([scores, count]) => {
    const [first, second] = scores.filter((_, other) => other !== item)
    return { answer: scores[item], rest: a * first + b * second, count }
  })
  const reach = Math.abs(a) + Math.abs(b)
  const axis = categories === 2 ? grid(-14 - reach, 14 + reach, step) : grid(-14, 6, step)
  const points = categories === 2 ? axis.map((mu) => [mu]) : axis.flatMap((mu) => axis.map((nu) => [mu, nu]))
  const sums = { mass: 0, mean: points[0].map(() => 0), square: points[0].map(() => 0) }
  for (const thresholds of points) {
    let log = -thresholds.reduce((total, mu) => total + thresholdPotential(mu), 0)
    for (const { answer, rest, count } of cells) {
      let normaliser = 1
      for (let u = 1; u < categories; u++) normaliser += Math.exp(thresholds[u - 1] + u * rest)
      log += count * ((answer > 0 ? thresholds[answer - 1] + answer * rest : 0) - Math.log(normaliser))
    }
    const mass = Math.exp(log)
    sums.mass += mass
    thresholds.forEach((mu, u) => {
      sums.mean[u] += mass * mu
      sums.square[u] += mass * mu * mu
    })
  }
  return sums
}

/** `nodes` are the slab's quadrature nodes and masses. The inclusion prior is Bernoulli(0.5). */
export function exactNetwork(patterns, categoryCounts, nodes, step = 0.25) {
  const points = [{ weight: 0, mass: 1, included: 0 }, ...nodes.map((node) => ({ ...node, included: 1 }))]
  const tables = categoryCounts.map((categories, item) =>
    points.map((a) => points.map((b) => integrateThresholds(patterns, item, categories, a.weight, b.weight, step))),
  )
  const dimension = categoryCounts.reduce((total, count) => total + count - 1, 3)
  const [inclusion, mean, square] = [3, dimension, dimension].map((length) => new Array(length).fill(0))
  let total = 0
  for (let index = 0; index < points.length ** 3; index++) {
    const at = [0, 1, 2].map((edge) => Math.floor(index / points.length ** edge) % points.length)
    const items = EDGES_OF.map(([a, b], item) => tables[item][at[a]][at[b]])
    const mass = [...at.map((i) => points[i]), ...items].reduce((product, factor) => product * factor.mass, 1)
    if (mass === 0) continue
    total += mass
    at.forEach((i, edge) => {
      inclusion[edge] += mass * points[i].included
      mean[edge] += mass * points[i].weight
      square[edge] += mass * points[i].weight ** 2
    })
    let next = 3
    for (const item of items) {
      item.mean.forEach((sum, u) => {
        mean[next] += (mass * sum) / item.mass
        square[next++] += (mass * item.square[u]) / item.mass
      })
    }
  }
  return {
    inclusion: inclusion.map((sum) => sum / total),
    mean: mean.map((sum) => sum / total),
    sd: square.map((sum, at) => Math.sqrt(sum / total - (mean[at] / total) ** 2)),
  }
}

export function evenNodes(density, reach, step) {
  return grid(-reach, reach, step).map((weight) => ({ weight, mass: density(weight) * step }))
}

/** Equal masses under Cauchy(0, 1), which reach its tails. */
export function cauchyNodes(count) {
  return Array.from({ length: count }, (_, i) => ({
    weight: Math.tan(Math.PI * ((i + 0.5) / count - 0.5)),
    mass: 1 / count,
  }))
}
