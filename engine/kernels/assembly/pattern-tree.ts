// The normal likelihood over a tree of missingness patterns. analyses/panel/model/pattern-tree.ts has the formulas.
import { innerProduct, invert, multiply, rowBytes, smallestPivot } from './matrix'
import { addRow, real, setReal, whole } from './rows'

// A node is a record of i32. Its descendants follow it, up to the address AFTER.
const COLUMN = 0
/** The last column that any of its persons has, plus one. */
const END = 1
const PERSONS = 2
const FIRST_ROW = 3
const ROW_END = 4
/** The address of its β, with d in its own column. */
const SLOPES = 5
const AFTER = 6
/** How far its matrices lie beyond its parent's. An only child works in place. */
const STEP = 7
/** For `invert`, before the matrices. */
const SCRATCH_ROWS: usize = 8
const NODE_BYTES: usize = 32

let size: i32 = 0
let stride: usize = 0
let square: usize = 0
let integrated = false
let nodes: usize = 0
let nodesEnd: usize = 0
/** By columns: the rows of data, their residuals e, and u = P (y − μ). `roots` is √n in a pattern's first row. */
let height: usize = 0
let data: usize = 0
let residuals: usize = 0
let scores: usize = 0
let roots: usize = 0
let scaled: usize = 0
/** Each level has three matrices, and under each a row: C or W with μ; V with c; and A with a row for scratch. */
let levels: usize = 0
let information: usize = 0
let outer: usize = 0
/** V⁻¹, with μ under it, and two rows for scratch. */
let spread: usize = 0
let product: usize = 0
let spare: usize = 0
let twice: f64 = 0
let smallest: f64 = 0

export function bindTree(
  matrices: usize,
  columns: i32,
  integrates: bool,
  records: usize,
  count: i32,
  rows: usize,
  rowCount: i32,
): void {
  size = columns
  stride = rowBytes(columns + 1)
  square = <usize>size * stride
  integrated = integrates
  nodes = records
  nodesEnd = records + <usize>count * NODE_BYTES
  height = rowBytes(rowCount)
  data = rows
  roots = data + <usize>size * height
  scaled = roots + height
  residuals = scaled + height
  scores = residuals + <usize>size * height
  spread = matrices + SCRATCH_ROWS * stride
  product = spread + square + stride
  spare = product + stride
  information = square + stride
  outer = 2 * information
  levels = spread + outer
}

/** Reads Σ from the upper triangle of the first level. */
export function treeValue(): f64 {
  memory.copy(residuals, data, <usize>size * height)
  memory.fill(levels + information, 0, information)
  twice = 0
  smallest = smallestPivot(levels, stride, size)
  for (let node = nodes; node < nodesEnd; node = whole(node, AFTER)) condition(node, levels, 1)
  // V is inverted with the narrower rows that `invert` expects.
  const narrow = rowBytes(size)
  const inverse = levels + outer
  const shift = levels + information + square
  for (let i: usize = 0; i < <usize>size; i++)
    memory.copy(inverse + i * narrow, levels + information + i * stride, narrow)
  const logDeterminant = invert(inverse, size, spread - SCRATCH_ROWS * stride)
  for (let i: usize = 0; i < <usize>size; i++) memory.copy(spread + i * stride, inverse + i * narrow, narrow)
  multiply(spread + square, shift, 0, 8, spread, stride, 1, size)
  return (twice + (integrated ? logDeterminant : 0) - innerProduct(spread + square, shift, 1, size)) / 2
}

/** After a value: leaves minus twice the derivative, which is A − V, in the first level's A. */
export function treeDerivative(): void {
  memory.copy(levels, spread, information)
  memory.fill(scores, 0, <usize>size * height)
  memory.fill(levels + outer, 0, square)
  addRow(levels + outer, levels + information, square, -1)
  for (let node = nodes; node < nodesEnd; node = whole(node, AFTER)) differentiate(node, levels)
}

/** Conditions the node's persons on its column. `variances` multiplies those of the only children above, for one logarithm. */
function condition(node: usize, parent: usize, variances: f64): void {
  const column = whole(node, COLUMN)
  const end = whole(node, END)
  const own = parent + <usize>whole(node, STEP)
  const slopes = <usize>whole(node, SLOPES)
  const variance = real(parent + <usize>column * stride, column)
  const precision = variance > smallest ? 1 / variance : NaN
  setReal(slopes, column, precision)
  for (let k = column + 1; k < end; k++) setReal(slopes, k, real(parent + <usize>column * stride, k) * precision)

  const first = (<usize>whole(node, FIRST_ROW)) << 3
  const length = ((<usize>whole(node, ROW_END)) << 3) - first
  const errors = residuals + <usize>column * height + first
  const bytes = (<usize>end) << 3
  for (let k = column + 1, later = errors + height; k < end; k++, later += height) {
    const slope = real(slopes, k)
    const row = <usize>k * stride
    inline.always(combine(own + row, parent + row, slopes, -slope * variance, (<usize>k) << 3, bytes))
    inline.always(addExactly(later, errors, -slope, length))
  }
  twice += inline.always(dot(errors, errors, length)) * precision

  const persons = <f64>whole(node, PERSONS)
  const after = <usize>whole(node, AFTER)
  let child = node + NODE_BYTES
  variances *= variance
  if (child === after || whole(child, STEP) !== 0 || variances < 1e-200 || variances > 1e200) {
    twice += persons * Math.log(variances)
    variances = 1
  }
  for (; child < after; child = whole(child, AFTER)) condition(child, own, variances)

  const shift = own + information + square
  let total = inline.always(dot(errors, roots + first, length)) * precision
  for (let k = column + 1; k < end; k++) {
    const entry = real(shift, k)
    total -= real(slopes, k) * entry
    setReal(shift, k, 0)
    add(parent + information + square, k, entry)
  }
  add(parent + information + square, column, total)
  writeProduct(own + information, slopes, column, end)
  raise(parent + information, own + information, slopes, column, end, persons * precision)
}

