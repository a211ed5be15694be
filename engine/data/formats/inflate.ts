import { Inflate } from 'fflate'
import { damaged } from './format'

/** Deflate packs about 1,000 to 1 at best, so this much input gives at most some 16 MB. */
const STEP_BYTES = 1 << 14
const PLAIN_PIECE_BYTES = 1 << 20

/** With the share of the whole that has been read. */
export type Pieces = Generator<{ bytes: Uint8Array; fraction: number }>

export function* plainPieces(bytes: Uint8Array): Pieces {
  for (let at = 0; at < bytes.length; at += PLAIN_PIECE_BYTES)
    yield {
      bytes: bytes.subarray(at, at + PLAIN_PIECE_BYTES),
      fraction: Math.min(1, (at + PLAIN_PIECE_BYTES) / bytes.length),
    }
}

/** Unpacks deflated bytes piece by piece, and stops at once if they hold more than the `size` that the file states. */
export function* inflatePieces(name: string, packed: Uint8Array, size: number): Pieces {
  const pieces: Uint8Array[] = []
  const inflate = new Inflate((piece) => pieces.push(piece))
  let total = 0
  for (let at = 0; at < packed.length; at += STEP_BYTES) {
    try {
      inflate.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length)
    } catch {
      throw damaged(name, 'its contents cannot be unpacked')
    }
    for (const bytes of pieces.splice(0)) {
      if ((total += bytes.length) > size) throw damaged(name, 'it unpacks to more than the size that it states')
      yield { bytes, fraction: total / size }
    }
  }
  if (total < size) throw damaged(name, 'it unpacks to less than the size that it states')
}
