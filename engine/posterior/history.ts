import { addScaled, floorToPowerOfTwo } from '../math/vectors'

/** A history keeps between this many batches and twice as many, once it is long enough. Likewise for draws. */
export const FEWEST_BATCHES = 64
const FEWEST_DRAWS = 512
const SHORTEST_BATCH = 4

/** A stretch of a chain: time averages over pieces of equal length, and positions on a time grid. */
export interface Trace {
  pieceCycles: number
  pieces: Float64Array[]
  draws: { cycle: number; position: Float32Array }[]
}

/** All that is kept of one chain, as plain data. Its size is bounded however long the chain runs. */
export interface History {
  cycles: number
  batches: Float64Array[]
  /** The part of the next batch that has been run so far. */
  openBatch?: Float64Array
  draws: Trace['draws']
}

/** The length in cycles of a history's batches, after this many cycles. It doubles as the chain grows. */
export function batchCycles(cycles: number): number {
  return Math.max(SHORTEST_BATCH, floorToPowerOfTwo(cycles / FEWEST_BATCHES))
}

export function drawSpacing(cycles: number): number {
  return floorToPowerOfTwo(cycles / FEWEST_DRAWS)
}

export function emptyHistory(): History {
  return { cycles: 0, batches: [], draws: [] }
}

/** The trace's pieces must be a power of two long, and no longer than the history's batches. */
export function extendHistory(history: History, { pieceCycles, pieces, draws }: Trace): void {
  for (const piece of pieces) {
    const length = batchCycles(history.cycles)
    history.openBatch ??= new Float64Array(piece.length)
    addScaled(history.openBatch, piece, pieceCycles / length)
    history.cycles += pieceCycles
    if (history.cycles % length !== 0) continue
    history.batches.push(history.openBatch)
    history.openBatch = undefined
    if (batchCycles(history.cycles) > length) history.batches = mergePairs(history.batches)
  }
  const spacing = drawSpacing(history.cycles)
  history.draws = [...history.draws, ...draws].filter(({ cycle }) => cycle % spacing === 0)
}

/** The cycles that the complete batches cover. */
export function batchedCycles({ cycles, batches }: History): number {
  return batches.length * batchCycles(cycles)
}

function mergePairs(batches: Float64Array[]): Float64Array[] {
  return Array.from({ length: batches.length / 2 }, (_, pair) => {
    const second = batches[2 * pair + 1]
    return batches[2 * pair].map((value, at) => (value + second[at]) / 2)
  })
}
