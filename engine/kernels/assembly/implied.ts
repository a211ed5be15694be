// A panel's implied covariance and its derivatives. analyses/panel/model/implied.ts has the formulas. No row is padded.
import { mirror } from './matrix'
import { real, setReal } from './rows'

let p: i32 = 0
let size: i32 = 0
/** The bytes in a row of a matrix of all waves, and of one wave. */
let long: usize = 0
let short: usize = 0
/** From one transition's B, or Σ_ε, to the next one's. It is 0 if they share one. */
let lagStep: usize = 0
let shockStep: usize = 0

export function bindImplied(variables: i32, waves: i32, lagSets: i32, innovationSets: i32): void {
  p = variables
  size = variables * waves
  long = 8 * size
  short = 8 * p
  lagStep = lagSets > 1 ? short * p : 0
  shockStep = innovationSets > 1 ? short * p : 0
}

export function buildImplied(
  lags: usize,
  between: usize,
  firstWave: usize,
  innovation: usize,
  within: usize,
  total: usize,
): void {
  for (let i = 0; i < p; i++) memory.copy(within + long * i, firstWave + short * i, short)
  for (let wave = p; wave < size; wave += p, lags += lagStep, innovation += shockStep) {
    const rows = within + long * wave
    // Cov(z_t, z_s) = B Cov(z_(t−1), z_s) for s < t, and Var z_t = B Cov(z_(t−1), z_t) + Σ_ε.
    for (let i = 0; i < p; i++) {
      combine(rows + long * i, 0, lags + short * i, 8, rows - long * p, long, p, 8 * wave)
      for (let k = wave - p; k < wave; k++) setReal(within + long * k, wave + i, real(rows + long * i, k))
    }
    for (let i = 0, block = rows + 8 * wave; i < p; i++) {
      combine(block + long * i, innovation + short * i, lags + short * i, 8, block - long * p, long, p, short)
    }
    mirror(rows + 8 * wave, long, p)
  }
  mirror(within, long, size)
  for (let row = 0, at: usize = 0; row < size; row++) {
    for (let wave = 0, own = between + short * (row % p); wave < size; wave += p, at += short) {
      addTwo(total + at, within + at, own, short)
    }
  }
}

/** The derivatives must be zero before. `spare` is two rows of one wave. */
export function differentiateImplied(
  lags: usize,
  within: usize,
  byTotal: usize,
  byLags: usize,
  byBetween: usize,
  byFirstWave: usize,
  byInnovation: usize,
  spare: usize,
): void {
  for (let row = 0, at = byTotal; row < size; row++) {
    for (let wave = 0, own = byBetween + short * (row % p); wave < size; wave += p, at += short)
      addTwo(own, own, at, short)
  }
  for (let wave = size - p, t = size / p - 1; wave >= 0; wave -= p, t--) {
    const rows = byTotal + long * wave
    for (let i = 0, own = rows; i < p && wave + p < size; i++, own += long) {
      combine(own, own, lags + lagStep * t + 8 * i, short, rows + long * p, long, p, long)
    }
    for (let i = 0, own = rows; i < p; i++, own += long) {
      if (t > 0) {
        const out = byLags + lagStep * (t - 1) + short * i
        combine(spare, 0, own, 8, within + 8 * (wave - p), long, size, short)
        addTwo(out, out, spare, short)
        addTwo(out, out, spare, short)
      }
      // The wave's block of (row × F), which is Σ_s row_s B_s ⋯ B_(t + 1), by Horner's rule.
      let sum = own + long - short
      for (let s = size / p - 2; s >= t; s--) {
        const next = spare + short * (s & 1)
        combine(next, own + short * s, sum, 8, lags + lagStep * s, short, p, short)
        sum = next
      }
      const out = (t === 0 ? byFirstWave : byInnovation + shockStep * (t - 1)) + short * i
      addTwo(out, out, sum, short)
    }
  }
}

/** out = base + Σ_k weight_k row_k, over so many bytes. The weights lie `apart`, and a `base` of 0 is none. */
function combine(
  out: usize,
  base: usize,
  weights: usize,
  apart: usize,
  rows: usize,
  stride: usize,
  count: i32,
  length: usize,
): void {
  const end = weights + apart * count
  let at: usize = 0
  for (; at + 64 <= length; at += 64) {
    let a = base ? v128.load(base + at) : f64x2.splat(0)
    let b = base ? v128.load(base + at, 16) : f64x2.splat(0)
    let c = base ? v128.load(base + at, 32) : f64x2.splat(0)
    let d = base ? v128.load(base + at, 48) : f64x2.splat(0)
    for (let by = weights, from = rows + at; by < end; by += apart, from += stride) {
      const weight = v128.load64_splat(by)
      a = f64x2.add(a, f64x2.mul(weight, v128.load(from)))
      b = f64x2.add(b, f64x2.mul(weight, v128.load(from, 16)))
      c = f64x2.add(c, f64x2.mul(weight, v128.load(from, 32)))
      d = f64x2.add(d, f64x2.mul(weight, v128.load(from, 48)))
    }
    v128.store(out + at, a)
    v128.store(out + at, b, 16)
    v128.store(out + at, c, 32)
    v128.store(out + at, d, 48)
  }
  for (; at < length; at += 16) {
    let a = base ? v128.load(base + at) : f64x2.splat(0)
    for (let by = weights, from = rows + at; by < end; by += apart, from += stride) {
      a = f64x2.add(a, f64x2.mul(v128.load64_splat(by), v128.load(from)))
    }
    if (at + 8 < length) v128.store(out + at, a)
    else v128.store64_lane(out + at, a, 0)
  }
}

function addTwo(out: usize, left: usize, right: usize, length: usize): void {
  let at: usize = 0
  for (; at + 16 <= length; at += 16) v128.store(out + at, f64x2.add(v128.load(left + at), v128.load(right + at)))
  if (at < length) store<f64>(out + at, load<f64>(left + at) + load<f64>(right + at))
}
