// Whatever happens to a file, reading it ends in a table or in a message for the user.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { viewOf } from '../../../../engine/data/overview'
import { Sources } from '../../../../engine/data/sources'
import { InputError } from '../../../../engine/input-error'
import { dtaFile, savFile } from '../../../support/binary-files'
import { fileOf } from '../../../support/surveys'
import { workbookParts, xlsxFile, zipped } from '../../../support/workbooks'

const RUNS = Number(process.env.MUTATION_RUNS ?? 400)
/** No file here is over 10 kB, so no table of one can honestly need more. */
const MOST_BYTES = 2e6

const columns = [
  { name: 'id', type: 'long', values: [11, 12, 13, 14] },
  {
    name: 'mood1',
    label: 'Mood',
    type: 'byte',
    values: [1, 5, null, 99],
    valueLabels: { 1: 'low', 99: "don't know" },
    missing: [99],
  },
  { name: 'mood2', values: [1.5, -2, 1e6, null], missingRange: [-9, -1] },
  { name: 'town', values: ['Súdwest-Fryslân', null, 'Ede', 'Ede'], missing: ['Ede'] },
]
const withStory = [...columns, { name: 'story', values: ['long '.repeat(60).trim(), null, 'short', null] }]
const rows = [
  columns.map(({ name }) => name),
  ...columns[0].values.map((_, row) => columns.map(({ values }) => values[row])),
]
const text = rows
  .map((cells) => cells.map((cell) => (typeof cell === 'string' ? `"${cell}"` : cell)).join(';'))
  .join('\r\n')

const place = fc.nat(1e6)
const edits = fc.array(
  fc.oneof(
    fc.record({ at: place, write: fc.uint8Array({ minLength: 1, maxLength: 4 }) }),
    // Counts and lengths at their extremes, and the signs that structure text.
    fc.record({
      at: place,
      write: fc.constantFrom(
        [255, 255, 255, 127],
        [255, 255, 255, 255],
        [0, 0, 0, 0],
        [0, 0, 64, 0],
        [34],
        [59],
        [10],
        [60],
      ),
    }),
    fc.record({ at: place, remove: fc.integer({ min: 1, max: 16 }) }),
    fc.record({ at: place, remove: fc.constant(Infinity) }),
  ),
  { minLength: 1, maxLength: 3 },
)

const mutate = (original, changes) =>
  changes.reduce((bytes, { at, write = [], remove = write.length }) => {
    const start = at % (bytes.length || 1)
    return Buffer.concat([bytes.subarray(0, start), Buffer.from(write), bytes.subarray(start + remove)])
  }, original)

/** Returns "table" or "refused". */
function read(file) {
  try {
    const sources = new Sources([file])
    const table = sources.table({})
    expect(table.columns.every(({ values }) => values.length === table.rows)).toBe(true)
    expect(
      table.columns.reduce((sum, { values }) => sum + (values.buffer?.byteLength ?? 8 * values.length), 0),
    ).toBeLessThan(MOST_BYTES)
    viewOf(sources, { missingCodes: {} })
    return 'table'
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    expect(error.message).toContain(file.name)
    return 'refused'
  }
}

const whole = (file) => (changes) => ({ name: file.name, bytes: mutate(file.bytes, changes) })
const parts = workbookParts(
  { Data: [...rows, [{ xml: 't="s"><v>0</v>' }, { xml: 's="1"><v>44000</v>' }]] },
  { sharedStrings: '<si><t>x</t></si>' },
)

test.each([
  ['CSV', whole(fileOf(text))],
  ['UTF-16 text', whole({ name: 'survey.txt', bytes: Buffer.from(`\ufeff${text}`, 'utf16le') })],
  ['plain SPSS', whole(savFile(withStory, { compression: 0, statesRows: false }))],
  ['compressed SPSS', whole(savFile(columns))],
  ['zsav', whole(savFile(columns, { compression: 2, bigEndian: true }))],
  ['Stata 114', whole(dtaFile(columns, { release: 114 }))],
  ['Stata 117', whole(dtaFile(withStory, { release: 117, bigEndian: true }))],
  ['Stata 118', whole(dtaFile(withStory))],
  ['xlsx', whole(xlsxFile({ Data: rows }))],
  [
    'xlsx, inside a sound zip',
    (changes) => {
      const path = Object.keys(parts)[Math.min(5, changes[0].at % 9)]
      return zipped({ ...parts, [path]: mutate(parts[path], changes) }, 0)
    },
  ],
])('%s survives being cut and changed', (_name, fileAfter) => {
  const outcomes = new Set()
  // The limit on time only ends a run that would never end: the whole takes about a second.
  const options = { seed: 1, numRuns: RUNS, interruptAfterTimeLimit: 150 * RUNS, markInterruptAsFailure: true }
  fc.assert(
    fc.property(edits, (changes) => void outcomes.add(read(fileAfter(changes)))),
    options,
  )
  expect(outcomes).toEqual(new Set(['table', 'refused']))
})

test.each([
  savFile(withStory),
  savFile(columns, { compression: 2 }),
  dtaFile(columns, { release: 117 }),
  xlsxFile({ Data: rows }),
])('no start of $name passes for the whole', ({ name, bytes }) => {
  // A Stata file's last tag holds nothing.
  const end = bytes.length - (name.endsWith('dta') ? '</stata_dta>'.length : 0)
  for (let length = 0; length < end; length += 3)
    expect(read({ name, bytes: bytes.subarray(0, length) }), String(length)).toBe('refused')
})
