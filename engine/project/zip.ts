// Reads a zip that may come from anyone. fflate inflates; it checks neither sizes nor checksums, so that is done here.
import { Inflate, zipSync, type Zippable } from 'fflate'
import { crc32 } from '../math/crc32'
import { quoted } from '../words'

export type Entries = Map<string, Uint8Array>

/** The message continues "The file is damaged: ". */
export class Damage extends Error {}

const END_SIGNATURE = 0x06054b50
const DIRECTORY_SIGNATURE = 0x02014b50
const END_BYTES = 22
const LONGEST_COMMENT = 0xffff
const STORED = 0
const DEFLATED = 8
/** Deflate grows at most 1,032-fold, so an entry that lies about its size is caught within 17 MB. */
const INFLATED_AT_ONCE = 1 << 14
/** Larger entries are chains' draws, which shrink too little to be worth the time. */
const LARGEST_COMPRESSED = 2e7

export function writeZip(entries: Entries): Uint8Array {
  const files: Zippable = {}
  for (const [name, bytes] of entries) files[name] = [bytes, { level: bytes.length > LARGEST_COMPRESSED ? 0 : 1 }]
  return zipSync(files)
}

export function readZip(zip: Uint8Array, mostBytes: number): Entries {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length)
  const read = (at: number, bytes: 2 | 4): number => {
    if (at < 0 || at + bytes > zip.length) throw new Damage('its list of contents points outside it')
    return bytes === 2 ? view.getUint16(at, true) : view.getUint32(at, true)
  }
  let end = zip.length - END_BYTES
  for (; end < 0 || read(end, 4) !== END_SIGNATURE; end--) {
    if (end <= Math.max(0, zip.length - END_BYTES - LONGEST_COMMENT)) throw new Damage('its end is missing')
  }

  const entries: Entries = new Map()
  let total = 0
  let totalPacked = 0
  let at = read(end + 16, 4)
  for (let left = read(end + 10, 2); left > 0; left--) {
    if (read(at, 4) !== DIRECTORY_SIGNATURE) throw new Damage('its list of contents is broken')
    const name = new TextDecoder().decode(zip.subarray(at + 46, at + 46 + read(at + 28, 2)))
    if (/^[/\\]|^\w:|(^|[/\\])\.\.([/\\]|$)/.test(name)) throw new Damage(`its part ${quoted(name)} points outside it`)
    if (entries.has(name)) throw new Damage(`it holds ${quoted(name)} twice`)
    const size = read(at + 24, 4)
    total += size
    if (total > mostBytes) throw new Damage(`it would unpack to more than ${mostBytes / 1e6} MB`)
    const packedSize = read(at + 20, 4)
    totalPacked += packedSize
    if (totalPacked > zip.length) throw new Damage('its parts overlap')
    const header = read(at + 42, 4)
    const start = header + 30 + read(header + 26, 2) + read(header + 28, 2)
    const bytes = unpack(zip.subarray(start, start + packedSize), read(at + 10, 2), size)
    if (!bytes || crc32(bytes) !== read(at + 16, 4)) throw new Damage(`its part ${quoted(name)} is not as it was saved`)
    entries.set(name, bytes)
    at += 46 + read(at + 28, 2) + read(at + 30, 2) + read(at + 32, 2)
  }
  return entries
}

/** Gives nothing unless the entry has exactly the size that it declares. */
function unpack(packed: Uint8Array, method: number, size: number): Uint8Array | undefined {
  if (method === STORED) return packed.length === size ? new Uint8Array(packed) : undefined
  if (method !== DEFLATED) return undefined
  const bytes = new Uint8Array(size)
  let filled = 0
  const inflater = new Inflate((chunk) => {
    // Throws once the entry outgrows its size.
    bytes.set(chunk, filled)
    filled += chunk.length
  })
  try {
    for (let at = 0; at < packed.length; at += INFLATED_AT_ONCE) {
      inflater.push(packed.subarray(at, at + INFLATED_AT_ONCE), at + INFLATED_AT_ONCE >= packed.length)
    }
  } catch {
    return undefined
  }
  return filled === size ? bytes : undefined
}
