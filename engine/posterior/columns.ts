/** As many as share a line of the processor's cache, or two. */
const WIDTH = 16
/** A quantity's means, squares and indicators lie apart, and are read in turn. */
const MOST_TILES = 4

/** Reads the columns of rows that lie apart in memory. Neighbours are mostly read next, so it takes several at once. */
export class Columns {
  private readonly tiles = new Map<number, Float64Array>()

  constructor(readonly rows: readonly (Float32Array | Float64Array)[]) {}

  /** The caller must not change it. */
  column(at: number): Float64Array {
    const { length } = this.rows
    const offset = at % WIDTH
    return (this.tiles.get(at - offset) ?? this.readTile(at - offset)).subarray(offset * length, (offset + 1) * length)
  }

  private readTile(first: number): Float64Array {
    const { rows, tiles } = this
    const tile = new Float64Array(WIDTH * rows.length)
    const end = Math.min(first + WIDTH, rows[0]?.length ?? 0)
    for (let row = 0; row < rows.length; row++) {
      const values = rows[row]
      for (let at = first, to = row; at < end; at++, to += rows.length) tile[to] = values[at]
    }
    if (tiles.size === MOST_TILES) tiles.delete([...tiles.keys()][0])
    tiles.set(first, tile)
    return tile
  }
}
