// The records of an SPSS system file that come before its rows. Strings stay bytes until the encoding is known.
import { checkTableSize } from '../limits'
import { untilZero, type ByteReader } from './byte-reader'
import { latin1 } from './format'

export interface SavVariable {
  name: Uint8Array
  label?: Uint8Array
  /** 0 for a number, or else the bytes of a string. */
  width: number
  /** Its first 8-byte slot in a row. */
  slot: number
  /** The type of its print format. */
  format: number
  isOrdinal: boolean
  missingValues: Uint8Array[]
  /** The first two missing values are the ends of a range. */
  hasMissingRange: boolean
  valueLabels: [value: Uint8Array, label: Uint8Array][][]
}

export interface SavDictionary {
  compression: 'none' | 'bytecode' | 'zlib'
  /** A bytecode stands for the number that is this much less. */
  bias: number
  /** Not every program states it. */
  rows?: number
  slots: number
  weightSlot: number
  encoding?: string
  variables: SavVariable[]
}

/** A string of more than 255 bytes is stored as several variables, one for each 252 bytes. */
const SEGMENT_SHARE = 252
const ORDINAL_MEASURE = 2
const CODE_PAGES: Record<number, string> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5', 65001: 'utf-8' }

export function readSavDictionary(reader: ByteReader): SavDictionary {
  reader.skip(64)
  reader.littleEndian = reader.bytes(4)[0] !== 0
  reader.skip(4)
  const compression = (['none', 'bytecode', 'zlib'] as const)[reader.int32()]
  const weightSlot = reader.int32() - 1
  const rows = reader.int32()
  const bias = reader.float64()
  reader.skip(84)
  if (!compression || !Number.isFinite(bias)) throw reader.damaged()

  reader.part = 'its list of variables'
  const bySlot: (SavVariable | undefined)[] = []
  const extensions = new Map<number, ByteReader>()
  for (let type = reader.int32(); type !== 999; type = reader.int32()) {
    if (type === 2) bySlot.push(readVariable(reader, bySlot.length))
    else if (type === 3) readValueLabels(reader, bySlot)
    else if (type === 6) reader.skip(80 * reader.int32())
    else if (type === 7) extensions.set(reader.int32(), reader.section(reader.unsigned(4) * reader.unsigned(4)))
    else throw reader.damaged()
  }
  reader.skip(4)

  const segments = bySlot.filter((variable) => variable !== undefined)
  const endOf = ({ slot, width }: SavVariable): number => slot + (Math.ceil(width / 8) || 1)
  if (
    segments.length === 0 ||
    segments.some((variable, at) => endOf(variable) !== (segments[at + 1]?.slot ?? bySlot.length))
  )
    throw reader.damaged()
  readMeasures(extensions.get(11), segments)
  const variables = joinSegments(reader, segments, pairsOf(extensions.get(14)))
  checkTableSize(reader.file.name, rows, variables.length)
  const longNames = pairsOf(extensions.get(13))
  for (const variable of variables) variable.name = longNames.get(latin1(variable.name)) ?? variable.name
  readLongStringDetails(extensions, variables)
  const encoding = encodingOf(extensions)
  return { compression, bias, rows: rows < 0 ? undefined : rows, slots: bySlot.length, weightSlot, encoding, variables }
}

/** Nothing for a record that only continues a string. */
function readVariable(reader: ByteReader, slot: number): SavVariable | undefined {
  const [width, hasLabel, missingCount, printFormat] = reader.list(5, 4, () => reader.int32())
  const name = withoutPadding(reader.bytes(8))
  const label = hasLabel ? reader.bytes(reader.int32()) : undefined
  if (label) reader.skip(-label.length & 3)
  if (width < -1 || width > 255 || Math.abs(missingCount) > 3 || missingCount === -1) throw reader.damaged()
  const missingValues = reader.list(Math.abs(missingCount), 8, () => reader.bytes(8))
  if (width < 0) return undefined
  const format = (printFormat >> 16) & 255
  const hasMissingRange = missingCount < 0
  return { name, label, width, slot, format, isOrdinal: false, missingValues, hasMissingRange, valueLabels: [] }
}

