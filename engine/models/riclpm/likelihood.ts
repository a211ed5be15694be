import { factorise, invertFactorised, multiplyVector, sandwich, solveLower } from '../../math/dense'
import { dot } from '../../math/vectors'
import type { PanelStatistics, Pattern } from './patterns'

/** A pattern, with what the last value left for the gradient. */
interface Conditioned extends Pattern {
  /** W_g = (K_mm)⁻¹: the covariance of the missing values, given the observed ones. */
  covariance: Float64Array
  /** For each row r, e = W_g K_mo r: minus the expectation of its missing part. */
  fills: Float64Array[]
}

/**
 * The full-information likelihood of a multivariate normal sample, with its means integrated out under a flat prior.
 * For K = Σ⁻¹, W = Σ_g n_g W_g, V = NΣ − W and c = Σ_g √n_g e_g1, minus twice its logarithm is
 *
 *   (N − 2) log|Σ| + tr(K Σ y y′) + Σ_g [n_g log|K_mm| − Σ_r e′K_mo r] + log|V| − c′V⁻¹c.
 *
 * So one inverse serves all patterns g, and each adds work for its missing columns m alone.
 */
export class NormalLikelihood {
  /** Rough multiplications in a value. */
  readonly work: number
  private readonly patterns: Conditioned[]
  /** K */
  private readonly precision: Float64Array
  /** V, and then its factor. */
  private readonly information: Float64Array
  /** c */
  private readonly shift: Float64Array
  private readonly scratch: [Float64Array, Float64Array]
  private readonly vectors: [Float64Array, Float64Array]

  constructor(
    private readonly statistics: PanelStatistics,
    private readonly size: number,
  ) {
    const square = (): Float64Array => new Float64Array(size * size)
    this.patterns = statistics.incomplete.map((pattern) => ({
      ...pattern,
      covariance: new Float64Array(pattern.missing.length ** 2),
      fills: pattern.rows.map(() => new Float64Array(pattern.missing.length)),
    }))
    this.precision = square()
    this.information = square()
    this.shift = new Float64Array(size)
    this.scratch = [square(), square()]
    this.vectors = [new Float64Array(size), new Float64Array(size)]
    this.work = this.patterns.reduce(
      (work, { missing: { length: m }, rows }) => work + 100 + m ** 3 / 2 + (rows.length + 2) * m * size,
      0.7 * size ** 3,
    )
  }

  /** Minus the log likelihood, or NaN if the covariance is singular to working precision. */
  value(covariance: Float64Array): number {
    const { size, precision, information, shift, patterns } = this
    const { persons, crossProducts } = this.statistics
    precision.set(covariance)
    const logDeterminant = factorise(precision, size)
    invertFactorised(precision, size)
    let twice = (persons - 2) * logDeterminant + dot(precision, crossProducts)
    if (patterns.length === 0) return (twice + logDeterminant + size * Math.log(persons)) / 2

    for (let at = 0; at < information.length; at++) information[at] = persons * covariance[at]
    shift.fill(0)
    for (const pattern of patterns) twice += this.condition(pattern)
    twice += factorise(information, size)
    const [whitened] = this.vectors
    whitened.set(shift)
    solveLower(information, size, whitened)
    return (twice - dot(whitened, whitened)) / 2
  }

  /** After `value`: its derivative by the covariance, which is NΓ + (N − 2) K / 2 − K G K for G that by K. */
  writeDerivative(out: Float64Array): void {
    const { size, precision, information, patterns } = this
    const { persons, crossProducts } = this.statistics
    const [scratch] = this.scratch
    if (patterns.length === 0) {
      sandwich(precision, crossProducts, size, scratch, out)
      for (let at = 0; at < out.length; at++) out[at] = ((persons - 1) * precision[at] - out[at]) / 2
      return
    }
    // 2Γ = V⁻¹ + h h′ is twice the derivative by V, with h = V⁻¹c.
    const [solved] = this.vectors
    invertFactorised(information, size)
    multiplyVector(information, size, size, this.shift, solved)
    for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) information[i * size + j] += solved[i] * solved[j]
    out.set(crossProducts)
    for (const pattern of patterns) this.addPatternDerivative(pattern, solved, out)
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) out[i * size + j] = out[j * size + i] = (out[i * size + j] + out[j * size + i]) / 2
    }
    sandwich(precision, out, size, scratch, out)
    for (let at = 0; at < out.length; at++) {
      out[at] = (persons * information[at] + (persons - 2) * precision[at] - out[at]) / 2
    }
  }

  /** Takes the pattern's part from V, adds it to c, and returns its summand. */
  private condition({ count, observed, missing, rows, covariance, fills }: Conditioned): number {
    const { size, precision, information, shift } = this
    const [coupling] = this.scratch
    const [, pull] = this.vectors
    const m = missing.length
    const o = observed.length
    for (let i = 0; i < m; i++) {
      const own = missing[i] * size
      for (let j = 0; j <= i; j++) covariance[i * m + j] = precision[own + missing[j]]
      for (let j = 0; j < o; j++) coupling[i * o + j] = precision[own + observed[j]]
    }
    let twice = count * factorise(covariance, m)
    invertFactorised(covariance, m)
    for (let row = 0; row < rows.length; row++) {
      multiplyVector(coupling, m, o, rows[row], pull)
      multiplyVector(covariance, m, m, pull, fills[row])
      twice -= dot(fills[row], pull)
    }
    const root = Math.sqrt(count)
    for (let i = 0; i < m; i++) {
      shift[missing[i]] += root * fills[0][i]
      for (let j = 0; j <= i; j++) information[missing[i] * size + missing[j]] -= count * covariance[i * m + j]
    }
    return twice
  }

  /** Adds the pattern's part of 2G, in the rows of its missing columns. The caller makes the sum symmetric. */
  private addPatternDerivative(pattern: Conditioned, solved: Float64Array, out: Float64Array): void {
    const { count, observed, missing, rows, covariance, fills } = pattern
    const { size, information } = this
    const [scratch, block] = this.scratch
    const [, sums] = this.vectors
    const m = missing.length
    const o = observed.length
    for (let i = 0; i < m; i++)
      for (let j = 0; j < m; j++) block[i * m + j] = information[missing[i] * size + missing[j]]
    sandwich(covariance, block, m, scratch, block)
    const root = Math.sqrt(count)
    for (let i = 0; i < m; i++) {
      // The row's entries for the missing columns come first in `sums`, then those for the observed ones.
      let mean = 0
      for (let j = 0; j < m; j++) mean += root * covariance[i * m + j] * solved[missing[j]]
      for (let j = 0; j < m; j++) sums[j] = count * (covariance[i * m + j] + block[i * m + j]) + 2 * mean * fills[0][j]
      for (let j = 0; j < o; j++) sums[m + j] = -2 * mean * rows[0][j]
      for (let row = 0; row < rows.length; row++) {
        const fill = fills[row]
        const values = rows[row]
        const weight = fill[i]
        for (let j = 0; j < m; j++) sums[j] += weight * fill[j]
        for (let j = 0; j < o; j++) sums[m + j] -= 2 * weight * values[j]
      }
      const own = missing[i] * size
      for (let j = 0; j < m; j++) out[own + missing[j]] += sums[j]
      for (let j = 0; j < o; j++) out[own + observed[j]] += sums[m + j]
    }
  }
}
