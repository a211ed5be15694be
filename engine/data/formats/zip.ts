import { crc32 } from '../../math/crc32'
import { InputError } from '../../input-error'
import { quoted } from '../../words'
import { checkUnpackedSize } from '../limits'
import type { SourceFile } from '../table'
import { ByteReader } from './byte-reader'
import { latin1 } from './format'
import { inflatePieces } from './inflate'

interface Entry {
  isDeflated: boolean
  crc: number
  size: number
  packedSize: number
  offset: number
}

const END_RECORD_BYTES = 22
/** In a 32-bit field: the value is in the 64-bit extension. */
const SEE_ZIP64 = 0xffffffff
const STORED_PIECE_BYTES = 1 << 20
/** Real sheets pack 5 to 50 to 1. */
const HIGHEST_PACKING = 300
const ALWAYS_UNPACKED_BYTES = 50e6

/** A zip archive's directory. Each entry's size is known, and within the limits, before anything is unpacked. */
export class Zip {
  /** By path, in lower case. */
  readonly entries = new Map<string, Entry>()
  private readonly reader: ByteReader

  constructor(file: SourceFile) {
    const reader = (this.reader = new ByteReader(file))
    reader.part = 'its list of contents'
    this.seekDirectory()
    while (reader.accept('PK\x01\x02')) this.readEntry()
    const size = [...this.entries.values()].reduce((sum, entry) => sum + entry.size, 0)
    checkUnpackedSize(file.name, size)
    if (size > ALWAYS_UNPACKED_BYTES && size > HIGHEST_PACKING * file.bytes.length) {
      throw new InputError(
        `${quoted(file.name)} unpacks to more than the limit of ${HIGHEST_PACKING} times its size. Save the data as CSV.`,
      )
    }
  }

  *read(path: string): Generator<{ bytes: Uint8Array; fraction: number }> {
    const { reader } = this
    const entry = this.entries.get(path.toLowerCase())
    if (!entry) throw reader.damaged(`its part ${quoted(path)} is absent`)
    reader.part = `its part ${quoted(path)}`
    reader.seek(entry.offset)
    reader.expect('PK\x03\x04')
    reader.skip(22)
    reader.skip(reader.unsigned(2) + reader.unsigned(2))
    const packed = reader.bytes(entry.packedSize)
    let crc = 0
    for (const piece of entry.isDeflated ? inflatePieces(reader.file.name, packed, entry.size) : storedPieces(packed)) {
      crc = crc32(piece.bytes, crc)
      yield piece
    }
    if (crc !== entry.crc) throw reader.damaged(`its part ${quoted(path)} fails its checksum`)
  }

  private seekDirectory(): void {
    const { reader } = this
    const last = reader.remaining - END_RECORD_BYTES
    // A comment of up to 65,535 bytes may follow the end record.
    for (let at = last; at >= Math.max(0, last - 0xffff); at--) {
      reader.seek(at)
      if (!reader.accept('PK\x05\x06')) continue
      reader.skip(12)
      const offset = reader.unsigned(4)
      if (offset !== SEE_ZIP64) return reader.seek(offset)
      reader.seek(at - 12)
      reader.seek(reader.unsigned(8) + 48)
      return reader.seek(reader.unsigned(8))
    }
    throw reader.damaged('its end is cut off')
  }

  private readEntry(): void {
    const { reader } = this
    const [, flags, method, , crc, packedSize, size, nameLength, extraLength, commentLength, , offset] = [
      4, 2, 2, 4, 4, 4, 4, 2, 2, 2, 8, 4,
    ].map((bytes) => reader.unsigned(bytes))
    if (flags & 1) {
      throw new InputError(`${quoted(reader.file.name)} is encrypted. Save a copy without a password, and open that.`)
    }
    const path = latin1(reader.bytes(nameLength)).replaceAll('\\', '/').replace(/^\//, '')
    const entry = { isDeflated: method !== 0, crc, size, packedSize, offset }
    const extra = reader.section(extraLength)
    while (extra.remaining >= 4) {
      const isZip64 = extra.unsigned(2) === 1
      const field = extra.section(Math.min(extra.unsigned(2), extra.remaining))
      for (const key of ['size', 'packedSize', 'offset'] as const)
        if (isZip64 && entry[key] === SEE_ZIP64) entry[key] = field.unsigned(8)
    }
    reader.skip(commentLength)
    this.entries.set(path.toLowerCase(), entry)
  }
}

function* storedPieces(bytes: Uint8Array): Generator<{ bytes: Uint8Array; fraction: number }> {
  for (let at = 0; at < bytes.length; at += STORED_PIECE_BYTES)
    yield { bytes: bytes.subarray(at, at + STORED_PIECE_BYTES), fraction: at / bytes.length }
}
