/** The polynomial's coefficients, highest first. They lie below `RESERVED_BYTES` of ../kernel.ts. */
const POWER_OF_TWO = memory.data<f64>([
  1.3255217476692535e-6, 1.5310079376437468e-5, 0.00015403455891209341, 0.0013333450568183743, 0.00961812915933003,
  0.05550410941205594, 0.2402265069581353, 0.6931471805459336, 1.0,
])

/**
 * column ← exp column, for |x| ≤ 700, to a relative error of 2e-12. With x / ln 2 = k + f and |f| ≤ ½, 2^f is the
 * polynomial that matches it at nine Chebyshev nodes, and k goes into the exponent bits.
 * Four vectors go through each step together: one alone would wait on its own results.
 */
export function exponentiate(column: usize, length: usize): void {
  for (let at = column, end = column + length; at < end; at += 64) {
    const log2e = f64x2.splat(Math.LOG2E)
    let fa = f64x2.mul(v128.load(at), log2e)
    let fb = f64x2.mul(v128.load(at, 16), log2e)
    let fc = f64x2.mul(v128.load(at, 32), log2e)
    let fd = f64x2.mul(v128.load(at, 48), log2e)
    // Adding 1.5 × 2⁵² rounds to an integer, and leaves that integer in the low bits.
    const rounder = f64x2.splat(6755399441055744.0)
    const ka = f64x2.add(fa, rounder)
    const kb = f64x2.add(fb, rounder)
    const kc = f64x2.add(fc, rounder)
    const kd = f64x2.add(fd, rounder)
    fa = f64x2.sub(fa, f64x2.sub(ka, rounder))
    fb = f64x2.sub(fb, f64x2.sub(kb, rounder))
    fc = f64x2.sub(fc, f64x2.sub(kc, rounder))
    fd = f64x2.sub(fd, f64x2.sub(kd, rounder))
    let a = v128.load64_splat(POWER_OF_TWO)
    let b = a
    let c = a
    let d = a
    for (let term: usize = 8; term < 72; term += 8) {
      const coefficient = v128.load64_splat(POWER_OF_TWO + term)
      a = f64x2.add(f64x2.mul(a, fa), coefficient)
      b = f64x2.add(f64x2.mul(b, fb), coefficient)
      c = f64x2.add(f64x2.mul(c, fc), coefficient)
      d = f64x2.add(f64x2.mul(d, fd), coefficient)
    }
    v128.store(at, i64x2.add(a, i64x2.shl(ka, 52)))
    v128.store(at, i64x2.add(b, i64x2.shl(kb, 52)), 16)
    v128.store(at, i64x2.add(c, i64x2.shl(kc, 52)), 32)
    v128.store(at, i64x2.add(d, i64x2.shl(kd, 52)), 48)
  }
}
