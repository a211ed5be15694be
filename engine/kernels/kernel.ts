import { kernelBytes } from './generated/bytes'

/** A position in the kernel's memory, in bytes. */
export type Address = number

/** The kernel's own constants lie below this address. */
export const RESERVED_BYTES = 8192

/** Columns are padded to a multiple of this many persons, in double and in single precision. */
export const COLUMN_MULTIPLE = 8
export const SINGLE_COLUMN_MULTIPLE = 16

/** `sumLogPolynomial` and `categoryProbabilities` need every power of x, and each polynomial, within exp(±this). */
export const SAFE_EXPONENT = 300
/** Likewise for `sumLogNormalisersSingle`. */
export const SAFE_SINGLE_EXPONENT = 38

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
  /**
   * Σ_n log Σ_u exp(μ_u + u (shift + η_n)) + Σ_u log(1 + exp −|μ_u|), for u from 0 to `highest` and μ_0 = 0. The `count`
   * 8-byte terms, each an f32 weight and the u32 address of an f32 column, give η_n / log 2. `lastMask` has all bits
   * set for the persons among a column's last 16 places.
   */
  sumLogNormalisersSingle(
    terms: Address,
    count: number,
    length: number,
    lastMask: Address,
    persons: number,
    thresholds: Address,
    highest: number,
    shift: number,
  ): number
}

export interface Kernel {
  functions: KernelFunctions
  doubles: Float64Array
  singles: Float32Array
  words: Uint32Array
}

const PAGE_BYTES = 65536
let compiled: WebAssembly.Module | undefined

/** An instance of the kernel with its own zeroed memory. The caller lays it out, from `RESERVED_BYTES` on. */
export function createKernel(bytes: number): Kernel {
  compiled ??= new WebAssembly.Module(kernelBytes)
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) })
  const instance = new WebAssembly.Instance(compiled, { env: { memory } })
  return {
    functions: instance.exports as unknown as KernelFunctions,
    doubles: new Float64Array(memory.buffer),
    singles: new Float32Array(memory.buffer),
    words: new Uint32Array(memory.buffer),
  }
}
