// The derivatives of one item's term in single precision.
import { real, setReal } from './rows'
import { COEFFICIENTS, powerOfTwo, writeCoefficients } from './single'

/** Sums move to double precision after this many bytes of a column, so that rounding cannot build up. */
const TILE: usize = 2048
/** For a tile: exp η and then the residual score; and η along the direction. */
const POWERS = memory.data(<i32>TILE, 16)
const SLOPES = memory.data(<i32>TILE, 16)
/** A vector for each of 32 categories: the sum of its probabilities. */
const SUMS = memory.data(16 * 32, 16)

export function sumMomentsSingle(
  terms: usize,
  count: i32,
  length: usize,
  lastMask: usize,
  thresholds: usize,
  highest: i32,
  shift: f64,
  own: usize,
  slopeTerms: usize,
  offsets: usize,
  out: usize,
): f64 {
  writeCoefficients(thresholds, highest, shift)
  for (let i = 0; i < highest + count; i++) setReal(out, i, 0)
  let variance: f64 = 0
  for (let start: usize = 0; start < length; start += TILE) {
    const bytes = min(TILE, length - start)
    combine(POWERS, terms, count, start, bytes, true)
    if (slopeTerms) combine(SLOPES, slopeTerms, count, start, bytes, false)
    // The mask lines up with the last 16 places of the column, which may lie beyond this tile.
    const masked = length - start - 64
    if (slopeTerms) variance += sumVariances(bytes, highest, offsets, masked, lastMask)
    sumProbabilities(bytes, highest, own + start, masked, lastMask)
    for (let u = 1; u <= highest; u++) {
      setReal(out, u - 1, real(out, u - 1) + sumLanes(v128.load(SUMS + 16 * u)))
      v128.store(SUMS + 16 * u, f32x4.splat(0))
    }
    for (let i = 0; i < count; i++) {
      setReal(
        out,
        highest + i,
        real(out, highest + i) + dotResiduals(<usize>load<u32>(terms + 8 * i, 4) + start, bytes),
      )
    }
  }
  return variance
}

function combine(out: usize, terms: usize, count: i32, start: usize, bytes: usize, asPower: bool): void {
  const end = terms + ((<usize>count) << 3)
  for (let at: usize = 0; at < bytes; at += 64) {
    let a = f32x4.splat(0)
    let b = a
    let c = a
    let d = a
    for (let term = terms, offset = start + at; term < end; term += 8) {
      const weight = v128.load32_splat(term)
      const column = <usize>load<u32>(term, 4) + offset
      a = f32x4.add(a, f32x4.mul(weight, v128.load(column)))
      b = f32x4.add(b, f32x4.mul(weight, v128.load(column, 16)))
      c = f32x4.add(c, f32x4.mul(weight, v128.load(column, 32)))
      d = f32x4.add(d, f32x4.mul(weight, v128.load(column, 48)))
    }
    if (asPower) {
      a = inline.always(powerOfTwo(a))
      b = inline.always(powerOfTwo(b))
      c = inline.always(powerOfTwo(c))
      d = inline.always(powerOfTwo(d))
    }
    v128.store(out + at, a)
    v128.store(out + at, b, 16)
    v128.store(out + at, c, 32)
    v128.store(out + at, d, 48)
  }
}

