// The full-information normal likelihood. analyses/panel/model/pattern-sum.ts has the formula, and lays out the memory.
import { entry, gather, innerProduct, invert, multiply, rowBytes, sandwich, scatter, setEntry } from './matrix'
import { addRow, real, whole } from './rows'

// A pattern is a record of i32: three counts, then the addresses of its lists and matrices.
const PERSONS = 0
const MISSING_COUNT = 1
const ROW_COUNT = 2
const MISSING = 3
const OBSERVED = 4
/** The rows r; W_g; and for each row e = W_g K_mo r, which is minus the expectation of its missing part. */
const ROWS = 5
const SPREAD = 6
const FILLS = 7
const PATTERN_BYTES: usize = 32

let size: i32 = 0
let stride: usize = 0
let persons: f64 = 0
let patterns: usize = 0
let patternsEnd: usize = 0
// Square matrices: Σ, which the derivative overwrites; Σ y y′; K; V and then its inverse; and two for scratch.
let covariance: usize = 0
let crossProducts: usize = 0
let precision: usize = 0
let information: usize = 0
let first: usize = 0
let second: usize = 0
// Rows: c; h = V⁻¹c; one that starts with 1 to integrate the means out, or 0 to maximise over them; and eight for scratch.
let shift: usize = 0
let solved: usize = 0
let spare: usize = 0
let settings: usize = 0

export function bindNormal(matrices: usize, columns: i32, personCount: f64, records: usize, patternCount: i32): void {
  size = columns
  stride = rowBytes(columns)
  persons = personCount
  patterns = records
  patternsEnd = records + <usize>patternCount * PATTERN_BYTES
  const square = <usize>size * stride
  covariance = matrices
  crossProducts = covariance + square
  precision = crossProducts + square
  information = precision + square
  first = information + square
  second = first + square
  shift = second + square
  solved = shift + stride
  settings = solved + stride
  spare = settings + stride
}

export function normalValue(): f64 {
  const square = <usize>size * stride
  const integrated = real(settings, 0)
  memory.copy(precision, covariance, square)
  const logDeterminant = invert(precision, size, spare)
  let twice = (persons - 2 * integrated) * logDeterminant + innerProduct(precision, crossProducts, size, size)
  if (patterns === patternsEnd)
    return (twice + integrated * logDeterminant + integrated * <f64>size * Math.log(persons)) / 2

  memory.fill(information, 0, square)
  addRow(information, covariance, square, persons)
  memory.fill(shift, 0, stride)
  for (let pattern = patterns; pattern < patternsEnd; pattern += PATTERN_BYTES) twice += condition(pattern)
  twice += integrated * invert(information, size, spare)
  multiply(solved, shift, 0, 8, information, stride, 1, size)
  return (twice - innerProduct(solved, shift, 1, size)) / 2
}

/** Minus twice the derivative is K G K − (N − 2) K − N (V⁻¹ + h h′), for G twice the derivative by K. */
export function normalDerivative(): void {
  const out = covariance
  const square = <usize>size * stride
  const integrated = real(settings, 0)
  memory.copy(out, crossProducts, square)
  if (patterns === patternsEnd) {
    sandwich(out, precision, out, size, first)
    addRow(out, precision, square, integrated - persons)
    return
  }
  // Every summand with V⁻¹ comes from log|V|.
  if (integrated === 0) memory.fill(information, 0, square)
  for (let pattern = patterns; pattern < patternsEnd; pattern += PATTERN_BYTES) addPatternDerivative(pattern, out)
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const mean = (entry(out, stride, i, j) + entry(out, stride, j, i)) / 2
      setEntry(out, stride, i, j, mean)
      setEntry(out, stride, j, i, mean)
    }
  }
  sandwich(out, precision, out, size, first)
  addRow(out, precision, square, 2 * integrated - persons)
  addRow(out, information, square, -persons)
  for (let i = 0; i < size; i++) addRow(out + <usize>i * stride, solved, stride, -persons * real(solved, i))
}

/** Takes the pattern's part from V, adds it to c, and returns its summand. */
function condition(pattern: usize): f64 {
  const count = <f64>whole(pattern, PERSONS)
  const m = whole(pattern, MISSING_COUNT)
  const rows = whole(pattern, ROW_COUNT)
  const missing = <usize>whole(pattern, MISSING)
  const spread = <usize>whole(pattern, SPREAD)
  const fills = <usize>whole(pattern, FILLS)
  gather(spread, precision, stride, missing, m, missing, m)
  const logDeterminant = invert(spread, m, spare)
  gather(first, precision, stride, whole(pattern, OBSERVED), size - m, missing, m)
  multiply(second, whole(pattern, ROWS), rowBytes(size - m), 8, first, rowBytes(m), rows, size - m)
  multiply(fills, second, rowBytes(m), 8, spread, rowBytes(m), rows, m)
  scatter(information, stride, missing, m, missing, m, spread, -count)
  scatter(shift, 0, missing, 1, missing, m, fills, Math.sqrt(count))
  return count * logDeterminant - innerProduct(fills, second, rows, m)
}

/**
 * Adds the pattern's part of G, in the rows of its missing columns. With √n W_g h_m added to the first row of the fills E,
 * that is n (W_g + W_g V⁻¹_mm W_g) + E′E among those columns, and −2 E′R beside them.
 */
function addPatternDerivative(pattern: usize, out: usize): void {
  const count = <f64>whole(pattern, PERSONS)
  const m = whole(pattern, MISSING_COUNT)
  const rows = whole(pattern, ROW_COUNT)
  const missing = <usize>whole(pattern, MISSING)
  const spread = <usize>whole(pattern, SPREAD)
  const fills = <usize>whole(pattern, FILLS)
  const width = rowBytes(m)
  for (let i = 0; i < m; i++) {
    addRow(fills, spread + <usize>i * width, width, Math.sqrt(count) * real(solved, whole(missing, i)))
  }
  gather(first, information, stride, missing, m, missing, m)
  sandwich(first, spread, first, m, second)
  addRow(first, spread, <usize>m * width, 1)
  multiply(second, fills, 8, width, fills, width, m, rows)
  addRow(second, first, <usize>m * width, count)
  scatter(out, stride, missing, m, missing, m, second, 1)
  multiply(second, fills, 8, width, whole(pattern, ROWS), rowBytes(size - m), m, rows)
  scatter(out, stride, missing, m, whole(pattern, OBSERVED), size - m, second, -2)
}
