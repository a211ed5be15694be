// Node.js and Chromium differ in the last bit of Math.sin and Math.cos, and a chain makes that a different path. These
// series give the same bits everywhere, so that the app and the command agree. They serve angles up to a quarter turn.

const TERMS = 11

/** Σ (−x²)^k / (2k + first)!, by Horner's rule. */
function series(first: 0 | 1): (square: number) => number {
  const coefficients = Float64Array.of(1, ...new Array<number>(TERMS).fill(0))
  for (let k = 1; k <= TERMS; k++) coefficients[k] = -coefficients[k - 1] / ((2 * k + first - 1) * (2 * k + first))
  return (square) => {
    let total = 0
    for (let k = TERMS; k >= 0; k--) total = total * square + coefficients[k]
    return total
  }
}

const even = series(0)
const odd = series(1)

export function sineOf(angle: number): number {
  return angle * odd(angle * angle)
}

export function cosineOf(angle: number): number {
  return even(angle * angle)
}
