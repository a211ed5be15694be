import { MOST_CATEGORIES } from '../../../../data/limits'
import type { Address, GibbsFunctions, GramFunctions } from '../../../../kernels/functions'
import { SAFE_SINGLE_EXPONENT, createKernelFor } from '../../../../kernels/kernel'
import { packedLength } from '../../../../math/packed'
import type { Random } from '../../../../math/random'
import { neighbourAt, type OmrfLayout } from '../layout'

/** The kernel works on blocks of this many persons. */
export const BLOCK = 512
/** Columns are a little longer, or they would compete for the same lines of the cache. */
const COLUMN = BLOCK + 16

/** A place for `BLOCK` persons' scores in the kernel's memory. */
export class Block {
  constructor(private readonly scores: Float32Array) {}

  address(person = 0): Address {
    return this.scores.byteOffset + 4 * person
  }

  get(item: number, person: number): number {
    return this.scores[item * COLUMN + person]
  }

  set(item: number, person: number, score: number): void {
    this.scores[item * COLUMN + person] = score
  }

  /** As a mask: lets the score be redrawn. */
  open(item: number, person: number): void {
    new Int32Array(this.scores.buffer, this.address(item * COLUMN + person), 1)[0] = -1
  }
}

/** Gibbs sampling of responses, and sums of their statistics t: the products x_j x_k and the category indicators. */
export class GibbsKernel {
  readonly blocks: Block[]
  /** Sums of t and of the pseudolikelihood's score, in the order of a position. */
  readonly statistics: Float64Array
  readonly pseudoScores: Float64Array
  /** Sums of products among 1, the indicators and the products of centred scores, in that order and packed. */
  readonly moments: Float32Array
  /** Room for a row of `vectorLength` for each edge. */
  readonly vectors: Float32Array
  readonly vectorLength = 8 * Math.ceil((1 + this.layout.dimension - this.layout.edges.length) / 8)
  private readonly kernel: GibbsFunctions & GramFunctions
  private readonly headers: Int32Array
  private readonly weights: Float32Array
  private readonly offsets: Int32Array
  private readonly tables: Float32Array
  private readonly generator: Uint32Array
  private readonly columns: Int16Array
  private readonly at: Record<'scratch' | 'shapes', Address>

  constructor(
    private readonly layout: OmrfLayout,
    centres: readonly number[],
    blockCount: number,
  ) {
    const { terms, edges, dimension } = layout
    const items = terms.length
    const { functions, arrays } = createKernelFor({
      headers: [Int32Array, 4 * items],
      shapes: [Int32Array, 2 * items],
      weights: [Float32Array, 4 * edges.length],
      tables: [Float32Array, dimension - edges.length + 2 * items],
      generator: [Uint32Array, 16],
      statistics: [Float64Array, dimension],
      pseudoScores: [Float64Array, dimension],
      scratch: [Float32Array, COLUMN * items + 8 * MOST_CATEGORIES],
      scores: [Float32Array, COLUMN * items * blockCount],
      columns: [Int16Array, BLOCK * (dimension + 4)],
      vectors: [Float32Array, this.vectorLength * edges.length],
      moments: [Float32Array, packedLength(1 + dimension) + 4],
    })
    this.kernel = functions
    this.headers = arrays.headers
    this.weights = arrays.weights
    this.offsets = new Int32Array(arrays.weights.buffer, arrays.weights.byteOffset, arrays.weights.length)
    this.tables = arrays.tables
    this.generator = arrays.generator
    this.statistics = arrays.statistics
    this.pseudoScores = arrays.pseudoScores
    this.columns = arrays.columns
    this.vectors = arrays.vectors
    this.moments = arrays.moments
    this.at = { scratch: arrays.scratch.byteOffset, shapes: arrays.shapes.byteOffset }
    this.blocks = Array.from({ length: blockCount }, (_, i) => new Block(arrays.scores.subarray(i * COLUMN * items)))
    terms.forEach(({ nuisanceCount }, item) => arrays.shapes.set([nuisanceCount + 1, centres[item]], 2 * item))
    functions.bindGibbs(items, 4 * COLUMN, arrays.headers.byteOffset, arrays.generator.byteOffset)
  }

