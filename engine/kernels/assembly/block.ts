// One block of an informed jump: a Gaussian over the block's included effects, which grows and shrinks.
// For its precision W_AA = CC′, row r of the table holds C⁻¹W_A· for all of the term's effects, so that the odds of
// adding any one of them can be read off. A "column" is an effect's place in the term.
import { addRow, addSingleRow, real, setReal, setWhole, whole } from './rows'

/**
 * A flip with posterior ratio r passes with probability r / (max(1, r) + DAMPING × min(1, r)). Plain Metropolis (0)
 * would flip an effect with even odds at every visit, and so undo its own flips.
 */
const DAMPING = 0.1
/** Rounding can push the pivot of a nearly singular matrix to zero or below. */
const SMALLEST_RELATIVE_PIVOT = 1e-12

let stride: usize = 0
// By effect; by model size; and the sparse rows of M.
let position: usize = 0
let included: usize = 0
let slope: usize = 0
let effectOdds: usize = 0
let odds: usize = 0
let rowStart: usize = 0
let entryEffects: usize = 0
let entries: usize = 0
/** In their place, unless it is 0: M as the one block's matrix. */
let denseRows: usize = 0
// The dense rows of the coupling D, and its gradient, in f32. Without a coupling the rows have no length.
let coupling: usize = 0
let coupledSlope: usize = 0
let couplingStride: usize = 0
// By member of the block.
let columns: usize = 0
let effects: usize = 0
let means: usize = 0
let precisions: usize = 0
let draws: usize = 0
let moved: usize = 0
// By column: the Schur complement, the linear coefficient given the table, and the row in the table or −1.
let schur: usize = 0
let residual: usize = 0
let rowOf: usize = 0
// By row: its column, 1 / its pivot, C⁻¹h, and a scratch value.
let columnAt: usize = 0
let inversePivots: usize = 0
let whitened: usize = 0
let work: usize = 0
let table: usize = 0
let size: i32 = 0

export function bindBlocks(addresses: usize, rowBytes: usize, couplingRowBytes: usize, dense: usize): void {
  stride = rowBytes
  denseRows = dense
  couplingStride = couplingRowBytes
  position = whole(addresses, 0)
  included = whole(addresses, 1)
  slope = whole(addresses, 2)
  odds = whole(addresses, 3)
  rowStart = whole(addresses, 4)
  entryEffects = whole(addresses, 5)
  entries = whole(addresses, 6)
  columns = whole(addresses, 7)
  effects = whole(addresses, 8)
  means = whole(addresses, 9)
  precisions = whole(addresses, 10)
  draws = whole(addresses, 11)
  moved = whole(addresses, 12)
  coupling = whole(addresses, 13)
  coupledSlope = whole(addresses, 14)
  effectOdds = whole(addresses, 15)
  schur = whole(addresses, 16)
  residual = schur + stride
  rowOf = residual + stride
  columnAt = rowOf + stride
  inversePivots = columnAt + stride
  whitened = inversePivots + stride
  work = whitened + stride
  table = work + stride
}

export function addEffectsToSlope(effectCount: i32): void {
  for (let effect = 0; effect < effectCount; effect++) {
    if (real(position, effect) !== 0) addToSlope(effect, real(position, effect))
  }
}

export function addOuter(block: usize, vector: usize, count: i32, factor: f64): void {
  for (let row = 0; row < count; row++) addRow(block + <usize>row * stride, vector, stride, factor * real(vector, row))
}

export function multiplyPosition(block: usize, out: usize, count: i32): f64 {
  memory.fill(out, 0, stride)
  for (let row = 0; row < count; row++) {
    if (real(position, row) !== 0) addRow(out, block + <usize>row * stride, stride, real(position, row))
  }
  let total: f64 = 0
  for (let row = 0; row < count; row++) total += real(position, row) * real(out, row)
  return total
}