/** Adds to SUMS, and turns POWERS into each person's expected score less the observed one. */
function sumProbabilities(bytes: usize, highest: i32, own: usize, masked: usize, lastMask: usize): void {
  const end = (<usize>highest) << 2
  const middle = f32x4.splat(0.5 * <f32>highest)
  const one = f32x4.splat(1)
  for (let at: usize = 0; at < bytes; at += 32) {
    const xa = v128.load(POWERS + at)
    const xb = v128.load(POWERS + at, 16)
    // Horner's rule for the normaliser Z(x) and its derivative, since the expected score is x Z′ / Z.
    let za = v128.load32_splat(COEFFICIENTS + end)
    let zb = za
    let da = f32x4.splat(0)
    let db = da
    for (let u = end; u > 0;) {
      u -= 4
      const coefficient = v128.load32_splat(COEFFICIENTS + u)
      da = f32x4.add(f32x4.mul(da, xa), za)
      db = f32x4.add(f32x4.mul(db, xb), zb)
      za = f32x4.add(f32x4.mul(za, xa), coefficient)
      zb = f32x4.add(f32x4.mul(zb, xb), coefficient)
    }
    let a = f32x4.div(one, za)
    let b = f32x4.div(one, zb)
    v128.store(POWERS + at, f32x4.sub(f32x4.mul(f32x4.mul(da, xa), a), f32x4.add(v128.load(own + at), middle)))
    v128.store(POWERS + at, f32x4.sub(f32x4.mul(f32x4.mul(db, xb), b), f32x4.add(v128.load(own + at, 16), middle)), 16)
    if (at >= masked) {
      a = v128.and(a, v128.load(lastMask + at - masked))
      b = v128.and(b, v128.load(lastMask + at - masked, 16))
    }
    for (let u: usize = 4; u <= end; u += 4) {
      a = f32x4.mul(a, xa)
      b = f32x4.mul(b, xb)
      const both = f32x4.mul(f32x4.add(a, b), v128.load32_splat(COEFFICIENTS + u))
      v128.store(SUMS + 4 * u, f32x4.add(v128.load(SUMS + 4 * u), both))
    }
  }
}

/** Σ Var(offset_u + u slope), with offset_0 = 0. */
function sumVariances(bytes: usize, highest: i32, offsets: usize, masked: usize, lastMask: usize): f64 {
  const end = (<usize>highest) << 2
  const one = f32x4.splat(1)
  let total = f32x4.splat(0)
  for (let at: usize = 0; at < bytes; at += 16) {
    const x = v128.load(POWERS + at)
    const slope = v128.load(SLOPES + at)
    let power = one
    let normaliser = v128.load32_splat(COEFFICIENTS)
    let trend = f32x4.splat(0)
    let first = trend
    let second = trend
    for (let u: usize = 0; u < end; u += 4) {
      power = f32x4.mul(power, x)
      trend = f32x4.add(trend, slope)
      const weight = f32x4.mul(v128.load32_splat(COEFFICIENTS + u, 4), power)
      const score = f32x4.add(v128.load32_splat(offsets + u), trend)
      const weighted = f32x4.mul(weight, score)
      normaliser = f32x4.add(normaliser, weight)
      first = f32x4.add(first, weighted)
      second = f32x4.add(second, f32x4.mul(weighted, score))
    }
    let scale = f32x4.div(one, normaliser)
    if (at >= masked) scale = v128.and(scale, v128.load(lastMask + at - masked))
    first = f32x4.mul(first, scale)
    total = f32x4.add(total, f32x4.sub(f32x4.mul(second, scale), f32x4.mul(first, first)))
  }
  return sumLanes(total)
}

function dotResiduals(column: usize, bytes: usize): f64 {
  let a = f32x4.splat(0)
  let b = a
  let c = a
  let d = a
  for (let at = POWERS, end = POWERS + bytes; at < end; at += 64, column += 64) {
    a = f32x4.add(a, f32x4.mul(v128.load(at), v128.load(column)))
    b = f32x4.add(b, f32x4.mul(v128.load(at, 16), v128.load(column, 16)))
    c = f32x4.add(c, f32x4.mul(v128.load(at, 32), v128.load(column, 32)))
    d = f32x4.add(d, f32x4.mul(v128.load(at, 48), v128.load(column, 48)))
  }
  return sumLanes(f32x4.add(f32x4.add(a, b), f32x4.add(c, d)))
}

function sumLanes(x: v128): f64 {
  return (
    <f64>f32x4.extract_lane(x, 0) +
    f32x4.extract_lane(x, 1) +
    (<f64>f32x4.extract_lane(x, 2) + f32x4.extract_lane(x, 3))
  )
}
