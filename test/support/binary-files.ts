// Writes SPSS and Stata files from `{ name, values, label?, valueLabels?, missing?, missingRange?, format?, type? }`.
import { deflateSync } from 'node:zlib'

const padded = (text, size, fill = 0, encoding = 'utf8') => {
  const bytes = Buffer.alloc(size, fill)
  bytes.write(text, encoding)
  return bytes
}
const isText = ({ values }) => values.some((value) => typeof value === 'string' && !/^\.[a-z]$/.test(value))
const widthOf = ({ values }, encoding) =>
  values.reduce((most, value) => Math.max(most, Buffer.byteLength(value ?? '', encoding)), 1)

function numbersIn(bigEndian) {
  const ordered = (bytes) => (bigEndian ? bytes.reverse() : bytes)
  const of = (Type) => (value) => ordered(Buffer.from(Type.of(value).buffer))
  const int = (size, value) => ordered(Buffer.from(BigInt64Array.of(BigInt(value)).buffer).subarray(0, size))
  return {
    int,
    ints: (...values) => values.map((value) => int(4, value)),
    float: of(Float32Array),
    double: of(Float64Array),
  }
}

export function savFile(columns, { compression = 1, bigEndian = false, encoding = 'utf8', statesRows = true } = {}) {
  const { int, ints, double } = numbersIn(bigEndian)
  const text = (value, size = Buffer.byteLength(value, encoding)) => padded(value, size, 32, encoding)
  const counted = (value) => [int(4, text(value).length), text(value)]
  const extension = (subtype, parts) =>
    parts.length > 0 ? [...ints(7, subtype, 1, Buffer.concat(parts).length), ...parts] : []
  const [dictionary, labels, longNames, longWidths, longLabels, longMissing] = [[], [], [], [], [], []]
  let slots = 0
  const cellWriters = columns.map((column, index) => {
    const { name, label, valueLabels = {}, missing = [], missingRange = [], format = 5 } = column
    const width = isText(column) ? widthOf(column, encoding) : 0
    const cell = (value) => (width ? text(value, 8) : double(Number(value)))
    const count = width > 255 ? Math.ceil(width / 252) : 1
    const segments = Array.from({ length: count }, (_, at) => (at < count - 1 ? 255 : width - 252 * at))
    const entries = Object.entries(valueLabels)
    longNames.push(text(`${index ? '\t' : ''}V${index}_0=${name}`))
    if (count > 1) longWidths.push(text(`V${index}_0=${width}\0\t`))
    if (width > 8 && entries.length > 0)
      longLabels.push(...counted(name), ...ints(width, entries.length), ...entries.flat().flatMap(counted))
    else if (entries.length > 0) {
      const entry = ([value, words]) => [cell(value), int(1, text(words).length), text(words, text(words).length | 7)]
      labels.push(...ints(3, entries.length), ...entries.flatMap(entry), ...ints(4, 1, slots + 1))
    }
    if (width > 8 && missing.length > 0)
      longMissing.push(...counted(name), int(1, missing.length), int(4, 8), ...missing.map(cell))
    segments.forEach((size, at) => {
      const declared = width > 8 ? [] : [...missingRange, ...missing]
      const print = ((width ? 1 : format) << 16) | ((size || 8) << 8)
      const hasLabel = at === 0 && label !== undefined
      dictionary.push(
        ...ints(2, size, Number(hasLabel), declared.length * (missingRange.length ? -1 : 1), print, print),
        text(`V${index}_${at}`, 8),
      )
      if (hasLabel) dictionary.push(int(4, text(label).length), text(label, (text(label).length + 3) & ~3))
      dictionary.push(...declared.map(cell))
      for (let more = 8; more < size; more += 8) dictionary.push(...ints(2, -1, 0, 0, 0, 0), text('', 8))
      slots += Math.ceil(size / 8) || 1
    })
    if (!width) return (value) => [value ?? null]
    return (value) =>
      segments.flatMap((size, at) => {
        const bytes = Buffer.alloc(Math.ceil(size / 8) * 8, 32)
        bytes.set(text(value ?? '').subarray(255 * at, 255 * at + size))
        return Array.from({ length: bytes.length / 8 }, (_, slot) => bytes.subarray(8 * slot, 8 * slot + 8))
      })
  })

  const rows = columns[0].values.length
  const head = Buffer.concat([
    text(compression === 2 ? '$FL3@(#) SPSS DATA FILE' : '$FL2@(#) SPSS DATA FILE', 64),
    ...ints(2, slots, compression, 0, statesRows ? rows : -1),
    double(100),
    text('01 Jan 2000:00:00', 84),
    ...dictionary,
    ...labels,
    ...ints(7, 3, 4, 8, 20, 0, 0, -1, 1, 1, bigEndian ? 1 : 2, encoding === 'utf8' ? 65001 : 1252),
    ...[
      [13, longNames],
      [14, longWidths],
      [21, longLabels],
      [22, longMissing],
    ].flatMap((record) => extension(...record)),
    ...ints(999, 0),
  ])

  const body = Buffer.alloc(9 * rows * slots + 8)
  let [end, codes, used] = [0, 0, 8]
  for (let row = 0; row < rows; row++) {
    for (const [at, { values }] of columns.entries()) {
      for (const slot of cellWriters[at](values[row])) {
        const isSmall = Number.isInteger(slot) && slot > -100 && slot < 152
        const code = slot === null ? 255 : isSmall ? slot + 100 : String(slot) === ' '.repeat(8) ? 254 : 253
        if (compression && used === 8) [codes, end, used] = [end, end + 8, 0]
        if (compression) body[codes + used++] = code
        if (!compression || code === 253)
          end += (Buffer.isBuffer(slot) ? slot : double(slot ?? -Number.MAX_VALUE)).copy(body, end)
      }
    }
  }
  return {
    name: compression === 2 ? 'survey.zsav' : 'survey.sav',
    bytes: Buffer.concat([
      head,
      ...(compression === 2 ? zlibBlocks(body.subarray(0, end), head.length, int) : [body.subarray(0, end)]),
    ]),
  }
}