export function flipBlock(block: usize, count: i32, modelSize: i32): i32 {
  integrateWeights(block, count)
  modelSize -= size
  for (let member = 0; member < count; member++) {
    const column = whole(columns, member)
    const row = whole(rowOf, column)
    const prior = real(precisions, member)
    const adding = row < 0
    let precision: f64
    let square: f64
    if (adding) {
      precision = pivotOf(block, column, prior)
      square = (real(residual, column) * real(residual, column)) / precision
    } else {
      precision = 1 / probe(row)
      square = precision * probedMean * probedMean
    }
    // The odds of inclusion: ρ × the prior density at zero / the posterior density at zero.
    const exponent = 0.5 * (square - prior * real(means, member) * real(means, member))
    const factor =
      real(odds, modelSize + size - <i32>!adding) *
      real(effectOdds, whole(effects, member)) *
      Math.sqrt(prior / precision)
    const level = real(draws, member)
    // Most flips fail by so much that exp x ≥ (1 + x/4)⁴ settles them.
    const root = 1 + 0.25 * (adding ? -exponent : exponent)
    const least = level * root * root * root * root
    if (root > 0 && (adding ? least > factor : least * factor > 1)) continue
    const ratio = adding ? factor * Math.exp(exponent) : Math.exp(-exponent) / factor
    if (!(ratio > 1 ? level * (1 + DAMPING / ratio) < 1 : level * (1 + DAMPING * ratio) < ratio)) continue
    if (adding) append(block, column, precision)
    else remove(row)
  }
  return size
}

/**
 * Redraws the members' indicators two at a time. The four states share the unit interval by their probabilities, in the
 * order 10, 11, 00, 01, and a point u in the present one's share goes to 1 − u. So both flip as often as they can, and
 * two effects that compete change places.
 */
export function flipPairs(block: usize, count: i32, modelSize: i32): i32 {
  integrateWeights(block, count)
  modelSize -= size
  for (let a = 0; a < count; a += 2) {
    const b = a + 1
    const first = whole(columns, a)
    const second = whole(columns, b)
    const hadFirst = whole(rowOf, first) >= 0
    const hadSecond = whole(rowOf, second) >= 0
    if (hadSecond) remove(whole(rowOf, second))
    if (hadFirst) remove(whole(rowOf, first))
    let cross = real(block + <usize>first * stride, second)
    for (let row = table, end = table + <usize>size * stride; row < end; row += stride) {
      cross -= real(row, first) * real(row, second)
    }
    const firstPivot = pivotOf(block, first, real(precisions, a))
    const secondPivot = pivotOf(block, second, real(precisions, b))
    const slope = cross / firstPivot
    const pivotGivenFirst = max(secondPivot - slope * cross, SMALLEST_RELATIVE_PIVOT * secondPivot)
    const firstResidual = real(residual, first)
    const alone = real(odds, modelSize + size)
    const firstOnly = logOdds(a, alone, firstPivot, firstResidual)
    const secondOnly = logOdds(b, alone, secondPivot, real(residual, second))
    const both =
      firstOnly +
      logOdds(b, real(odds, modelSize + size + 1), pivotGivenFirst, real(residual, second) - slope * firstResidual)
    const top = max(max(firstOnly, secondOnly), max(both, 0))
    const afterFirst = Math.exp(firstOnly - top)
    const afterBoth = afterFirst + Math.exp(both - top)
    const afterNone = afterBoth + Math.exp(-top)
    const total = afterNone + Math.exp(secondOnly - top)
    const from = hadFirst ? (hadSecond ? afterFirst : 0) : hadSecond ? afterNone : afterBoth
    const to = hadFirst ? (hadSecond ? afterBoth : afterFirst) : hadSecond ? total : afterNone
    const point = total - from - real(draws, a) * (to - from)
    if (point < afterBoth) append(block, first, firstPivot)
    if (point < afterBoth ? point >= afterFirst : point >= afterNone) {
      append(block, second, pivotOf(block, second, real(precisions, b)))
    }
  }
  return size
}

