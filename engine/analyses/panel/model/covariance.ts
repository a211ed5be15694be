const LKJ_SHAPE = 2
/**
 * A standard deviation is KNEE × log(1 + exp(u / KNEE)): nearly u itself above this, and exponential below. On the log
 * scale, one that may be zero would have a tail many times longer than its bulk, which no Gaussian follows.
 */
const KNEE = 0.08

/**
 * A covariance matrix from unconstrained parameters: one for each standard deviation, then the inverse hyperbolic
 * tangents of its canonical partial correlations, by rows. Under an LKJ prior those are independent Beta variables
 * (Lewandowski, Kurowicka and Joe 2009). The standard deviations are HalfNormal(0, 1).
 */
export class Covariance {
  /** The Cholesky factor C. */
  private readonly factor = new Float64Array(this.size * this.size)
  /** Below the diagonal, each partial correlation z and the derivative of its entry of C; on it, the sd and its derivative. */
  private readonly partials = new Float64Array(this.size * this.size)
  private readonly slopes = new Float64Array(this.size * this.size)
  private readonly sechs = new Float64Array(this.size)

  constructor(
    private readonly size: number,
    private readonly start: number,
    readonly matrix: Float64Array = new Float64Array(size * size),
  ) {}

  /** Reads the matrix from a position. Returns minus the log prior of its parameters, Jacobian included. */
  read(position: Float64Array): number {
    const { size, start, matrix, factor, partials, slopes, sechs } = this
    let potential = 0
    let at = start + size
    // Logarithms would be most of the work, so each is of a column's product.
    let sdSlopes = 1
    sechs.fill(1)
    for (let row = 0, own = 0; row < size; row++, own += size) {
      const bent = position[start + row] / KNEE
      const small = Math.exp(-Math.abs(bent))
      let length = (partials[own + row] = KNEE * (Math.max(0, bent) + Math.log1p(small)))
      sdSlopes *= slopes[own + row] = (bent > 0 ? 1 : small) / (1 + small)
      potential += 0.5 * length * length
      for (let column = 0; column < row; column++, at++) {
        const grown = Math.exp(position[at])
        const below = 2 / (grown * grown + 1)
        const sech = grown * below
        const partial = (partials[own + column] = 1 - below)
        factor[own + column] = length * partial
        slopes[own + column] = length * sech * sech
        length *= sech
        sechs[column] *= sech
      }
      factor[own + row] = length
      for (let column = 0, other = 0; column <= row; column++, other += size) {
        let entry = 0
        for (let i = 0; i <= column; i++) entry += factor[own + i] * factor[other + i]
        matrix[own + column] = matrix[other + row] = entry
      }
    }
    for (let column = 0; column < size - 1; column++) potential -= 2 * this.betaShape(column) * Math.log(sechs[column])
    return potential - Math.log(sdSlopes)
  }

  /** After `read`: writes the gradient of its prior plus that of a function whose derivative by the matrix is given. */
  writeGradient(byMatrix: Float64Array, out: Float64Array): void {
    const { size, start, factor, partials, slopes } = this
    for (let row = 0, own = 0; row < size; row++, own += size) {
      // Every later entry of the row shrinks as a partial correlation grows, and all grow with the sd.
      let later = 0
      for (let column = row; column >= 0; column--) {
        let byFactor = 0
        for (let i = column; i < size; i++) byFactor += 2 * byMatrix[own + i] * factor[i * size + column]
        if (column < row) {
          out[start + size + (row * (row - 1)) / 2 + column] =
            byFactor * slopes[own + column] + partials[own + column] * (2 * this.betaShape(column) - later)
        }
        later += byFactor * factor[own + column]
      }
      const sd = partials[own + row]
      out[start + row] = (later / sd + sd) * slopes[own + row] - (1 - slopes[own + row]) / KNEE
    }
  }

  private betaShape(column: number): number {
    return LKJ_SHAPE + (this.size - 2 - column) / 2
  }
}
