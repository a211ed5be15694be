import type { Ends } from '../../results/nodes'
import type { Box, Point, Size } from './geometry'

/** A cubic Bézier curve: its start, two control points and its end. */
export type Curve = [Point, Point, Point, Point]

const ROOM = 3
/** To touch one node is worse than to pass close to several. */
const TOUCH = 40
const STEP = 9
const STEPS = 14
/** Arrows that run both ways between two nodes each keep this far to their own side. */
const TWO_WAY_BEND = 2 * STEP

/** How far each of the two control points may lie off the straight line, the gentlest first. */
const BENDS = Array.from({ length: (2 * STEPS + 1) ** 2 }, (_, at) => [
  STEP * ((at % (2 * STEPS + 1)) - STEPS),
  STEP * (Math.floor(at / (2 * STEPS + 1)) - STEPS),
]).sort(([a, b], [c, d]) => a * a + b * b + (a - b) ** 2 - (c * c + d * d + (c - d) ** 2))
/** A long edge has more nodes in its way, and may go on to wider bends. */
const LONG = 350
const WIDER = 2.6
const LONG_BENDS = [...BENDS, ...BENDS.map((bend) => bend.map((offset) => WIDER * offset))]

interface Edge extends Ends {
  lineWidth: number
  twoWay?: boolean
}

/**
 * An edge that passes behind a node reads as two edges of that node. This finds the straightest curve that passes
 * behind none, or failing that the one that comes closest.
 */
export function routeEdge({ source, target, lineWidth, twoWay }: Edge, pills: Box[], area: Size): Curve {
  const [start, end] = [pills[source], pills[target]]
  const length = Math.hypot(end.x - start.x, end.y - start.y)
  const [alongX, alongY] = [(end.x - start.x) / length, (end.y - start.y) / length]
  const at = (t: number, offset: number): Point => ({
    x: start.x + t * length * alongX + offset * alongY,
    y: start.y + t * length * alongY - offset * alongX,
  })
  const discs = pills
    .flatMap((pill, node) => (node === source || node === target ? [] : discsOf(pill)))
    .map(({ x, y, radius }) => ({
      t: ((x - start.x) * alongX + (y - start.y) * alongY) / length,
      offset: (x - start.x) * alongY - (y - start.y) * alongX,
      reach: radius + lineWidth / 2 + ROOM,
    }))
    .filter(
      ({ t, offset, reach }) =>
        t > 0 && t < 1 && Math.abs(offset) < 0.75 * STEP * STEPS * (length > LONG ? WIDER : 1) + reach,
    )
    .sort((a, b) => Math.abs(a.offset) - Math.abs(b.offset))

  let best = { a: 0, b: 0, cost: Infinity }
  for (const [a, b] of length > LONG ? LONG_BENDS : BENDS) {
    if (twoWay && Math.min(a, b) < TWO_WAY_BEND) continue
    if (Math.max(Math.abs(a), Math.abs(b)) > Math.max(TWO_WAY_BEND, 0.6 * length)) continue
    const offsetAt = (t: number): number => 3 * t * (1 - t) * ((1 - t) * a + t * b)
    let cost = 0
    for (const { t, offset, reach } of discs) {
      const slope = (3 * (a * (1 - t) * (1 - 3 * t) + b * t * (2 - 3 * t))) / length
      const depth = Math.max(0, reach - Math.abs(offsetAt(t) - offset) / Math.sqrt(1 + slope * slope))
      cost += depth ** 2 + (depth > ROOM ? TOUCH : 0)
      if (cost >= best.cost) break
    }
    if (cost >= best.cost || [0.25, 0.4, 0.6, 0.75].some((t) => !isInside(at(t, offsetAt(t)), area))) continue
    best = { a, b, cost }
    if (cost === 0) break
  }
  return [at(0, 0), at(1 / 3, best.a), at(2 / 3, best.b), at(1, 0)]
}

/** A curve may stray this far into the figure's margin. */
const OVERHANG = 4

function isInside({ x, y }: Point, { width, height }: Size): boolean {
  return Math.min(x, y, width - x, height - y) >= -OVERHANG
}

/** A row of discs that fills a pill. */
function discsOf({ x, y, width, height }: Box): (Point & { radius: number })[] {
  const gaps = Math.ceil((2 * (width - height)) / height)
  return Array.from({ length: gaps + 1 }, (_, at) => ({
    x: gaps === 0 ? x : x + (at / gaps - 0.5) * (width - height),
    y,
    radius: height / 2,
  }))
}

/** How far a point lies outside a pill. */
export function distanceToPill({ x, y }: Point, pill: Box): number {
  return Math.hypot(Math.max(0, Math.abs(x - pill.x) - (pill.width - pill.height) / 2), y - pill.y) - pill.height / 2
}

export function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) }
}

/** The part of a curve up to `t`, by de Casteljau's rule. */
function curveUpTo([start, first, second, end]: Curve, t: number): Curve {
  const [a, b, c] = [between(start, first, t), between(first, second, t), between(second, end, t)]
  const d = between(a, b, t)
  return [start, a, d, between(d, between(b, c, t), t)]
}

/** The part of a curve before the point at which `isPast` turns true for good. */
export function curveUntil(curve: Curve, isPast: (point: Point) => boolean): Curve {
  let [low, high] = [0, 1]
  while (high - low > 1e-4) {
    const middle = (low + high) / 2
    if (isPast(curveUpTo(curve, middle)[3])) high = middle
    else low = middle
  }
  return curveUpTo(curve, low)
}
