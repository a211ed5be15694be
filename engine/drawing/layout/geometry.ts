import type { Ends } from '../../results/nodes'

export interface Size {
  width: number
  height: number
}

export interface Point {
  x: number
  y: number
}

/** A box by its centre. */
export type Box = Point & Size

export interface Link extends Ends {
  /** From 0 to 1. */
  strength: number
}

/** The least room between two nodes. */
export const GAP = 10

/** How far two boxes, with that room between them, reach into each other on each axis; undefined if they do not. */
export function overlapOf(a: Point, aBox: Size, b: Point, bBox: Size): Point | undefined {
  const x = (aBox.width + bBox.width) / 2 + GAP - Math.abs(a.x - b.x)
  const y = (aBox.height + bBox.height) / 2 + GAP - Math.abs(a.y - b.y)
  return x > 0 && y > 0 ? { x, y } : undefined
}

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

/** Positive if `c` lies to the one side of the line from `a` to `b`, and negative if to the other. */
export const turn = (a: Point, b: Point, c: Point): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
