/**
 * exp of both lanes, for |x| ≤ 700, to a relative error of 2e-13.
 * x = k ln 2 + r with |r| ≤ ½ ln 2; exp r is its Taylor polynomial of degree 11, and k goes into the exponent bits.
 */
export function exp2Lanes(x: v128): v128 {
  // Adding 1.5 × 2⁵² rounds to an integer, and leaves that integer in the low bits.
  const rounder = f64x2.splat(6755399441055744.0)
  const shifted = f64x2.add(f64x2.mul(x, f64x2.splat(1.4426950408889634)), rounder)
  const r = f64x2.sub(x, f64x2.mul(f64x2.sub(shifted, rounder), f64x2.splat(0.6931471805599453)))
  // Estrin's scheme: short chains of dependent operations.
  const r2 = f64x2.mul(r, r)
  const r4 = f64x2.mul(r2, r2)
  const low = f64x2.add(f64x2.add(f64x2.splat(1), r), f64x2.mul(r2, line(r, 1.0 / 2, 1.0 / 6)))
  const middle = f64x2.add(line(r, 1.0 / 24, 1.0 / 120), f64x2.mul(r2, line(r, 1.0 / 720, 1.0 / 5040)))
  const high = f64x2.add(line(r, 1.0 / 40320, 1.0 / 362880), f64x2.mul(r2, line(r, 1.0 / 3628800, 1.0 / 39916800)))
  const polynomial = f64x2.add(low, f64x2.mul(r4, f64x2.add(middle, f64x2.mul(r4, high))))
  return i64x2.add(polynomial, i64x2.shl(shifted, 52))
}

function line(x: v128, intercept: f64, slope: f64): v128 {
  return f64x2.add(f64x2.splat(intercept), f64x2.mul(x, f64x2.splat(slope)))
}
