// Gibbs sampling of a network's responses, four persons at a time. A block of persons holds one f32 column of scores
// for each item, `stride` bytes apart. A mask has the same shape, with all bits set where a score may be redrawn.
import { real, setReal, whole } from './rows'
import { powerOfTwo } from './single'

const RESTS = memory.data(64, 16)
/** One vector for each of up to 32 categories. */
const ODDS = memory.data(16 * 32, 16)
const SMALLEST_EXPONENT: f32 = -60

let items: i32 = 0
let stride: usize = 0
/** Four words for each item: where its neighbours start and end, where its table is, and its number of categories. */
let headers: usize = 0
/** The state of xoshiro128+, one stream in each lane. */
let generator: usize = 0

export function bindGibbs(itemCount: i32, columnBytes: usize, itemHeaders: usize, state: usize): void {
  items = itemCount
  stride = columnBytes
  headers = itemHeaders
  generator = state
}

export function sweepPersons(from: usize, to: usize, mask: usize, length: usize, sweeps: i32): void {
  for (let column: usize = 0; from !== to && column < stride * items; column += stride) {
    for (let at = column; at < column + length; at += 16) v128.store(to + at, v128.load(from + at))
  }
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (let item = 0; item < items; item++) {
      const column = stride * item
      const categories = whole(headers, 4 * item + 3)
      for (let group: usize = 0; group < length; group += 64) {
        if (mask && !isOpen(mask + column + group)) continue
        writeRests(item, to + group)
        for (let lane: usize = 0; lane < 64; lane += 16) {
          const total = inline.always(writeOdds(item, v128.load(RESTS + lane)))
          let left = f32x4.mul(total, inline.always(uniform()))
          let count = i32x4.splat(0)
          for (let u = 0; u < categories - 1; u++) {
            left = f32x4.sub(left, v128.load(ODDS + 16 * u))
            count = i32x4.sub(count, f32x4.ge(left, f32x4.splat(0)))
          }
          const at = column + group + lane
          const score = f32x4.convert_i32x4_s(count)
          v128.store(to + at, mask ? v128.bitselect(score, v128.load(to + at), v128.load(mask + at)) : score)
        }
      }
    }
  }
}

export function addStatistics(
  scores: usize,
  mask: usize,
  length: usize,
  scratch: usize,
  statistics: usize,
  statisticsFactor: f64,
  pseudoScores: usize,
  pseudoFactor: f64,
): void {
  const sums = scratch + stride * items
  let place = (items * (items - 1)) / 2
  for (let item = 0; item < items; item++) {
    const categories = whole(headers, 4 * item + 3)
    memory.fill(sums, 0, 32 * categories)
    writeResiduals(item, scores, mask, length, scratch, sums)
    for (let u = 1; u < categories; u++, place++) {
      add(statistics, place, statisticsFactor, v128.load(sums + 32 * u))
      add(pseudoScores, place, pseudoFactor, v128.load(sums + 32 * u, 16))
    }
  }
  place = 0
  for (let first: usize = 0; first < stride * items; first += stride) {
    for (let second = first + stride; second < stride * items; second += stride, place++) {
      let products = f32x4.splat(0)
      let byFirst = products
      let bySecond = products
      for (let at: usize = 0; at < length; at += 16) {
        const x = v128.load(scores + first + at)
        const y = v128.load(scores + second + at)
        products = f32x4.add(products, f32x4.mul(x, y))
        byFirst = f32x4.add(byFirst, f32x4.mul(v128.load(scratch + first + at), y))
        bySecond = f32x4.add(bySecond, f32x4.mul(v128.load(scratch + second + at), x))
      }
      add(statistics, place, statisticsFactor, products)
      add(pseudoScores, place, pseudoFactor, f32x4.add(byFirst, bySecond))
    }
  }
}

/** Writes x − E[x | the rest]. For each category, `sums` gets its count and that less its conditional probabilities. */
function writeResiduals(item: i32, scores: usize, mask: usize, length: usize, residuals: usize, sums: usize): void {
  const categories = whole(headers, 4 * item + 3)
  const one = f32x4.splat(1)
  for (let group: usize = 0; group < length; group += 64) {
    writeRests(item, scores + group)
    for (let lane: usize = 0; lane < 64; lane += 16) {
      const at = stride * item + group + lane
      const share = f32x4.div(one, inline.always(writeOdds(item, v128.load(RESTS + lane))))
      const open = mask ? v128.load(mask + at) : i32x4.splat(-1)
      const score = v128.load(scores + at)
      let residual = f32x4.splat(0)
      let category = one
      for (let u = 1; u < categories; u++, category = f32x4.add(category, one)) {
        const chosen = v128.and(f32x4.eq(score, category), one)
        const surplus = v128.and(f32x4.sub(chosen, f32x4.mul(share, v128.load(ODDS + 16 * u))), open)
        const sum = sums + 32 * u
        v128.store(sum, f32x4.add(v128.load(sum), chosen))
        v128.store(sum, f32x4.add(v128.load(sum, 16), surplus), 16)
        residual = f32x4.add(residual, f32x4.mul(category, surplus))
      }
      v128.store(residuals + at, residual)
    }
  }
}

