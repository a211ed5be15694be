// Reads what the build wrote.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

const [, ...entries] = readFileSync('out/renderer/THIRD-PARTY-NOTICES.txt', 'utf8').split(`\n${'='.repeat(80)}\n`)
const entryOf = (name) => entries.find((entry) => new RegExp(`^${name} \\d.*\nLicence: `, 'm').test(entry))

test.each([
  ['the page', 'vue', 'Permission is hereby granted'],
  ['the page, with its NOTICE', 'echarts', 'This product includes software developed at'],
  ['the command alone', 'commander', 'Permission is hereby granted'],
  ['a worker', 'papaparse', 'Permission is hereby granted'],
  ['another library', 'pdfkit', 'Permission is hereby granted'],
  ['the kernels', 'assemblyscript', 'musl'],
  ['the figures', '@resvg/resvg-wasm', 'Source: '],
  ['the PDF files', '@expo-google-fonts/noto-sans-sc', 'SIL OPEN FONT LICENSE'],
  ['the PDF files', 'dejavu-fonts-ttf', 'Bitstream'],
])('what is bundled for %s has its notice: %s', (_part, name, text) => {
  expect(entryOf(name)).toContain(text)
})

test('tools that only build or test are left out, and no path of the computer that built it is given', () => {
  expect(['vitest', 'eslint', 'electron-builder'].filter(entryOf)).toEqual([])
  expect(entries.join()).not.toContain(process.cwd())
})

test('every Rust library that the WebAssembly of resvg names has its notice, at that version', () => {
  const wasm = readFileSync('node_modules/@resvg/resvg-wasm/index_bg.wasm', 'latin1')
  const named = Array.from(
    wasm.matchAll(/\/([\w-]+?)-(\d+\.\d+\.\d+)\/src\//g),
    ([, name, version]) => `${name} ${version}`,
  )
  const notice = entries.at(-1).replace(/\s+/g, ' ')
  expect(named).toContain('tiny-skia 0.10.0')
  expect(named.filter((library) => !notice.includes(library))).toEqual([])
  expect(notice).toContain('Mozilla Public License Version 2.0')
})
