import { InputError } from '../input-error'
import { quoted } from '../words'
import type { SourceFile } from './table'

const OTHER_FORMATS: [signature: string, description: string][] = [
  ['$FL2', 'an SPSS file'],
  ['$FL3', 'an SPSS file'],
  ['<stata_dta>', 'a Stata file'],
  ['PK\x03\x04', 'an Excel workbook or a zip archive'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook'],
  ['\x1f\x8b', 'a compressed file'],
  ['%PDF', 'a PDF document'],
]

/** A text file's text, from UTF-8, UTF-16 or Windows-1252. That last is a guess, and adds to `warnings`. */
export function decodeText({ name, bytes }: SourceFile, warnings: string[] = []): string {
  const notText = (description: string): InputError =>
    new InputError(
      `${quoted(name)} is ${description}, and Edgewise reads CSV files. Save the data as CSV and open that.`,
    )
  const start = String.fromCharCode(...bytes.subarray(0, 16))
  const format = OTHER_FORMATS.find(([signature]) => start.startsWith(signature))
  if (format) throw notText(format[1])
  const text = decode(bytes, warnings)
  if (text.includes('\0')) throw notText('not a text file')
  return text
}

function decode(bytes: Uint8Array, warnings: string[]): string {
  // Without a mark, UTF-16 shows by the zero in every other byte of a Latin header.
  const zerosAt = (first: number): boolean => bytes[first] === 0 && bytes[first + 2] === 0 && bytes[1 - first] !== 0
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || zerosAt(1)) return new TextDecoder('utf-16le').decode(bytes)
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || zerosAt(0)) return new TextDecoder('utf-16be').decode(bytes)
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    warnings.push(
      'The file is not in UTF-8, and was read as Windows-1252. If names look garbled, save it as CSV UTF-8.',
    )
    // Some versions of Node read this encoding as Latin-1 unless they are asked to stream.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true })
  }
}