  /** From now on, responses come from this network. */
  setNetwork(position: Float64Array, random: Random): void {
    const { headers, weights, offsets, tables, generator } = this
    const { terms } = this.layout
    let end = 0
    let next = 0
    terms.forEach(({ effects, nuisanceStart, nuisanceCount }, item) => {
      let middle = 0
      let reach = 0
      headers[4 * item] = weights.byteOffset + 4 * end
      for (let slot = 0; slot < effects.length; slot++) {
        const weight = position[effects[slot]]
        if (weight === 0) continue
        const other = neighbourAt(item, slot)
        middle += (weight * terms[other].nuisanceCount) / 2
        reach += (Math.abs(weight) * terms[other].nuisanceCount) / 2
        weights[end++] = Math.LOG2E * weight
        offsets[end++] = 4 * COLUMN * other
      }
      headers[4 * item + 1] = weights.byteOffset + 4 * end
      headers[4 * item + 2] = tables.byteOffset + 4 * next
      headers[4 * item + 3] = nuisanceCount + 1
      const logitOf = (u: number): number => (u === 0 ? 0 : position[nuisanceStart + u - 1])
      const isSafe = reach * nuisanceCount <= SAFE_SINGLE_EXPONENT
      let top = 0
      for (let u = 1; u <= nuisanceCount; u++) top = Math.max(top, logitOf(u) + u * middle)
      tables[next++] = isSafe ? Math.LOG2E * middle : NaN
      for (let u = 0; u <= nuisanceCount; u++) {
        tables[next++] = isSafe ? Math.exp(logitOf(u) + u * middle - top) : Math.LOG2E * logitOf(u)
      }
    })
    for (let i = 0; i < generator.length; i++) generator[i] = random.uniform() * 2 ** 32
  }

  /** Copies so many persons, a multiple of 16, to a place in the block, and sweeps them there. */
  sweep(block: Block, from: number, to: number, persons: number, sweeps: number, mask?: Block): void {
    this.kernel.sweepPersons(block.address(from), block.address(to), mask?.address(to) ?? 0, 4 * persons, sweeps)
  }

  /** Adds to `statistics` and to `pseudoScores`, each times its factor. */
  addSums(block: Block, statisticsFactor: number, pseudoFactor: number): void {
    this.add(block, 0, statisticsFactor, this.pseudoScores, pseudoFactor)
  }

  /** Adds t less the pseudo-score of the open cells, which has the mean of t given the other cells, and less noise. */
  addExpectedSums(block: Block, mask: Block, factor: number): void {
    this.add(block, mask.address(), factor, this.statistics, -factor)
  }

  /** Adds to `moments` those of the block's statistics, or of their differences from those of another block. */
  addMoments(factor: number, block: Block, less?: Block): void {
    const { kernel, columns, at, layout } = this
    const addColumns = (of: Block, sign: number): void =>
      kernel.addStatisticColumns(
        of.address(),
        4 * COLUMN,
        layout.terms.length,
        at.shapes,
        columns.byteOffset,
        2 * BLOCK,
        at.scratch,
        sign,
      )
    columns.fill(0)
    addColumns(block, 1)
    if (less) addColumns(less, -1)
    kernel.addGram(this.moments.byteOffset, 1 + layout.dimension, columns.byteOffset, 2 * BLOCK, factor)
  }

  /** Takes the products of the edges' `vectors` from their `moments`. */
  subtractProducts(): void {
    const size = 1 + this.layout.dimension
    const first = size - this.layout.edges.length
    this.kernel.subtractProducts(this.moments.byteOffset, size, first, this.vectors.byteOffset, 4 * this.vectorLength)
  }

  private add(block: Block, mask: Address, factor: number, pseudoScores: Float64Array, pseudoFactor: number): void {
    const { kernel, at, statistics } = this
    const length = 4 * BLOCK
    kernel.addStatistics(
      block.address(),
      mask,
      length,
      at.scratch,
      statistics.byteOffset,
      factor,
      pseudoScores.byteOffset,
      pseudoFactor,
    )
  }
}
