import { InputError } from '../input-error'
import { quoted } from '../words'
import type { SourceFile } from './table'

const PIECE_BYTES = 1 << 20

/** A small text file's whole text. */
export function decodeText(file: SourceFile): string {
  return Array.from(decodePieces(file, []), ({ text }) => text).join('')
}

/** A text file in pieces, from UTF-8, UTF-16 or Windows-1252. That last is a guess, and adds to `warnings`. */
export function* decodePieces(
  { name, bytes }: SourceFile,
  warnings: string[],
): Generator<{ text: string; fraction: number }> {
  const decoder = new TextDecoder(utf16Of(bytes) ?? eightBitEncoding(bytes, warnings))
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const text = decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true })
    if (at === 0 && isBinary(text)) {
      throw new InputError(
        `${quoted(name)} is not a text file, nor an SPSS, Stata or Excel file. Save the data as one of those.`,
      )
    }
    const fraction = Math.min(1, (at + PIECE_BYTES) / bytes.length)
    yield { text: fraction === 1 ? text + decoder.decode() : text, fraction }
  }
}

/** Without a mark, UTF-16 shows by the zero in every other byte of a Latin header. */
function utf16Of(bytes: Uint8Array): string | undefined {
  const zerosAt = (first: number): boolean => bytes[first] === 0 && bytes[first + 2] === 0 && bytes[1 - first] !== 0
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || zerosAt(1)) return 'utf-16le'
  return (bytes[0] === 0xfe && bytes[1] === 0xff) || zerosAt(0) ? 'utf-16be' : undefined
}

function eightBitEncoding(bytes: Uint8Array, warnings: string[]): string {
  if (isUtf8(bytes)) return 'utf-8'
  const accents = new TextDecoder().decode(bytes.subarray(0, PIECE_BYTES)).replace(/\p{ASCII}+/gu, '')
  const isMostlyUtf8 = 2 * accents.replaceAll('\ufffd', '').length > accents.length
  warnings.push(
    isMostlyUtf8
      ? 'The file is in UTF-8, apart from some characters that now show as \ufffd. If they matter, type them again and save it as CSV UTF-8.'
      : 'The file is not in UTF-8, and was read as Windows-1252. If names look garbled, save it as CSV UTF-8.',
  )
  return isMostlyUtf8 ? 'utf-8' : 'windows-1252'
}

function isUtf8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true })
  try {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES)
      decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true })
    decoder.decode()
    return true
  } catch {
    return false
  }
}

/** Some exports pad a cell with a zero byte, but none pads the header, and few cells hold control characters. */
function isBinary(text: string): boolean {
  const start = text.slice(0, 4096)
  const controls = start.replace(/[^\p{Cc}]|[\0\t\r\n]/gu, '').length
  return /^[^\r\n]*\0/.test(start) || controls > 8 + start.length / 20
}

/** Reads the strings of a binary file. Without a known encoding, each is UTF-8 if it can be, or else Windows-1252. */
export function stringDecoder(encoding: string | undefined): (bytes: Uint8Array) => string {
  const declared = knownDecoder(encoding)
  const utf8 = new TextDecoder('utf-8')
  const western = new TextDecoder('windows-1252')
  return (bytes) => {
    if (declared && declared.encoding !== western.encoding) {
      // A string may be cut off in the middle of a character.
      return declared.decode(bytes).replace(/\ufffd$/, '')
    }
    const text = declared ? undefined : utf8.decode(bytes)
    // Some versions of Node read Windows-1252 as Latin-1 unless they are asked to stream.
    return text === undefined || text.includes('\ufffd') ? western.decode(bytes, { stream: true }) : text
  }
}

function knownDecoder(encoding: string | undefined): InstanceType<typeof TextDecoder> | undefined {
  try {
    return encoding === undefined ? undefined : new TextDecoder(encoding)
  } catch {
    return undefined
  }
}