function readValueLabels(reader: ByteReader, bySlot: (SavVariable | undefined)[]): void {
  const labels = reader.list(reader.int32(), 16, (): [Uint8Array, Uint8Array] => {
    const value = reader.bytes(8)
    const label = reader.bytes(reader.unsigned(1))
    reader.skip(-(label.length + 1) & 7)
    return [value, label]
  })
  if (reader.int32() !== 4) throw reader.damaged()
  for (const slot of new Set(reader.list(reader.int32(), 4, () => reader.int32())))
    bySlot[slot - 1]?.valueLabels.push(labels)
}

function readMeasures(record: ByteReader | undefined, segments: SavVariable[]): void {
  const size = (record?.remaining ?? 0) / segments.length
  if (!record || (size !== 8 && size !== 12)) return
  for (const variable of segments) variable.isOrdinal = record.section(size).int32() === ORDINAL_MEASURE
}

function joinSegments(reader: ByteReader, segments: SavVariable[], widths: Map<string, Uint8Array>): SavVariable[] {
  const variables: SavVariable[] = []
  for (let at = 0; at < segments.length;) {
    const variable = segments[at]
    const stated = variable.width === 255 ? widths.get(latin1(variable.name)) : undefined
    const width = stated ? parseInt(latin1(stated)) : variable.width
    const count = width > 255 ? Math.ceil(width / SEGMENT_SHARE) : 1
    const parts = segments.slice(at, (at += count))
    if (stated && (!(width >= 255) || parts.length < count || parts.slice(0, -1).some((part) => part.width !== 255)))
      throw reader.damaged()
    variables.push({ ...variable, width: Math.min(width, 255 * (count - 1) + parts[count - 1].width) })
  }
  return variables
}

/** "KEY=value", separated by tabs. A key may end in half a character, so it is compared by its bytes. */
function pairsOf(record: ByteReader | undefined): Map<string, Uint8Array> {
  const pairs = new Map<string, Uint8Array>()
  for (const pair of record ? latin1(record.file.bytes).split('\t') : []) {
    const at = pair.indexOf('=')
    if (at > 0)
      pairs.set(pair.slice(0, at), untilZero(Uint8Array.from(pair.slice(at + 1), (sign) => sign.charCodeAt(0))))
  }
  return pairs
}

/** Strings of more than eight bytes have their value labels and missing values in records of their own. */
function readLongStringDetails(extensions: Map<number, ByteReader>, variables: SavVariable[]): void {
  const byName = new Map(
    variables.filter(({ width }) => width > 0).map((variable) => [latin1(variable.name), variable]),
  )
  const counted = (record: ByteReader): Uint8Array => record.bytes(record.int32())
  for (const record = extensions.get(21); record?.remaining;) {
    const variable = byName.get(latin1(counted(record)))
    record.skip(4)
    const labels = record.list(record.int32(), 8, (): [Uint8Array, Uint8Array] => [counted(record), counted(record)])
    variable?.valueLabels.push(labels)
  }
  for (const record = extensions.get(22); record?.remaining;) {
    const variable = byName.get(latin1(counted(record)))
    const count = record.unsigned(1)
    const length = record.int32()
    const values = record.list(count, length, (at) => {
      // Some programs repeat the length before each value.
      if (at > 0 && record.remaining > 4 && record.view.getInt32(record.position, record.littleEndian) === length)
        record.skip(4)
      return record.bytes(length)
    })
    variable?.missingValues.push(...values)
  }
}

function encodingOf(extensions: Map<number, ByteReader>): string | undefined {
  const named = extensions.get(20)
  if (named) return latin1(named.file.bytes.subarray(0, 40)).replace(/^cp(?=125\d$|874$)/i, 'windows-')
  const machine = extensions.get(3)
  if (machine?.remaining !== 32) return undefined
  machine.skip(28)
  const page = machine.int32()
  return CODE_PAGES[page] ?? (page > 28590 && page < 28606 ? `iso-8859-${page - 28590}` : `windows-${page}`)
}

export function withoutPadding(bytes: Uint8Array): Uint8Array {
  let end = bytes.length
  while (end > 0 && (bytes[end - 1] === 32 || bytes[end - 1] === 0)) end--
  return bytes.subarray(0, end)
}
