import { buf as crc32 } from 'crc-32'
import type { Size } from '../drawing/layout/geometry'
import { millimetres } from './svg'

const MILLIMETRES_PER_INCH = 25.4
/** The signature and the header chunk, which come first in every PNG. */
const HEADER_LENGTH = 33

export function pixelSize(size: Size, dpi: number): Size {
  const width = Math.round((millimetres(size.width) / MILLIMETRES_PER_INCH) * dpi)
  return { width, height: Math.round((width * size.height) / size.width) }
}

/** Adds the pHYs chunk, from which Word and journals read a PNG's resolution and so its printed size. */
export function withResolution(png: Uint8Array, dpi: number): Uint8Array<ArrayBuffer> {
  const chunk = new Uint8Array(21)
  const view = new DataView(chunk.buffer)
  const dotsPerMetre = Math.round((1000 * dpi) / MILLIMETRES_PER_INCH)
  view.setUint32(0, 9)
  chunk.set(new TextEncoder().encode('pHYs'), 4)
  view.setUint32(8, dotsPerMetre)
  view.setUint32(12, dotsPerMetre)
  view.setUint8(16, 1)
  view.setInt32(17, crc32(chunk.subarray(4, 17)))
  const whole = new Uint8Array(png.length + chunk.length)
  whole.set(png.subarray(0, HEADER_LENGTH))
  whole.set(chunk, HEADER_LENGTH)
  whole.set(png.subarray(HEADER_LENGTH), HEADER_LENGTH + chunk.length)
  return whole
}
