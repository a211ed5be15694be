import { dot, sum } from '../math/vectors'

/** Pearson's correlation over the rows that have both values. NaN if either is constant there. */
export function correlationOf(xs: Float64Array, ys: Float64Array): { r: number; count: number } {
  let [count, meanX, meanY, xx, yy, xy] = [0, 0, 0, 0, 0, 0]
  for (let row = 0; row < xs.length; row++) {
    const x = xs[row] - meanX
    const y = ys[row] - meanY
    if (Number.isNaN(x + y)) continue
    const weight = count / ++count
    meanX += x / count
    meanY += y / count
    xx += weight * x * x
    yy += weight * y * y
    xy += weight * x * y
  }
  return { r: xy / Math.sqrt(xx * yy), count }
}

/** Of columns without gaps, divided by n. */
export function covarianceOf(columns: Float64Array[]): number[][] {
  const centred = columns.map((column) => {
    const mean = sum(column) / column.length
    return column.map((value) => value - mean)
  })
  return centred.map((xs) => centred.map((ys) => dot(xs, ys) / xs.length))
}
