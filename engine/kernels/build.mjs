// Compiles the AssemblyScript sources into a TypeScript module of bytes, so that the engine loads no file.
import { mkdirSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import asc from 'assemblyscript/asc'

const folder = fileURLToPath(new URL('.', import.meta.url))
const options = '-O3 --converge --enable simd --runtime stub --importMemory --noAssert --use abort='.split(' ')

let binary
const { error, stderr } = await asc.main(['assembly/index.ts', '--baseDir', folder, '-o', 'kernel.wasm', ...options], {
  writeFile: (_name, contents) => {
    binary = contents
  },
})
if (error) {
  console.error(stderr.toString())
  process.exit(1)
}
mkdirSync(`${folder}generated`, { recursive: true })
writeFileSync(`${folder}generated/bytes.ts`, `export const kernelBytes = new Uint8Array([${binary.join()}])\n`)
