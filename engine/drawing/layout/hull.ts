import { polygonHull } from 'd3-polygon'
import type { Box } from './geometry'

const CORNERS_PER_CIRCLE = 24

/** The rounded outline that lies `room` outside these pills. */
export function hullAround(pills: Box[], room: number): [number, number][] {
  const outlines = pills.flatMap(({ x, y, width, height }) =>
    Array.from({ length: CORNERS_PER_CIRCLE }, (_, at): [number, number] => {
      const angle = (2 * Math.PI * (at + 0.5)) / CORNERS_PER_CIRCLE
      const [cos, radius] = [Math.cos(angle), height / 2 + room]
      return [x + (Math.sign(cos) * (width - height)) / 2 + radius * cos, y + radius * Math.sin(angle)]
    }),
  )
  return polygonHull(outlines) ?? []
}
