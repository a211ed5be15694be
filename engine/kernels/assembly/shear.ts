// The products of a term's shear. Every row and vector is padded with zeros to `stride` bytes, a multiple of 64.
// An upper triangular matrix leaves out each row's leading zeros, eight at a time.
import { dot } from './double'
import { addRow, real, setReal, whole } from './rows'

export function multiplyUpper(out: usize, matrix: usize, stride: usize, size: i32, vector: usize): void {
  for (let row = 0; row < size; row++) {
    const from = <usize>(8 * (row & ~7))
    setReal(out, row, dot(matrix, vector + from, stride - from))
    matrix += stride - from
  }
}

export function multiplyUpperTransposed(out: usize, matrix: usize, stride: usize, size: i32, vector: usize): void {
  clear(out, stride)
  for (let row = 0; row < size; row++) {
    const from = <usize>(8 * (row & ~7))
    addRow(out + from, matrix, stride - from, real(vector, row))
    matrix += stride - from
  }
}

export function combineRows(out: usize, matrix: usize, stride: usize, list: usize, count: i32, weights: usize): void {
  clear(out, stride)
  for (let i = 0; i < count; i++) addRow(out, matrix + stride * whole(list, i), stride, real(weights, i))
}

export function dotRows(out: usize, matrix: usize, stride: usize, list: usize, count: i32, vector: usize): void {
  for (let i = 0; i < count; i++) setReal(out, i, dot(matrix + stride * whole(list, i), vector, stride))
}

/** `memory.fill` is a call out of the kernel, which would cost more than a short row's product. */
function clear(out: usize, length: usize): void {
  for (let at: usize = 0; at < length; at += 16) v128.store(out + at, f64x2.splat(0))
}