function differentiate(node: usize, parent: usize): void {
  const column = whole(node, COLUMN)
  const end = whole(node, END)
  const own = parent + <usize>whole(node, STEP)
  const slopes = <usize>whole(node, SLOPES)
  const precision = real(slopes, column)
  const mean = real(parent + square, column)
  const start = (<usize>(column + 1)) << 3
  const bytes = (<usize>end) << 3
  // x = E W e takes the place of the column's own row of W, which no later node of this level reads.
  const carried = parent + <usize>column * stride
  const uncertainty = integrated ? real(carried, column) : 0
  combine(own + square, parent + square, slopes, -mean, start, bytes)
  if (integrated) {
    memory.copy(spare + start, carried + start, bytes - start)
    combine(carried, carried, slopes, -uncertainty, start, bytes)
    for (let k = column + 1; k < end; k++) {
      const row = <usize>k * stride
      inline.always(combine(own + row, parent + row, carried, -real(slopes, k), (<usize>k) << 3, bytes))
      inline.always(combine(own + row, own + row, slopes, -real(spare, k), (<usize>k) << 3, bytes))
    }
  }
  const after = <usize>whole(node, AFTER)
  for (let child = node + NODE_BYTES; child < after; child = whole(child, AFTER)) differentiate(child, own)

  const persons = <f64>whole(node, PERSONS)
  const cross = spare
  if (integrated) {
    writeProduct(own + information, carried, column, end)
    for (let k = column + 1; k < end; k++) setReal(cross, k, real(product, k) * precision)
    writeProduct(own + information, slopes, column, end)
    raise(parent + information, own + information, slopes, column, end, persons * precision)
  } else memory.fill(cross + start, 0, bytes - start)

  const first = (<usize>whole(node, FIRST_ROW)) << 3
  const length = ((<usize>whole(node, ROW_END)) << 3) - first
  const at = <usize>column * height + first
  for (let i: usize = 0; i < length; i += 8) {
    const score = (load<f64>(residuals + at + i) - mean * load<f64>(roots + first + i)) * precision
    store<f64>(scaled + i, score)
    store<f64>(scores + at + i, score)
  }
  let corner = inline.always(dot(scaled, scaled, length)) + persons * uncertainty * precision * precision
  writeProduct(own + outer, slopes, column, end)
  for (let k = column + 1, later = scores + at + height; k < end; k++, later += height) {
    const entry = real(cross, k) + inline.always(dot(later, scaled, length))
    inline.always(addExactly(scores + at, later, -real(slopes, k), length))
    add(product, k, -entry)
    corner -= real(slopes, k) * entry
  }
  raise(parent + outer, own + outer, slopes, column, end, corner)
}

/** product = matrix × vector, among the columns after `column`. */
function writeProduct(matrix: usize, vector: usize, column: i32, end: i32): void {
  const start = (<usize>(column + 1)) << 3
  const length = ((<usize>end) << 3) - start
  for (let k = column + 1; k < end; k++) {
    setReal(product, k, inline.always(dot(matrix + <usize>k * stride + start, vector + start, length)))
  }
}

/** With product = Mβ: adds E′ME + corner e e′ to the parent's matrix, and empties M if that is another. */
function raise(parent: usize, own: usize, slopes: usize, column: i32, end: i32, corner: f64): void {
  const start = (<usize>(column + 1)) << 3
  const bytes = (<usize>end) << 3
  const top = parent + <usize>column * stride
  for (let k = column + 1; k < end; k++) {
    const row = <usize>k * stride
    const entry = real(product, k)
    corner += real(slopes, k) * entry
    add(top, k, -entry)
    add(parent + row, column, -entry)
    for (let at = row + start; at < row + bytes && own !== parent; at += 16) {
      v128.store(parent + at, f64x2.add(v128.load(parent + at), v128.load(own + at)))
      v128.store(own + at, f64x2.splat(0))
    }
  }
  add(top, column, corner)
}

function add(array: usize, i: i32, value: f64): void {
  setReal(array, i, real(array, i) + value)
}

/** out = base + factor × row between two offsets, and perhaps one number further. */
function combine(out: usize, base: usize, row: usize, factor: f64, start: usize, end: usize): void {
  const by = f64x2.splat(factor)
  for (let at = start; at < end; at += 16) {
    v128.store(out + at, f64x2.add(v128.load(base + at), f64x2.mul(by, v128.load(row + at))))
  }
}

function addExactly(out: usize, row: usize, factor: f64, length: usize): void {
  const by = f64x2.splat(factor)
  let at: usize = 0
  for (; at + 8 < length; at += 16) {
    v128.store(out + at, f64x2.add(v128.load(out + at), f64x2.mul(by, v128.load(row + at))))
  }
  if (at < length) store<f64>(out + at, load<f64>(out + at) + factor * load<f64>(row + at))
}

function dot(left: usize, right: usize, length: usize): f64 {
  let pair = f64x2.splat(0)
  let at: usize = 0
  for (; at + 8 < length; at += 16) pair = f64x2.add(pair, f64x2.mul(v128.load(left + at), v128.load(right + at)))
  const total = f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1)
  return at < length ? total + load<f64>(left + at) * load<f64>(right + at) : total
}
