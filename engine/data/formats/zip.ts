import { buf as crc32 } from 'crc-32'
import { InputError } from '../../input-error'
import { quoted } from '../../words'
import type { SourceFile } from '../table'
import { ByteReader } from './byte-reader'
import { inflatePieces, plainPieces, type Pieces } from './inflate'

export interface Entry {
  /** As the archive spells it. */
  name: string
  isDeflated: boolean
  crc: number
  size: number
  packedSize: number
  offset: number
}

const END_RECORD_BYTES = 22
/** In a 32-bit field: the value is in the 64-bit extension. */
const SEE_ZIP64 = 0xffffffff

/** A zip archive's directory. Each entry's size is known before anything is unpacked, so that the caller can limit it. */
export class Zip {
  /** By path, in lower case. */
  readonly entries = new Map<string, Entry>()
  readonly list: Entry[] = []
  /** Of all entries, unpacked. */
  readonly size: number
  private readonly reader: ByteReader

  constructor(file: SourceFile) {
    const reader = (this.reader = new ByteReader(file))
    reader.part = 'its list of contents'
    this.seekDirectory()
    while (reader.accept('PK\x01\x02')) this.readEntry()
    this.size = this.list.reduce((sum, entry) => sum + entry.size, 0)
  }

  bytes(part: string | Entry): Uint8Array {
    const entry = this.find(part)
    const whole = new Uint8Array(entry.size)
    let filled = 0
    for (const { bytes } of this.read(entry)) {
      whole.set(bytes, filled)
      filled += bytes.length
    }
    return whole
  }

  *read(part: string | Entry): Pieces {
    const { reader } = this
    const entry = this.find(part)
    reader.part = `its part ${quoted(entry.name)}`
    if (!entry.isDeflated && entry.size !== entry.packedSize) throw reader.damaged()
    reader.seek(entry.offset)
    reader.expect('PK\x03\x04')
    reader.skip(22)
    reader.skip(reader.unsigned(2) + reader.unsigned(2))
    const packed = reader.bytes(entry.packedSize)
    let crc = 0
    for (const piece of entry.isDeflated ? inflatePieces(reader.file.name, packed, entry.size) : plainPieces(packed)) {
      crc = crc32(piece.bytes, crc)
      yield piece
    }
    if (crc >>> 0 !== entry.crc) throw reader.damaged(`its part ${quoted(entry.name)} fails its checksum`)
  }

  private find(part: string | Entry): Entry {
    if (typeof part !== 'string') return part
    const entry = this.entries.get(part.toLowerCase())
    if (!entry) throw this.reader.damaged(`its part ${quoted(part)} is absent`)
    return entry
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
    const name = new TextDecoder().decode(reader.bytes(nameLength))
    const entry = { name, isDeflated: method !== 0, crc, size, packedSize, offset }
    const extra = reader.section(extraLength)
    while (extra.remaining >= 4) {
      const isZip64 = extra.unsigned(2) === 1
      const field = extra.section(Math.min(extra.unsigned(2), extra.remaining))
      for (const key of ['size', 'packedSize', 'offset'] as const)
        if (isZip64 && entry[key] === SEE_ZIP64) entry[key] = field.unsigned(8)
    }
    reader.skip(commentLength)
    this.list.push(entry)
    this.entries.set(name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase(), entry)
  }
}
