import { expect, test } from 'vitest'
import writeXlsx from 'write-excel-file/node'
import { readTable, sheetsOf } from '../../../../engine/data/read-table'
import { cellsOf } from '../../../support/surveys'
import { workbookParts, xlsxFile, zipped } from '../../../support/workbooks'

const SHEET = 'xl/worksheets/sheet0.xml'
const answers = [['a', 'b'], ...Array.from({ length: 20 }, (_, row) => [row % 3, row % 2])]

test("another library's workbook is read", async () => {
  const day = { value: new Date('2021-05-03'), format: 'dd/mm/yyyy' }
  const bytes = await writeXlsx([
    ['één', 'R&D', 'day', 'yes'],
    [1.5, '<b>', day, true],
    [null, 'x', day, false],
  ]).toBuffer()
  expect(cellsOf(readTable({ name: 'survey.xlsx', bytes }))).toEqual({
    één: [1.5, null],
    'R&D': ['<b>', 'x'],
    day: ['2021-05-03', '2021-05-03'],
    yes: ['TRUE', 'FALSE'],
  })
})

test('formulas, rich text, errors, styles and numbers stored as text give their values', () => {
  const sharedStrings = '<si><r><t>mo</t></r><r><t>od</t></r><rPh><t>hint</t></rPh></si>'
  const rows = [
    ['A title'],
    [],
    [null, { xml: 't="s"><v>0</v>' }, 'day', 'stay'],
    [null, { xml: '><f>1+1</f><v>2</v>' }, { xml: 's="1"><v>42857</v>' }, { xml: 's="2"><v>3</v>' }],
    [null, '3,5', null, { xml: 't="e"><v>#N/A</v>' }, 'stray'],
  ]
  const table = readTable(xlsxFile({ Data: rows }, { sharedStrings, properties: '<workbookPr date1904="1"/>' }))
  expect(cellsOf(table)).toEqual({
    mood: [2, 3.5],
    day: ['2021-05-03', null],
    stay: [3, null],
    'column 5': [null, 'stray'],
  })
  expect(table.rowNumbers).toEqual([4, 5])
})

test('the data are found behind a sheet of notes, and another sheet can be chosen', () => {
  const file = xlsxFile({
    'Q&A': [
      ['item', 'wording'],
      ['a', 'I worry'],
    ],
    Data: answers,
  })
  expect(sheetsOf(file)).toEqual(['Q&A', 'Data'])
  expect(readTable(file)).toMatchObject({
    rows: 20,
    warnings: ['Read the sheet "Data", and not "Q&A" ("sheet" in a spec).'],
  })
  expect(readTable(file, { sheet: 'Q&A' })).toMatchObject({ rows: 1, warnings: [] })
  expect(() => readTable(file, { sheet: 'Wave 2' })).toThrow('has no sheet "Wave 2". Use "Q&A" or "Data"')
})

/** The workbook, with another size for its sheet in the zip's directory. */
function stating(size) {
  const { name, bytes } = xlsxFile({ Data: answers })
  const changed = Buffer.from(bytes)
  changed.writeUInt32LE(size, changed.lastIndexOf(SHEET) - 22)
  return { name, bytes: changed }
}

test('a zip that unpacks past the limits, or past the size that it states, is refused', () => {
  expect(() => readTable(stating(3e9))).toThrow('unpacks to more than the limit of 2 GB')
  expect(() => readTable(stating(1e9))).toThrow('more than the limit of 300 times its size')
  expect(() => readTable(stating(100))).toThrow('unpacks to more than the size that it states')
})

test('a changed byte, another kind of zip and an empty workbook are refused', () => {
  const stored = Buffer.from(zipped(workbookParts({ Data: answers }), 0).bytes)
  stored[stored.indexOf('<v>2') + 3] = '1'.charCodeAt(0)
  expect(() => readTable({ name: 'survey.xlsx', bytes: stored })).toThrow('fails its checksum')
  expect(() => readTable(zipped({ 'wave1.sav': new Uint8Array(9) }))).toThrow(/is a zip archive.*Unpack it/)
  expect(() => readTable(xlsxFile({ Data: [] }))).toThrow('is empty')
})
