// The OMRF's potential written straight from its definition, one person at a time. It shares no code with the engine.

export const logSumExp = (values) => {
  const largest = Math.max(...values)
  return largest + Math.log(values.reduce((total, value) => total + Math.exp(value - largest), 0))
}

export const thresholdPotential = (threshold) => logSumExp([0, threshold]) - threshold / 2

export function plainOmrf(scores, categoryCounts, position) {
  const items = scores.length
  const edgeOf = (a, b) => (a > b ? edgeOf(b, a) : a * items - (a * (a + 1)) / 2 + b - a - 1)
  const dimension = position.length
  const gradient = new Array(dimension).fill(0)
  const hessian = gradient.map(() => new Array(dimension).fill(0))
  let value = 0
  let start = (items * (items - 1)) / 2
  categoryCounts.forEach((categories, item) => {
    const others = scores.map((_, other) => other).filter((other) => other !== item)
    const thresholds = Array.from({ length: categories - 1 }, (_, u) => start + u)
    const coordinates = [...thresholds, ...others.map((other) => edgeOf(item, other))]
    start += categories - 1
    scores[item].forEach((answer, person) => {
      const features = Array.from({ length: categories }, (_, u) => [
        ...thresholds.map((_, v) => (u === v + 1 ? 1 : 0)),
        ...others.map((other) => u * scores[other][person]),
      ])
      const logits = features.map((row) => row.reduce((total, x, i) => total + x * position[coordinates[i]], 0))
      const logNormaliser = logSumExp(logits)
      const expectation = (of) =>
        features.reduce((total, row, u) => total + Math.exp(logits[u] - logNormaliser) * of(row), 0)
      const means = coordinates.map((_, i) => expectation((row) => row[i]))
      value += logNormaliser - logits[answer]
      coordinates.forEach((a, i) => {
        gradient[a] += means[i] - features[answer][i]
        coordinates.forEach(
          (b, j) => (hessian[a][b] += expectation((row) => (row[i] - means[i]) * (row[j] - means[j]))),
        )
      })
    })
    for (const at of thresholds) {
      const share = 1 / (1 + Math.exp(-position[at]))
      value += thresholdPotential(position[at])
      gradient[at] += share - 0.5
      hessian[at][at] += share * (1 - share)
    }
  })
  return { value, gradient, hessian }
}
