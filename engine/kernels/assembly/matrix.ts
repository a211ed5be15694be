// Dense matrices of f64, stored by rows. Each row is padded to a multiple of 32 bytes.
import { addRow, real, setReal, whole } from './rows'

export function rowBytes(columns: i32): usize {
  return (<usize>((columns + 3) & ~3)) << 3
}

export function entry(matrix: usize, stride: usize, row: i32, column: i32): f64 {
  return real(matrix + <usize>row * stride, column)
}

export function setEntry(matrix: usize, stride: usize, row: i32, column: i32, value: f64): void {
  setReal(matrix + <usize>row * stride, column, value)
}

/**
 * out = left × right, where `out` and `right` have rows of `stride` bytes. In `left`, the next row is `down` bytes on and
 * the next column `across`, so that it may be transposed. Four rows at a time share each load from `right`.
 */
export function multiply(
  out: usize,
  left: usize,
  down: usize,
  across: usize,
  right: usize,
  stride: usize,
  rows: i32,
  inner: i32,
): void {
  const end = right + <usize>inner * stride
  for (; rows >= 4; rows -= 4, left += down << 2, out += stride << 2) {
    for (let at: usize = 0; at < stride; at += 32) {
      let a0 = f64x2.splat(0)
      let a1 = a0
      let b0 = a0
      let b1 = a0
      let c0 = a0
      let c1 = a0
      let d0 = a0
      let d1 = a0
      for (let from = right + at, by = left; from < end; from += stride, by += across) {
        const low = v128.load(from)
        const high = v128.load(from, 16)
        let weight = v128.load64_splat(by)
        a0 = f64x2.add(a0, f64x2.mul(weight, low))
        a1 = f64x2.add(a1, f64x2.mul(weight, high))
        weight = v128.load64_splat(by + down)
        b0 = f64x2.add(b0, f64x2.mul(weight, low))
        b1 = f64x2.add(b1, f64x2.mul(weight, high))
        weight = v128.load64_splat(by + 2 * down)
        c0 = f64x2.add(c0, f64x2.mul(weight, low))
        c1 = f64x2.add(c1, f64x2.mul(weight, high))
        weight = v128.load64_splat(by + 3 * down)
        d0 = f64x2.add(d0, f64x2.mul(weight, low))
        d1 = f64x2.add(d1, f64x2.mul(weight, high))
      }
      storeFour(out + at, a0, a1)
      storeFour(out + at + stride, b0, b1)
      storeFour(out + at + 2 * stride, c0, c1)
      storeFour(out + at + 3 * stride, d0, d1)
    }
  }
  for (; rows > 0; rows--, left += down, out += stride) {
    for (let at: usize = 0; at < stride; at += 32) {
      let low = f64x2.splat(0)
      let high = low
      for (let from = right + at, by = left; from < end; from += stride, by += across) {
        const weight = v128.load64_splat(by)
        low = f64x2.add(low, f64x2.mul(weight, v128.load(from)))
        high = f64x2.add(high, f64x2.mul(weight, v128.load(from, 16)))
      }
      storeFour(out + at, low, high)
    }
  }
}

function storeFour(to: usize, low: v128, high: v128): void {
  v128.store(to, low)
  v128.store(to, high, 16)
}

/**
 * Inverts a symmetric matrix in place by the sweep operator, from its lower triangle. `column` is a scratch row.
 * Returns the log determinant of the matrix, or NaN if it is not positive definite.
 */
export function invert(matrix: usize, size: i32, column: usize): f64 {
  const stride = rowBytes(size)
  let logDeterminant: f64 = 0
  let product: f64 = 1
  for (let i = size; <usize>i * 8 < stride; i++) setReal(column, i, 0)
  for (let swept = 0; swept < size; swept++) {
    const pivot = entry(matrix, stride, swept, swept)
    if (!(pivot > 0)) return NaN
    for (let i = 0; i < swept; i++) setReal(column, i, entry(matrix, stride, swept, i))
    for (let i = swept; i < size; i++) setReal(column, i, entry(matrix, stride, i, swept))
    const inverse = 1 / pivot
    for (let i = 0, row = matrix; i < size; i++, row += stride) {
      inline.always(addRow(row, column, (<usize>(i + 1)) << 3, -inverse * real(column, i)))
    }
    for (let i = 0; i < swept; i++) setEntry(matrix, stride, swept, i, real(column, i) * inverse)
    for (let i = swept + 1; i < size; i++) setEntry(matrix, stride, i, swept, real(column, i) * inverse)
    setEntry(matrix, stride, swept, swept, -inverse)
    product *= pivot
    if (product > 1e100 || product < 1e-100) {
      logDeterminant += Math.log(product)
      product = 1
    }
  }
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const value = -entry(matrix, stride, i, j)
      setEntry(matrix, stride, i, j, value)
      setEntry(matrix, stride, j, i, value)
    }
  }
  return logDeterminant + Math.log(product)
}

/** out = outer × inner × outer, for square matrices. `out` may be `inner`. */
export function sandwich(out: usize, outer: usize, inner: usize, size: i32, scratch: usize): void {
  const stride = rowBytes(size)
  multiply(scratch, outer, stride, 8, inner, stride, size, size)
  multiply(out, scratch, stride, 8, outer, stride, size, size)
}

/** The sum of the products of two matrices' entries. */
export function innerProduct(left: usize, right: usize, rows: i32, columns: i32): f64 {
  let total: f64 = 0
  for (let row = 0; row < rows; row++, left += rowBytes(columns), right += rowBytes(columns)) {
    let own: f64 = 0
    for (let column = 0; column < columns; column++) own += real(left, column) * real(right, column)
    total += own
  }
  return total
}

/** out = the matrix's entries in the listed rows and columns. */
export function gather(
  out: usize,
  matrix: usize,
  stride: usize,
  rowList: usize,
  rows: i32,
  columnList: usize,
  columns: i32,
): void {
  for (let i = 0; i < rows; i++, out += rowBytes(columns)) {
    const row = matrix + <usize>whole(rowList, i) * stride
    // What another matrix left in the padding might be slow to multiply, as a subnormal number is.
    storeFour(out + rowBytes(columns) - 32, f64x2.splat(0), f64x2.splat(0))
    for (let j = 0; j < columns; j++) setReal(out, j, real(row, whole(columnList, j)))
  }
}

/** The reverse of `gather`: adds factor × block to those entries. */
export function scatter(
  matrix: usize,
  stride: usize,
  rowList: usize,
  rows: i32,
  columnList: usize,
  columns: i32,
  block: usize,
  factor: f64,
): void {
  for (let i = 0; i < rows; i++, block += rowBytes(columns)) {
    const row = matrix + <usize>whole(rowList, i) * stride
    for (let j = 0; j < columns; j++) {
      setReal(row, whole(columnList, j), real(row, whole(columnList, j)) + factor * real(block, j))
    }
  }
}
