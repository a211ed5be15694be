import type { Random } from '../math/random'
import type { BlockFunctions } from './functions'
import { createKernelFor, rowLength, type ArraysOf } from './kernel'

/** The kernel's scratch space is this many rows, beside a table with a row for each of a block's effects. */
const SCRATCH_ROWS = 7

export interface FlipSizes {
  effects: number
  /** The length of `position`, which starts with the effects. */
  coordinates?: number
  /** The most effects in a block, and the number of blocks. */
  capacity: number
  blocks?: number
  /** Of M's sparse rows, which keep `slope` current. If M is the one block's matrix, that does instead. */
  entries?: number | 'dense'
  coupled?: boolean
}

/** In the order that `bindBlocks` reads them. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the arrays' types are read from it
function shapeOf(
  { effects, coordinates = effects, capacity, blocks = 1, entries = 0, coupled }: FlipSizes,
  sizes: number,
) {
  const couplingStride = coupled ? 8 * Math.ceil(effects / 8) : 0
  const stride = rowLength(capacity)
  const sparse = entries === 'dense' ? 0 : entries
  return {
    position: [Float64Array, coordinates],
    included: [Uint8Array, effects],
    /** The gradient of the quadratic, without the coupling. */
    slope: [Float64Array, effects],
    odds: [Float64Array, sizes],
    rowStart: [Int32Array, effects + 1],
    columns: [Int32Array, sparse],
    values: [Float64Array, sparse],
    /** The caller lists what is to move: by its place in the block's matrix, by effect, and with its Gaussian slab. */
    places: [Int32Array, capacity],
    effects: [Int32Array, capacity],
    mean: [Float64Array, capacity],
    precision: [Float64Array, capacity],
    draws: [Float64Array, capacity],
    /** Set for each effect that a move changes. */
    moved: [Uint8Array, effects],
    coupling: [Float32Array, couplingStride * effects],
    coupledSlope: [Float32Array, couplingStride],
    effectOdds: [Float64Array, effects],
    scratch: [Float64Array, stride * (SCRATCH_ROWS + capacity)],
    blocks: [Float64Array, stride * capacity * blocks],
    spare: [Float64Array, stride],
    addresses: [Int32Array, 20],
  } satisfies Parameters<typeof createKernelFor>[0]
}

/**
 * Redraws a block of effects under a quadratic and a spike and slab, holding all else: it integrates their weights out,
 * flips their indicators in the order given, and draws the weights again. It is reversible if the opposite order is as likely.
 */
export class FlipKernel {
  readonly arrays: ArraysOf<ReturnType<typeof shapeOf>>
  readonly functions: BlockFunctions
  /** Between the rows of a block's matrix. */
  readonly stride: number
  /** Moves keep this current, and add their change in the quadratic to `change`. */
  modelSize = 0
  change = 0
  private readonly blockLength: number
  private readonly firstBlock: number
  private readonly spareAddress: number

  /** `odds` has the prior odds of adding an effect to a model of each size. */
  constructor(
    private readonly sizes: FlipSizes,
    odds: Float64Array,
  ) {
    const { functions, arrays } = createKernelFor(shapeOf(sizes, odds.length))
    this.arrays = arrays
    this.functions = functions
    this.stride = rowLength(sizes.capacity)
    this.blockLength = this.stride * sizes.capacity
    this.firstBlock = arrays.blocks.byteOffset
    this.spareAddress = arrays.spare.byteOffset
    arrays.odds.set(odds)
    arrays.effectOdds.fill(1)
    arrays.addresses.set(Object.values(arrays).map(({ byteOffset }) => byteOffset))
    const denseRows = sizes.entries === 'dense' ? this.firstBlock : 0
    functions.bindBlocks(arrays.addresses.byteOffset, 8 * this.stride, arrays.coupledSlope.byteLength, denseRows)
  }

  matrixOf(block: number): Float64Array {
    return this.arrays.blocks.subarray(block * this.blockLength)
  }

  /** Adds factor × `spare` `spare`′ to the first block's matrix. */
  addOuter(factor: number): void {
    this.functions.addOuter(this.firstBlock, this.spareAddress, this.sizes.capacity, factor)
  }

  /** Writes the first block's matrix times `position` to `spare`, and returns its product with `position`. */
  multiplyPosition(): number {
    return this.functions.multiplyPosition(this.firstBlock, this.spareAddress, this.sizes.capacity)
  }

  /** Moves the first `count` of the listed effects, and returns the rough multiplications that it took. */
  run(block: number, count: number, random: Random, inPairs = false): number {
    const { effects, included, draws } = this.arrays
    const address = this.firstBlock + 8 * block * this.blockLength
    let sizeBefore = 0
    for (let member = 0; member < count; member++) sizeBefore += included[effects[member]]
    random.fillUniform(draws, count)
    const { flipBlock, flipPairs } = this.functions
    const size = (inPairs ? flipPairs : flipBlock)(address, count, this.modelSize)
    random.fillNormal(draws, size)
    this.change += this.functions.drawBlock(address, count)
    this.modelSize += size - sizeBefore
    return count * (150 + size ** 2)
  }
}