/** Of including a member, from its Schur complement and its linear coefficient. */
function logOdds(member: i32, priorOdds: f64, pivot: f64, linear: f64): f64 {
  const prior = real(precisions, member)
  const factor = priorOdds * real(effectOdds, whole(effects, member)) * Math.sqrt(prior / pivot)
  return Math.log(factor) + 0.5 * ((linear * linear) / pivot - prior * real(means, member) * real(means, member))
}

export function drawBlock(block: usize, count: i32): f64 {
  for (let row = size - 1; row >= 0; row--) {
    const own = table + <usize>row * stride
    let entry = real(whitened, row) + real(draws, row)
    for (let later = row + 1; later < size; later++) entry -= real(own, whole(columnAt, later)) * real(work, later)
    setReal(work, row, entry * real(inversePivots, row))
  }
  let change: f64 = 0
  for (let member = 0; member < count; member++) {
    const column = whole(columns, member)
    const effect = whole(effects, member)
    const row = whole(rowOf, column)
    if (row < 0 && !load<u8>(included + effect)) continue
    const weight = row < 0 ? 0 : real(work, row)
    const step = weight - real(position, effect)
    store<u8>(included + effect, row >= 0)
    store<u8>(moved + effect, 1)
    setReal(position, effect, weight)
    const curvature = real(block + <usize>column * stride, column) - coupled(coupling + effect * couplingStride, effect)
    change += step * (real(slope, effect) + 0.5 * curvature * step)
    addToSlope(effect, step)
  }
  return change
}

function coupled(row: usize, effect: i32): f64 {
  return couplingStride ? <f64>load<f32>(row + ((<usize>effect) << 2)) : 0
}

function addToSlope(effect: i32, step: f64): void {
  addSingleRow(coupledSlope, coupling + effect * couplingStride, couplingStride, <f32>step)
  if (denseRows) return addRow(slope, denseRows + <usize>effect * stride, stride, step)
  const out = slope
  const end = entries + ((<usize>whole(rowStart, effect + 1)) << 3)
  let other = entryEffects + ((<usize>whole(rowStart, effect)) << 2)
  for (let at = entries + ((<usize>whole(rowStart, effect)) << 3); at < end; at += 8, other += 4) {
    const to = out + ((<usize>load<i32>(other)) << 3)
    store<f64>(to, load<f64>(to) + step * load<f64>(at))
  }
}

function integrateWeights(block: usize, count: i32): void {
  // The columns outside the block are carried along, and must stay finite.
  if (<usize>(count + 3) * 8 < stride) memory.fill(schur, 0, 2 * stride)
  let active = 0
  for (let member = 0; member < count; member++) {
    const column = whole(columns, member)
    const effect = whole(effects, member)
    const prior = real(precisions, member)
    setReal(schur, column, real(block + <usize>column * stride, column) + prior)
    setReal(residual, column, prior * real(means, member) - real(slope, effect) - coupled(coupledSlope, effect))
    setWhole(rowOf, column, -1)
    // Without a branch, which would be mispredicted: the next member overwrites an excluded one.
    setWhole(work, active, member)
    active += load<u8>(included + effect)
  }
  for (let i = 0; i < active; i++) {
    const member = whole(work, i)
    addRow(residual, block + <usize>whole(columns, member) * stride, stride, real(position, whole(effects, member)))
  }
  size = 0
  for (let i = 0; i < active; i++) {
    const column = whole(columns, whole(work, i))
    append(block, column, pivotOf(block, column, real(precisions, whole(work, i))))
  }
}

function pivotOf(block: usize, column: i32, prior: f64): f64 {
  const smallest = SMALLEST_RELATIVE_PIVOT * (real(block + <usize>column * stride, column) + prior)
  return real(schur, column) > smallest ? real(schur, column) : smallest
}

