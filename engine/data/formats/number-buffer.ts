import type { Numbers } from '../table'

/** A column of numbers that grows, and that moves to double precision at the first value that needs it. */
export class NumberBuffer {
  length = 0
  private values: Numbers
  private isDouble = false

  constructor(expected: number) {
    this.values = new Float32Array(expected)
  }

  push(value: number): void {
    if (this.length === this.values.length) this.move(2 * this.length + 16)
    this.set(this.length++, value)
  }

  at(row: number): number {
    return this.values[row]
  }

  set(row: number, value: number): void {
    if (!this.isDouble && Math.fround(value) !== value && !Number.isNaN(value)) {
      this.isDouble = true
      this.move(this.values.length)
    }
    this.values[row] = value
  }

  finish(): Numbers {
    return this.values.subarray(0, this.length)
  }

  private move(capacity: number): void {
    const values = new (this.isDouble ? Float64Array : Float32Array)(capacity)
    values.set(this.values.subarray(0, this.length))
    this.values = values
  }
}
