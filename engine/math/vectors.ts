export function dot(a: ArrayLike<number>, b: ArrayLike<number>, count = a.length): number {
  let total = 0
  for (let i = 0; i < count; i++) total += a[i] * b[i]
  return total
}

/** Of `count` numbers from two starts. It keeps four sums, as one would wait on its own additions. */
export function dotFrom(left: Float64Array, from: number, right: Float64Array, other: number, count: number): number {
  let a = 0
  let b = 0
  let c = 0
  let d = 0
  const end = from + count
  for (; from + 3 < end; from += 4, other += 4) {
    a += left[from] * right[other]
    b += left[from + 1] * right[other + 1]
    c += left[from + 2] * right[other + 2]
    d += left[from + 3] * right[other + 3]
  }
  for (; from < end; from++, other++) a += left[from] * right[other]
  return a + b + c + d
}

export function sum(values: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < values.length; i++) total += values[i]
  return total
}

/** target += factor × source */
export function addScaled(target: Float64Array, source: ArrayLike<number>, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i]
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value))
}

export function floorToPowerOfTwo(value: number): number {
  let power = 1
  while (power * 2 <= value) power *= 2
  return power
}

/** Linear interpolation between order statistics (R's type 7). */
export function quantile(sorted: ArrayLike<number>, probability: number): number {
  const rank = clamp(probability, 0, 1) * (sorted.length - 1)
  const below = Math.floor(rank)
  return sorted[below] + (rank - below) * (sorted[Math.ceil(rank)] - sorted[below])
}

export function meanVector(vectors: readonly Float64Array[]): Float64Array {
  const mean = new Float64Array(vectors[0].length)
  for (const vector of vectors) addScaled(mean, vector, 1 / vectors.length)
  return mean
}
