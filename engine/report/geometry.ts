export interface Size {
  width: number
  height: number
}

export interface Point {
  x: number
  y: number
}

export interface Link {
  source: number
  target: number
  /** From 0 to 1. */
  strength: number
}

/** The least room between two nodes. */
export const GAP = 14

/** How far a line from `start` to `end` passes from a pill at `centre`: negative if through it, infinite if not past it. */
export function clearance(centre: Point, { width, height }: Size, start: Point, end: Point): number {
  const dx = end.x - start.x
  const dy = end.y - start.y
  const along = (centre.x - start.x) * dx + (centre.y - start.y) * dy
  const squaredLength = dx * dx + dy * dy
  if (along <= 0 || along >= squaredLength) return Infinity
  const across = Math.abs((centre.x - start.x) * dy - (centre.y - start.y) * dx)
  return (across - (Math.abs(dy) * (width - height)) / 2) / Math.sqrt(squaredLength) - height / 2
}
