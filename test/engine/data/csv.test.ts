import { expect, test } from 'vitest'
import { readCsv } from '../../../engine/data/csv'
import { cellAt } from '../../../engine/data/table'
import { InputError } from '../../../engine/input-error'

const read = (contents) => readCsv({ name: 'survey.csv', bytes: Buffer.from(contents) })
const cellsOf = ({ columns, rows }) =>
  Object.fromEntries(
    columns.map((column) => [column.name, Array.from({ length: rows }, (_, row) => cellAt(column, row))]),
  )

const PLAIN = 'één,b€\n1,2.5\n,-3\n'

test.each([
  ['UTF-8', PLAIN],
  ['UTF-8 with a mark', `\ufeff${PLAIN}`],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(PLAIN, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(PLAIN.replace('€', '\x80'), 'latin1')],
  ['decomposed accents', PLAIN.normalize('NFD')],
  ['mixed line ends', 'één,b€\r\n1,2.5\r,-3'],
  ['semicolons and decimal commas', 'één;b€\n1;2,5\n;-3\n'],
  ['a sep= line', 'sep=|\néén|b€\n1|2.5\nNA|-3\n'],
  ['tabs, quotes and spaces', '"één"\t b€\n"1"\t 2.5 \n.\t−3\n'],
  ['a title, and empty rows and columns', 'Wave 1\n\néén,b€,\n1,2.5,\n,,\n#NULL!,-3,\n'],
])('%s gives the same table', (_name, contents) => {
  expect(cellsOf(read(contents))).toEqual({ één: [1, null], 'b€': [2.5, -3] })
})

test('skipped lines and dropped rows are reported', () => {
  expect(read('Wave 1\na,b\n1,2\n,\n2,1\n').warnings).toEqual([
    'Skipped 1 line above the header in row 2.',
    'Dropped 1 empty row.',
  ])
})

test('a guessed encoding is reported', () => {
  expect(read(Buffer.from('één,b\n1,2\n', 'latin1')).warnings).toEqual([expect.stringContaining('Windows-1252')])
})

test("R's row names shift no column", () => {
  expect(cellsOf(read('a,b\nr1,1,2\nr2,3,4\n'))).toEqual({ 'column 1': ['r1', 'r2'], a: [1, 3], b: [2, 4] })
})

test('what only looks like a number stays text', () => {
  expect(cellsOf(read('a,b,c\n0x10,"1,234",Infinity\n'))).toEqual({ a: ['0x10'], b: ['1,234'], c: ['Infinity'] })
})

test.each([
  ['', /is empty. Choose a file/],
  [' \n,,\n', /is empty/],
  ['a,b\n', /has a header but no rows/],
  ['a,b\n1,2\n1,2,3\n', /Row 3 .* has 3 cells, but the header has 2. Mend/],
  ['a,b,c\n1,2,3\n1,2\n', /Row 3 .* has 2 cells/],
  ['a,b\n1,"2\n3,4\n', /quotation mark that is not closed/],
  ['a,a\n1,2\n', /two columns named "a". Rename/],
  ['1,1\n2,1\n', /Add a header row/],
  ['$FL2@(#) SPSS', /is an SPSS file.*Save the data as CSV/],
  ['PK\x03\x04', /Excel workbook/],
  ['abcd\0\x01\x02', /not a text file/],
])('%j is refused with its cause and remedy', (contents, message) => {
  expect(() => read(contents)).toThrow(InputError)
  expect(() => read(contents)).toThrow(message)
})