function append(block: usize, column: i32, precision: f64): void {
  const length = stride
  const first = table
  const own = first + <usize>size * length
  const source = block + <usize>column * length
  const pivot = Math.sqrt(precision)
  const inverse = 1 / pivot
  const score = real(residual, column) * inverse
  const scale = f64x2.splat(inverse)
  for (let at: usize = 0; at < length; at += 32) {
    let a = v128.load(source + at)
    let b = v128.load(source + at, 16)
    for (let row = first; row < own; row += length) {
      const weight = v128.load64_splat(row + ((<usize>column) << 3))
      a = f64x2.sub(a, f64x2.mul(weight, v128.load(row + at)))
      b = f64x2.sub(b, f64x2.mul(weight, v128.load(row + at, 16)))
    }
    v128.store(own + at, f64x2.mul(a, scale))
    v128.store(own + at, f64x2.mul(b, scale), 16)
  }
  account(own, score, -1)
  setReal(own, column, pivot)
  setReal(schur, column, 0)
  setReal(residual, column, 0)
  setReal(inversePivots, size, inverse)
  setReal(whitened, size, score)
  setWhole(columnAt, size, column)
  setWhole(rowOf, column, size++)
}

/** Takes a row of the table from every column's complement and coefficient (−1), or gives it back (1). */
function account(row: usize, score: f64, sign: f64): void {
  const signs = f64x2.splat(sign)
  const scores = f64x2.splat(score)
  for (let at: usize = 0, length = stride, left = schur, right = residual; at < length; at += 16) {
    const entry = v128.load(row + at)
    const signed = f64x2.mul(signs, entry)
    v128.store(left + at, f64x2.add(v128.load(left + at), f64x2.mul(signed, entry)))
    v128.store(right + at, f64x2.add(v128.load(right + at), f64x2.mul(signed, scores)))
  }
}

let probedMean: f64 = 0

/** Returns the variance of the effect in that row, and leaves its mean in `probedMean`. */
function probe(first: i32): f64 {
  const length = stride
  const solved = work
  let variance: f64 = 0
  let mean: f64 = 0
  for (let row = first; row < size; row++) {
    let entry: f64 = row === first ? 1 : 0
    let cell = table + <usize>first * length + ((<usize>whole(columnAt, row)) << 3)
    for (let earlier = first; earlier < row; earlier++, cell += length) entry -= load<f64>(cell) * real(solved, earlier)
    entry *= real(inversePivots, row)
    setReal(solved, row, entry)
    variance += entry * entry
    mean += entry * real(whitened, row)
  }
  probedMean = mean
  return variance
}

/** Givens rotations carry the row to the end of the table, where it is dropped. */
function remove(first: i32): void {
  const length = stride
  setWhole(rowOf, whole(columnAt, first), -1)
  size--
  for (let row = first; row < size; row++) {
    const upper = table + <usize>row * length
    const lower = upper + length
    const column = whole(columnAt, row + 1)
    const inverse = 1 / Math.sqrt(real(upper, column) * real(upper, column) + real(lower, column) * real(lower, column))
    const cosine = real(upper, column) * inverse
    const sine = real(lower, column) * inverse
    const cosines = f64x2.splat(cosine)
    const sines = f64x2.splat(sine)
    for (let at: usize = 0; at < length; at += 16) {
      const a = v128.load(upper + at)
      const b = v128.load(lower + at)
      v128.store(upper + at, f64x2.add(f64x2.mul(cosines, a), f64x2.mul(sines, b)))
      v128.store(lower + at, f64x2.sub(f64x2.mul(cosines, b), f64x2.mul(sines, a)))
    }
    const score = real(whitened, row)
    setReal(whitened, row, cosine * score + sine * real(whitened, row + 1))
    setReal(whitened, row + 1, cosine * real(whitened, row + 1) - sine * score)
    setReal(inversePivots, row, inverse)
    setWhole(columnAt, row, column)
    setWhole(rowOf, column, row)
  }
  account(table + <usize>size * length, real(whitened, size), 1)
}
