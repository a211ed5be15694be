import { kernelBytes } from './generated/bytes'

/** A position in the kernel's memory, in bytes. */
export type Address = number

/** The kernel's own constants lie below this address. */
export const RESERVED_BYTES = 2048

/** Columns are padded to a multiple of this many persons. */
export const COLUMN_MULTIPLE = 8

/** `sumLogPolynomial` and `categoryProbabilities` need every power of x, and each polynomial, within exp(±this). */
export const SAFE_EXPONENT = 300

/** The SIMD loops. `length` is a column's length in bytes, and n runs over its persons. */
export interface KernelFunctions {
  /** out[n] = start + Σ weight × column[n], over `count` 16-byte terms: an f64 weight, then a u32 address. */
  combineColumns(out: Address, length: number, start: number, terms: Address, count: number): void
  /** column[n] ← exp column[n] */
  exponentiate(column: Address, length: number): void
  /** Σ_n log Σ_u coefficient[u] column[n]^u */
  sumLogPolynomial(column: Address, length: number, coefficients: Address, count: number): number
  /** table[u][n] ∝ coefficient[u] column[n]^u, with sum 1 over u */
  categoryProbabilities(table: Address, column: Address, length: number, coefficients: Address, count: number): void
  /** Σ_n mask[n] Var(offset[u] + u slope[n]), for u drawn from table[·][n] */
  sumVariances(table: Address, slopes: Address, mask: Address, length: number, offsets: Address, count: number): number
  /** out[n] = left[n] (right[n] − shift) */
  multiplyShifted(out: Address, left: Address, right: Address, length: number, shift: number): void
  dot(left: Address, right: Address, length: number): number
}

export interface Kernel {
  functions: KernelFunctions
  doubles: Float64Array
  words: Uint32Array
}

const PAGE_BYTES = 65536
let compiled: WebAssembly.Module | undefined

/** An instance of the kernel with its own zeroed memory. The caller lays it out, from `RESERVED_BYTES` on. */
export function createKernel(bytes: number): Kernel {
  compiled ??= new WebAssembly.Module(kernelBytes)
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) })
  const instance = new WebAssembly.Instance(compiled, { env: { memory }, index: { log: Math.log } })
  return {
    functions: instance.exports as unknown as KernelFunctions,
    doubles: new Float64Array(memory.buffer),
    words: new Uint32Array(memory.buffer),
  }
}
