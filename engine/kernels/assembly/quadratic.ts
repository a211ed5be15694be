// A quadratic form in f32. Each row holds the lower triangle with half of its diagonal, padded with zeros to 16 numbers.
// The rows follow one another without gaps, as the processor then fetches them ahead.
import { sumLanes } from './gibbs'
import { addSingleRow } from './rows'

export function quadraticForm(matrix: usize, size: i32, vector: usize): f64 {
  let total: f64 = 0
  for (let row = 0; row < size; matrix += paddedBytes(++row)) {
    const own = load<f32>(vector + 4 * row)
    if (own !== 0) total += own * rowTimes(matrix, row, vector)
  }
  return total
}

export function quadraticGradient(out: usize, matrix: usize, size: i32, vector: usize, wanted: usize): void {
  memory.fill(out, 0, paddedBytes(size))
  for (let row = 0; row < size; matrix += paddedBytes(++row)) {
    if (!load<u8>(wanted + row)) continue
    store<f32>(out + 4 * row, <f32>rowTimes(matrix, row, vector))
    addSingleRow(out, matrix, 4 * (row + 1), load<f32>(vector + 4 * row))
  }
}

function rowTimes(own: usize, row: i32, vector: usize): f64 {
  let a = f32x4.splat(0)
  let b = a
  let c = a
  let d = a
  for (const last = own + 4 * row; own <= last; own += 64, vector += 64) {
    a = f32x4.add(a, f32x4.mul(v128.load(own), v128.load(vector)))
    b = f32x4.add(b, f32x4.mul(v128.load(own, 16), v128.load(vector, 16)))
    c = f32x4.add(c, f32x4.mul(v128.load(own, 32), v128.load(vector, 32)))
    d = f32x4.add(d, f32x4.mul(v128.load(own, 48), v128.load(vector, 48)))
  }
  return inline.always(sumLanes(f32x4.add(f32x4.add(a, b), f32x4.add(c, d))))
}

function paddedBytes(count: i32): usize {
  return (<usize>((count + 15) & ~15)) << 2
}
