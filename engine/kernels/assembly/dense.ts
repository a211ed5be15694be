// Large matrices of f64, by rows of `stride` bytes. All work is in dot products of rows, which lie together in memory.
import { dotFour } from './double'
import { entry, rowBytes } from './matrix'
import { addRow, real, setReal } from './rows'

/** So many rows stay in the processor's second cache. */
const PANEL = 32
const SUMS = memory.data(32, 16)

export function multiplyRows(
  out: usize,
  left: usize,
  leftRows: i32,
  right: usize,
  rightRows: i32,
  stride: usize,
  inner: i32,
): void {
  for (let panel = 0; panel < rightRows; panel += PANEL) {
    for (let row = 0; row < leftRows; row++) {
      for (let column = panel; column < min(panel + PANEL, rightRows); column += 4) {
        dotFour(out + row * stride + 8 * column, left + row * stride, right + column * stride, stride, rowBytes(inner))
      }
    }
  }
}

export function factoriseRows(matrix: usize, stride: usize, size: i32, smallestShare: f64): bool {
  for (let row = 0, own = matrix; row < size; row++, own += stride) {
    const diagonal = real(own, row)
    solveLower(matrix, stride, row, own)
    let pivot = diagonal
    for (let column = 0; column < row; column++) pivot -= real(own, column) * real(own, column)
    if (!(pivot > smallestShare * diagonal)) {
      if (smallestShare === 0) return false
      pivot = smallestShare * diagonal
    }
    setReal(own, row, Math.sqrt(pivot))
  }
  return true
}

export function solveLower(factor: usize, stride: usize, size: i32, vector: usize): void {
  for (let top = 0; top < size; top += 4) {
    dotFour(SUMS, vector, factor + top * stride, stride, 8 * top)
    for (let row = top; row < min(top + 4, size); row++) {
      let rest = real(vector, row) - real(SUMS, row - top)
      for (let column = top; column < row; column++) rest -= entry(factor, stride, row, column) * real(vector, column)
      setReal(vector, row, rest / entry(factor, stride, row, row))
    }
  }
}

export function solveUpper(factor: usize, stride: usize, size: i32, vector: usize): void {
  for (let row = size - 1; row >= 0; row--) {
    const solved = real(vector, row) / entry(factor, stride, row, row)
    const top = row & ~3
    setReal(vector, row, solved)
    addRow(vector, factor + row * stride, 8 * top, -solved)
    for (let column = top; column < row; column++) {
      setReal(vector, column, real(vector, column) - entry(factor, stride, row, column) * solved)
    }
  }
}
