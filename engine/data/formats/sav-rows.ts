import { buf as adler32 } from 'adler-32'
import { sum } from '../../math/vectors'
import { checkUnpackedSize } from '../limits'
import type { OnProgress } from '../table'
import { viewOf, type ByteReader } from './byte-reader'
import { inflatePieces, plainPieces, type Pieces } from './inflate'
import type { SavDictionary } from './sav-dictionary'

export const SYSTEM_MISSING = -Number.MAX_VALUE
const [PADDING, END, RAW, SPACES, MISSING] = [0, 252, 253, 254, 255]

/**
 * Fills `row` with each row's 8-byte slots in turn, as an uncompressed file holds them, and calls `onRow`.
 * Returns whether the file ends with a whole row.
 */
export function eachSavRow(
  reader: ByteReader,
  { compression, bias, slots }: SavDictionary,
  row: Uint8Array,
  onRow: () => void,
  onProgress: OnProgress,
): boolean {
  const view = viewOf(row)
  const { littleEndian } = reader
  // Compressed rows come as eight one-byte codes, and then a raw slot for each code that asks for one.
  const codes = new Uint8Array(8)
  let next = codes.length
  let slot = 0
  const advance = (): void => {
    if (++slot < slots) return
    slot = 0
    onRow()
  }
  let rest = new Uint8Array(0)
  const pieces = compression === 'zlib' ? zlibPieces(reader) : plainPieces(reader.bytes(reader.remaining))
  for (const { bytes: piece, fraction } of pieces) {
    const bytes = new Uint8Array(rest.length + piece.length)
    bytes.set(rest)
    bytes.set(piece, rest.length)
    let at = 0
    for (; at + 8 <= bytes.length; at += 8) {
      const isRaw = compression === 'none' || next < codes.length
      const [target, start] = isRaw ? [row, 8 * slot] : [codes, 0]
      for (let byte = 0; byte < 8; byte++) target[start + byte] = bytes[at + byte]
      if (isRaw) advance()
      if (compression === 'none') continue
      for (next = isRaw ? next + 1 : 0; next < codes.length && codes[next] !== RAW; next++) {
        const code = codes[next]
        if (code === END) return slot === 0
        if (code === PADDING) continue
        if (code === SPACES) row.fill(32, 8 * slot, 8 * slot + 8)
        else view.setFloat64(8 * slot, code === MISSING ? SYSTEM_MISSING : code - bias, littleEndian)
        advance()
      }
    }
    rest = bytes.slice(at)
    onProgress(fraction)
  }
  return slot === 0 && next === codes.length && rest.length === 0
}

/** A .zsav file holds the compressed rows in zlib blocks, which a trailer lists. */
function* zlibPieces(reader: ByteReader): Pieces {
  const { name } = reader.file
  reader.skip(8)
  reader.seek(reader.unsigned(8) + 20)
  const blocks = reader.list(reader.int32(), 24, () => {
    const [, offset, size, packedSize] = [8, 8, 4, 4].map((bytes) => reader.unsigned(bytes))
    return { offset, size, packedSize }
  })
  checkUnpackedSize(name, sum(blocks.map(({ size }) => size)))
  let end = 0
  for (const [index, { offset, size, packedSize }] of blocks.entries()) {
    if (offset < end) throw reader.damaged()
    end = offset + packedSize
    // Two bytes of header and a checksum of four surround the deflated bytes.
    reader.seek(offset + 2)
    const packed = reader.bytes(packedSize - 6)
    const stated = viewOf(reader.bytes(4)).getInt32(0)
    // fflate checks no sum, and a changed byte could pass as another answer.
    let checksum = 1
    for (const { bytes, fraction } of inflatePieces(name, packed, size)) {
      checksum = adler32(bytes, checksum)
      yield { bytes, fraction: (index + fraction) / blocks.length }
    }
    if (checksum !== stated) throw reader.damaged('its rows fail their checksum')
  }
}
