import { decode, Parser } from 'saxen'
import { quoted } from '../../words'
import { LONGEST_ROW_CHARACTERS } from '../limits'
import type { OnProgress } from '../table'
import { damaged } from './format'
import type { Zip } from './zip'

export type Attributes = Record<string, string | undefined>

/** Tags come without their namespace's prefix. */
export interface XmlListener {
  open(tag: string, attributes: () => Attributes): void
  text?(text: string): void
  close?(tag: string): void
}

const DEEPEST = 100

/** Streams one XML part of a workbook to a listener. */
export function readXml(
  fileName: string,
  zip: Zip,
  path: string,
  listener: XmlListener,
  onProgress?: OnProgress,
): void {
  const fail = (): never => {
    throw damaged(fileName, `its part ${quoted(path)} cannot be read`)
  }
  const local = (name: string): string => (name.length < 3 ? name : name.slice(name.indexOf(':') + 1))
  let depth = 0
  let sinceLastTag = 0
  const parser = new Parser()
    .on('openTag', (name, attributes) => {
      sinceLastTag = 0
      if (++depth > DEEPEST) fail()
      listener.open(local(name), () => attributes() || fail())
    })
    .on('closeTag', (name) => {
      depth--
      listener.close?.(local(name))
    })
    .on('text', (text) => listener.text?.(decode(text)))
    .on('cdata', (text) => listener.text?.(text))
    .on('error', fail)
  const decoder = new TextDecoder()
  for (const { bytes, fraction } of zip.read(path)) {
    // The parser holds on to an unfinished tag or text, and scans it again with each piece.
    if (sinceLastTag > LONGEST_ROW_CHARACTERS) fail()
    sinceLastTag += bytes.length
    parser.write(decoder.decode(bytes, { stream: true }))
    onProgress?.(fraction)
  }
  parser.end()
}

export { decode as decodeEntities }