/** Small blocks, so that a small file has several, and they split its slots. */
function zlibBlocks(data, start, int, size = data.length < 1e5 ? 100 : 0x3ff000) {
  const [blocks, entries] = [[], []]
  let offset = start + 24
  for (let at = 0; at < data.length; at += size) {
    const block = deflateSync(data.subarray(at, at + size), { level: 1 })
    entries.push(int(8, start + at), int(8, offset), int(4, Math.min(size, data.length - at)), int(4, block.length))
    blocks.push(block)
    offset += block.length
  }
  const trailer = Buffer.concat([int(8, -100), int(8, 0), int(4, size), int(4, blocks.length), ...entries])
  return [int(8, start), int(8, offset), int(8, trailer.length), ...blocks, trailer]
}

const STATA_TYPES = {
  byte: [1, 101, 1],
  int: [2, 32741, 1],
  long: [4, 2147483621, 1],
  float: [4, 2 ** 127, 2 ** 115],
  double: [8, 2 ** 1023, 2 ** 1011],
}

/** The values ".a" to ".z" are Stata's tagged missing values. */
export function dtaFile(columns, { release = 118, bigEndian = false, likeHaven = false } = {}) {
  const { int, ints, float, double } = numbersIn(bigEndian)
  const isTagged = release >= 117
  const encoding = release >= 118 ? 'utf8' : 'latin1'
  const text = (value, size = Buffer.byteLength(value, encoding)) => padded(value, size, 0, encoding)
  const part = (tag, ...parts) => Buffer.concat(isTagged ? [text(`<${tag}>`), ...parts, text(`</${tag}>`)] : parts)
  const nameSize = release >= 118 ? 129 : 33
  const rows = columns[0].values.length
  const stored = (value, [, missing, step]) =>
    value === null ? missing : /^\.[a-z]$/.test(value) ? missing + step * (value.charCodeAt(1) - 96) : Number(value)

  const longStrings = []
  const variables = columns.map((column, index) => {
    const { type = 'double' } = column
    if (!isText(column)) {
      const place = Object.keys(STATA_TYPES).indexOf(type)
      const [width] = STATA_TYPES[type]
      const write = { float, double }[type] ?? ((value) => int(width, value))
      return {
        code: isTagged ? 65530 - place : 251 + place,
        width,
        cell: (value) => write(stored(value, STATA_TYPES[type])),
      }
    }
    const width = widthOf(column, encoding)
    if (width <= 244) return { code: width, width, cell: (value) => text(value ?? '', width) }
    const size = release === 117 ? 4 : likeHaven ? 2 : release - 116
    const cell = (value, row) => {
      if (!value) return Buffer.alloc(8)
      longStrings.push(
        text('GSO'),
        int(4, index + 1),
        int(release === 117 ? 4 : 8, row + 1),
        int(1, 130),
        int(4, text(value).length + 1),
        text(`${value}\0`),
      )
      return Buffer.concat([int(size, index + 1), int(8 - size, row + 1)])
    }
    return { code: 32768, width: 8, cell }
  })
  const data = Buffer.alloc(rows * variables.reduce((sum, { width }) => sum + width, 0))
  const small = variables.map(({ cell, code }, at) =>
    isText(columns[at]) || !code ? [] : Array.from({ length: 11 }, (_, value) => cell(value)),
  )
  for (let row = 0, end = 0; row < rows; row++) {
    for (const [at, { values }] of columns.entries())
      for (const byte of small[at][values[row]] ?? variables[at].cell(values[row], row)) data[end++] = byte
  }
  const labelSets = columns.flatMap(({ valueLabels }, index) => {
    if (!valueLabels) return []
    const labels = Object.values(valueLabels).map((label) => text(`${label}\0`))
    const offsets = labels.map((_, at) => Buffer.concat(labels.slice(0, at)).length)
    const values = Object.keys(valueLabels).map((value) => stored(value, STATA_TYPES.long))
    const table = Buffer.concat([
      ...ints(labels.length, Buffer.concat(labels).length, ...offsets, ...values),
      ...labels,
    ])
    return [part('lbl', int(4, table.length), text(`set${index}`, nameSize + 3), table)]
  })

  const count = int(release === 119 ? 4 : 2, columns.length)
  const header = isTagged
    ? Buffer.concat([
        text('<stata_dta>'),
        part(
          'header',
          part('release', text(String(release))),
          part('byteorder', text(bigEndian ? 'MSF' : 'LSF')),
          part('K', count),
          part('N', int(release === 117 ? 4 : 8, rows)),
          part('label', int(release === 117 ? 1 : 2, 0)),
          part('timestamp', int(1, 0)),
        ),
      ])
    : Buffer.concat([Buffer.of(release, bigEndian ? 1 : 2, 1, 0), count, int(4, rows), Buffer.alloc(99)])
  const each = (tag, size, textOf) => part(tag, ...columns.map((column, at) => text(textOf(column, at), size)))
  const note = Buffer.concat([text('_dta', nameSize), text('note0', nameSize), text('0\0')])
  const parts = [
    part('variable_types', ...variables.map(({ code }) => int(isTagged ? 2 : 1, code))),
    each('varnames', nameSize, ({ name }) => name),
    part('sortlist', Buffer.alloc((columns.length + 1) * (release === 119 ? 4 : 2))),
    each(
      'formats',
      release === 113 ? 12 : release >= 118 ? 57 : 49,
      (column) => column.format ?? (isText(column) ? '%9s' : '%9.0g'),
    ),
    each('value_label_names', nameSize, ({ valueLabels }, at) => (valueLabels ? `set${at}` : '')),
    each('variable_labels', release >= 118 ? 321 : 81, ({ label = '' }) => label),
    isTagged
      ? part('characteristics', part('ch', int(4, note.length), note))
      : Buffer.concat([int(1, 1), int(4, note.length), note, Buffer.alloc(5)]),
    part('data', data),
    part('strls', ...longStrings),
    part('value_labels', ...labelSets),
    text(isTagged ? '</stata_dta>' : ''),
  ]
  const offsets = [0, header.length, header.length + 123]
  for (const { length } of parts) offsets.push(offsets.at(-1) + length)
  const map = isTagged ? [part('map', ...offsets.map((offset) => int(8, offset)))] : []
  return { name: 'survey.dta', bytes: Buffer.concat([header, ...map, ...parts]) }
}