function add(array: usize, place: i32, factor: f64, lanes: v128): void {
  setReal(array, place, real(array, place) + factor * inline.always(sumLanes(lanes)))
}

export function sumLanes(lanes: v128): f64 {
  const low = <f64>f32x4.extract_lane(lanes, 0) + <f64>f32x4.extract_lane(lanes, 1)
  return low + <f64>f32x4.extract_lane(lanes, 2) + <f64>f32x4.extract_lane(lanes, 3)
}

function isOpen(mask: usize): bool {
  const low = v128.or(v128.load(mask), v128.load(mask, 16))
  return v128.any_true(v128.or(low, v128.or(v128.load(mask, 32), v128.load(mask, 48))))
}

/** The rest scores of 16 persons, over log 2. A neighbour is an f32 weight and the offset of its column. */
function writeRests(item: i32, scores: usize): void {
  let a = f32x4.splat(0)
  let b = a
  let c = a
  let d = a
  for (let at = <usize>whole(headers, 4 * item), end = <usize>whole(headers, 4 * item + 1); at < end; at += 8) {
    const weight = v128.load32_splat(at)
    const column = scores + <usize>load<u32>(at, 4)
    a = f32x4.add(a, f32x4.mul(weight, v128.load(column)))
    b = f32x4.add(b, f32x4.mul(weight, v128.load(column, 16)))
    c = f32x4.add(c, f32x4.mul(weight, v128.load(column, 32)))
    d = f32x4.add(d, f32x4.mul(weight, v128.load(column, 48)))
  }
  v128.store(RESTS, a)
  v128.store(RESTS, b, 16)
  v128.store(RESTS, c, 32)
  v128.store(RESTS, d, 48)
}

/**
 * Writes each category's odds, and returns their sum. An item's table starts with the middle of its rest scores, and then
 * has the odds there, so that one exponential and its powers do. Where those might overflow, it has NaN and the logits.
 */
function writeOdds(item: i32, rest: v128): v128 {
  const end = ODDS + 16 * whole(headers, 4 * item + 3)
  let table = <usize>whole(headers, 4 * item + 2)
  const middle = load<f32>(table)
  if (isNaN(middle)) return writeOddsFromLogits(table + 4, end, rest)
  const x = inline.always(powerOfTwo(f32x4.sub(rest, f32x4.splat(middle))))
  let total = v128.load32_splat(table, 4)
  v128.store(ODDS, total)
  for (let at = ODDS + 16, power = x; at < end; at += 16, table += 4, power = f32x4.mul(power, x)) {
    const odds = f32x4.mul(v128.load32_splat(table, 8), power)
    v128.store(at, odds)
    total = f32x4.add(total, odds)
  }
  return total
}

function writeOddsFromLogits(logits: usize, end: usize, rest: v128): v128 {
  let top = f32x4.splat(0)
  let slope = top
  for (let at = ODDS; at < end; at += 16, logits += 4) {
    const logit = f32x4.add(v128.load32_splat(logits), slope)
    v128.store(at, logit)
    top = f32x4.pmax(top, logit)
    slope = f32x4.add(slope, rest)
  }
  const lowest = f32x4.splat(SMALLEST_EXPONENT)
  let total = f32x4.splat(0)
  for (let at = ODDS; at < end; at += 16) {
    const odds = inline.always(powerOfTwo(f32x4.pmax(lowest, f32x4.sub(v128.load(at), top))))
    v128.store(at, odds)
    total = f32x4.add(total, odds)
  }
  return total
}

function uniform(): v128 {
  const state = generator
  const a = v128.load(state)
  const b = v128.load(state, 16)
  const last = v128.load(state, 48)
  const c = v128.xor(v128.load(state, 32), a)
  const d = v128.xor(last, b)
  v128.store(state, v128.xor(a, d))
  v128.store(state, v128.xor(b, c), 16)
  v128.store(state, v128.xor(c, i32x4.shl(b, 9)), 32)
  v128.store(state, v128.or(i32x4.shl(d, 11), i32x4.shr_u(d, 21)), 48)
  return f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(i32x4.add(a, last), 8)), f32x4.splat(1 / <f32>0x1000000))
}
