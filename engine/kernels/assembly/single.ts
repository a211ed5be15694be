// A value of one item's term in single precision, four persons at a time and in one pass.
import { exponentiate } from './exp'
import { real, setReal } from './rows'

/** 2^f for |f| ≤ ½ to a relative error of 1e-7, highest coefficient first; then 1.5 × 2²³. */
const CONSTANTS = memory.data<f32>([
  0.00132647269, 0.009671512661, 0.055507337442, 0.240222420849, 0.693146977598, 1, 12582912,
])
const MANTISSA_BITS = memory.data<u32>([0x007fffff])
/** Room for the two exponentials, and the one coefficient, of each of 32 categories. */
const EXPONENTIALS = memory.data(8 * 64, 16)
export const COEFFICIENTS = memory.data(4 * 32, 16)

export function sumLogNormalisersSingle(
  terms: usize,
  count: i32,
  length: usize,
  lastMask: usize,
  persons: f64,
  thresholds: usize,
  highest: i32,
  shift: f64,
  powers: usize,
): f64 {
  // One pass of `exponentiate` serves the thresholds' prior too.
  for (let u = 1; u <= highest; u++) setReal(EXPONENTIALS, highest + u, max(-abs(real(thresholds, u - 1)), -700))
  const largest = writeCoefficients(thresholds, highest, shift)
  let product: f64 = 1
  for (let u = 1; u <= highest; u++) product *= 1 + real(EXPONENTIALS, highest + u)

  const end = terms + ((<usize>count) << 3)
  const leading = COEFFICIENTS + 4 * highest
  let mantissas = v128.load32_splat(CONSTANTS, 20)
  let exponents = i32x4.splat(0)
  for (let at: usize = 0; at < length; at += 64) {
    let xa = f32x4.splat(0)
    let xb = xa
    let xc = xa
    let xd = xa
    if (count < 0) {
      xa = v128.load(powers + at)
      xb = v128.load(powers + at, 16)
      xc = v128.load(powers + at, 32)
      xd = v128.load(powers + at, 48)
    } else {
      for (let term = terms; term < end; term += 8) {
        const weight = v128.load32_splat(term)
        const column = <usize>load<u32>(term, 4) + at
        xa = f32x4.add(xa, f32x4.mul(weight, v128.load(column)))
        xb = f32x4.add(xb, f32x4.mul(weight, v128.load(column, 16)))
        xc = f32x4.add(xc, f32x4.mul(weight, v128.load(column, 32)))
        xd = f32x4.add(xd, f32x4.mul(weight, v128.load(column, 48)))
      }
      v128.store(powers + at, (xa = inline.always(powerOfTwo(xa))))
      v128.store(powers + at, (xb = inline.always(powerOfTwo(xb))), 16)
      v128.store(powers + at, (xc = inline.always(powerOfTwo(xc))), 32)
      v128.store(powers + at, (xd = inline.always(powerOfTwo(xd))), 48)
    }
    let a = v128.load32_splat(leading)
    let b = a
    let c = a
    let d = a
    for (let term = leading; term > COEFFICIENTS;) {
      term -= 4
      const coefficient = v128.load32_splat(term)
      a = f32x4.add(f32x4.mul(a, xa), coefficient)
      b = f32x4.add(f32x4.mul(b, xb), coefficient)
      c = f32x4.add(f32x4.mul(c, xc), coefficient)
      d = f32x4.add(f32x4.mul(d, xd), coefficient)
    }
    const one = v128.load32_splat(CONSTANTS, 20)
    if (at + 64 === length) {
      a = v128.bitselect(a, one, v128.load(lastMask))
      b = v128.bitselect(b, one, v128.load(lastMask, 16))
      c = v128.bitselect(c, one, v128.load(lastMask, 32))
      d = v128.bitselect(d, one, v128.load(lastMask, 48))
    }
    // The product of two values and a mantissa is still a normal number, whose exponent is then moved to the sum.
    const bits = v128.load32_splat(MANTISSA_BITS)
    const ab = f32x4.mul(a, b)
    const all = f32x4.mul(f32x4.mul(f32x4.mul(c, d), v128.or(v128.and(ab, bits), one)), mantissas)
    exponents = i32x4.add(exponents, i32x4.add(i32x4.shr_u(ab, 23), i32x4.shr_u(all, 23)))
    mantissas = v128.or(v128.and(all, bits), one)
  }
  const exponent =
    i32x4.extract_lane(exponents, 0) +
    i32x4.extract_lane(exponents, 1) +
    i32x4.extract_lane(exponents, 2) +
    i32x4.extract_lane(exponents, 3) -
    127 * <i32>(length >> 3)
  product *= <f64>f32x4.extract_lane(mantissas, 0) * <f64>f32x4.extract_lane(mantissas, 1)
  product *= <f64>f32x4.extract_lane(mantissas, 2) * <f64>f32x4.extract_lane(mantissas, 3)
  return Math.log(product) + <f64>exponent * Math.LN2 + persons * largest
}

/** Writes exp(μ_u + u shift) over the largest of them, whose logarithm it returns. */
export function writeCoefficients(thresholds: usize, highest: i32, shift: f64): f64 {
  let largest: f64 = 0
  for (let u = 1; u <= highest; u++) {
    const logit = real(thresholds, u - 1) + <f64>u * shift
    largest = select(logit, largest, logit > largest)
    setReal(EXPONENTIALS, u, logit)
  }
  setReal(EXPONENTIALS, 0, 0)
  for (let u = 0; u <= highest; u++) setReal(EXPONENTIALS, u, max(real(EXPONENTIALS, u) - largest, -700))
  exponentiate(EXPONENTIALS, 8 * (2 * highest + 1))
  for (let u = 0; u <= highest; u++) store<f32>(COEFFICIENTS + 4 * u, <f32>real(EXPONENTIALS, u))
  return largest
}

/** As `exponentiate` does it. Inlined, the steps of four calls overlap. */
export function powerOfTwo(x: v128): v128 {
  const rounder = v128.load32_splat(CONSTANTS, 24)
  const k = f32x4.add(x, rounder)
  const f = f32x4.sub(x, f32x4.sub(k, rounder))
  const square = f32x4.mul(f, f)
  const high = f32x4.add(f32x4.mul(v128.load32_splat(CONSTANTS), f), v128.load32_splat(CONSTANTS, 4))
  const middle = f32x4.add(f32x4.mul(v128.load32_splat(CONSTANTS, 8), f), v128.load32_splat(CONSTANTS, 12))
  const low = f32x4.add(f32x4.mul(v128.load32_splat(CONSTANTS, 16), f), v128.load32_splat(CONSTANTS, 20))
  const power = f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(high, square), middle), square), low)
  return i32x4.add(power, i32x4.shl(k, 23))
}
