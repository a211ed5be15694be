// The network's loops over persons, two at a time.
// A column is `length` bytes of f64, a multiple of 64; the columns of a table follow each other without a gap.

/** A product of this many mantissas per lane, each below 2, cannot overflow. */
const BYTES_PER_LOG: usize = 400 * 32

export function combineColumns(out: usize, length: usize, start: f64, terms: usize, count: i32): void {
  const end = terms + ((<usize>count) << 4)
  for (let at: usize = 0; at < length; at += 64) {
    let a = f64x2.splat(start)
    let b = a
    let c = a
    let d = a
    for (let term = terms; term < end; term += 16) {
      const weight = v128.load64_splat(term)
      const column = <usize>load<u32>(term, 8) + at
      a = f64x2.add(a, f64x2.mul(weight, v128.load(column)))
      b = f64x2.add(b, f64x2.mul(weight, v128.load(column, 16)))
      c = f64x2.add(c, f64x2.mul(weight, v128.load(column, 32)))
      d = f64x2.add(d, f64x2.mul(weight, v128.load(column, 48)))
    }
    v128.store(out + at, a)
    v128.store(out + at, b, 16)
    v128.store(out + at, c, 32)
    v128.store(out + at, d, 48)
  }
}

export function sumLogPolynomial(column: usize, length: usize, coefficients: usize, count: i32): f64 {
  const mantissaBits = i64x2.splat(0x000fffffffffffff)
  const one = f64x2.splat(1)
  const leading = coefficients + ((<usize>(count - 1)) << 3)
  const end = column + length
  let total: f64 = 0
  for (let at = column; at < end;) {
    const stop = min(end, at + BYTES_PER_LOG)
    const persons = <i64>((stop - at) >> 3)
    let mantissas = one
    let exponents = i64x2.splat(0)
    for (; at < stop; at += 64) {
      const xa = v128.load(at)
      const xb = v128.load(at, 16)
      const xc = v128.load(at, 32)
      const xd = v128.load(at, 48)
      let a = v128.load64_splat(leading)
      let b = a
      let c = a
      let d = a
      for (let term = leading; term > coefficients;) {
        term -= 8
        const coefficient = v128.load64_splat(term)
        a = f64x2.add(f64x2.mul(a, xa), coefficient)
        b = f64x2.add(f64x2.mul(b, xb), coefficient)
        c = f64x2.add(f64x2.mul(c, xc), coefficient)
        d = f64x2.add(f64x2.mul(d, xd), coefficient)
      }
      // Each value lies within exp(±310), so the product of two is still a normal number.
      const ab = f64x2.mul(a, b)
      const cd = f64x2.mul(c, d)
      exponents = i64x2.add(exponents, i64x2.add(i64x2.shr_u(ab, 52), i64x2.shr_u(cd, 52)))
      const product = f64x2.mul(v128.or(v128.and(ab, mantissaBits), one), v128.or(v128.and(cd, mantissaBits), one))
      mantissas = f64x2.mul(mantissas, product)
    }
    const exponent = i64x2.extract_lane(exponents, 0) + i64x2.extract_lane(exponents, 1) - (persons >> 1) * 1023
    total += Math.log(f64x2.extract_lane(mantissas, 0) * f64x2.extract_lane(mantissas, 1)) + <f64>exponent * Math.LN2
  }
  return total
}

export function categoryProbabilities(
  table: usize,
  column: usize,
  length: usize,
  coefficients: usize,
  count: i32,
): void {
  const one = f64x2.splat(1)
  const end = coefficients + ((<usize>count) << 3)
  for (let at: usize = 0; at < length; at += 16) {
    const x = v128.load(column + at)
    let power = one
    let normaliser = f64x2.splat(0)
    let cell = table + at
    for (let term = coefficients; term < end; term += 8, cell += length) {
      const weight = f64x2.mul(v128.load64_splat(term), power)
      v128.store(cell, weight)
      normaliser = f64x2.add(normaliser, weight)
      power = f64x2.mul(power, x)
    }
    const scale = f64x2.div(one, normaliser)
    for (let back = table + at; back < cell; back += length) v128.store(back, f64x2.mul(v128.load(back), scale))
  }
}

export function sumVariances(table: usize, slopes: usize, mask: usize, length: usize, offsets: usize, count: i32): f64 {
  const end = offsets + ((<usize>count) << 3)
  let total = f64x2.splat(0)
  for (let at: usize = 0; at < length; at += 16) {
    const slope = v128.load(slopes + at)
    let trend = f64x2.splat(0)
    let first = trend
    let second = trend
    for (let term = offsets, cell = table + at; term < end; term += 8, cell += length) {
      const score = f64x2.add(v128.load64_splat(term), trend)
      const weighted = f64x2.mul(v128.load(cell), score)
      first = f64x2.add(first, weighted)
      second = f64x2.add(second, f64x2.mul(weighted, score))
      trend = f64x2.add(trend, slope)
    }
    total = f64x2.add(total, f64x2.mul(v128.load(mask + at), f64x2.sub(second, f64x2.mul(first, first))))
  }
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1)
}

export function multiplyShifted(out: usize, left: usize, right: usize, length: usize, shift: f64): void {
  const by = f64x2.splat(shift)
  for (let at: usize = 0; at < length; at += 16) {
    v128.store(out + at, f64x2.mul(v128.load(left + at), f64x2.sub(v128.load(right + at), by)))
  }
}

export function dot(left: usize, right: usize, length: usize): f64 {
  let a = f64x2.splat(0)
  let b = a
  let c = a
  let d = a
  for (const end = left + length; left < end; left += 64, right += 64) {
    a = f64x2.add(a, f64x2.mul(v128.load(left), v128.load(right)))
    b = f64x2.add(b, f64x2.mul(v128.load(left, 16), v128.load(right, 16)))
    c = f64x2.add(c, f64x2.mul(v128.load(left, 32), v128.load(right, 32)))
    d = f64x2.add(d, f64x2.mul(v128.load(left, 48), v128.load(right, 48)))
  }
  const total = f64x2.add(f64x2.add(a, b), f64x2.add(c, d))
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1)
}

export function dotColumns(out: usize, left: usize, columns: usize, length: usize, count: i32): void {
  for (; count > 0; count -= 4, columns += 4 * length, out += 32) dotFour(out, left, columns, length, length)
}

/** The dot products of `left` with four vectors that start `stride` bytes apart. */
export function dotFour(out: usize, left: usize, vectors: usize, stride: usize, length: usize): void {
  let a = f64x2.splat(0)
  let b = a
  let c = a
  let d = a
  for (let at: usize = 0, from = vectors; at < length; at += 16, from += 16) {
    const own = v128.load(left + at)
    a = f64x2.add(a, f64x2.mul(own, v128.load(from)))
    b = f64x2.add(b, f64x2.mul(own, v128.load(from + stride)))
    c = f64x2.add(c, f64x2.mul(own, v128.load(from + 2 * stride)))
    d = f64x2.add(d, f64x2.mul(own, v128.load(from + 3 * stride)))
  }
  v128.store(out, f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3)))
  v128.store(out, f64x2.add(v128.shuffle<f64>(c, d, 0, 2), v128.shuffle<f64>(c, d, 1, 3)), 16)
}
