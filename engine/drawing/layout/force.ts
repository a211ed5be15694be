import { forceCollide, forceLink, forceSimulation, type SimulationNodeDatum } from 'd3-force'
import { Random } from '../../math/random'
import { sum } from '../../math/vectors'
import type { Ends } from '../../results/nodes'
import { clearEdges } from './clear-edges'
import type { Link, Point, Size } from './geometry'
import { fillArea } from './rings'
import { separate } from './separate'
import { untangle } from './untangle'

/** Lengths are in units of the strongest link's. No two nodes want to be further apart than this. */
const FARTHEST = 4.6
/** Two items of one scale want to be at most this far apart, and a link between scales is this much longer. */
const SCALE_SPAN = 2.1
const BETWEEN_SCALES = 1.1
/** A strong link holds its length this much more firmly than the distance between other pairs does. */
const LINK_STIFFNESS = 4
/** The share of the area that the nodes claim as room of their own, so that no link is too short to be seen. Groups claim less, to leave gaps between them. */
const CLAIMED = { free: 0.56, grouped: 0.42 }
const LEAST_MODULARITY = 0.15
const TICKS = 120
/** How many pairs of nodes are worth arranging, over all starts. */
const PAIR_BUDGET = 6000
const MOST_STARTS = 12

/** A spring between two nodes. */
interface Spring extends Ends {
  length: number
  stiffness: number
}

/**
 * Places boxes in an area, with strongly linked ones and those of one group close, and none overlapping. It minimises
 * the stress between distances on the page and along the links, from several starts, and keeps the least tangled.
 * The same input gives the same places.
 */
export function forceLayout(boxes: Size[], links: Link[], given: (string | undefined)[], area: Size): Point[] {
  // Groups that the links do not bear out would be drawn as clusters that are not there.
  const groups = modularity(links, given) >= LEAST_MODULARITY ? given : given.map(() => undefined)
  const springs = springsOf(links, groups)
  const random = Random.seeded(boxes.length)
  const starts = Math.min(MOST_STARTS, Math.ceil(PAIR_BUDGET / springs.length))
  const spacing = Math.sqrt((area.width * area.height) / boxes.length)
  const claimed = groups.some(Boolean) ? CLAIMED.grouped : CLAIMED.free
  const tries = Array.from({ length: starts }, () =>
    spread(lyingFlat(relax(boxes.length, springs, random)), boxes, area, claimed),
  )
  const tangles = tries.map((points) => untangle(points, links, groups, spacing))
  const points = tries[tangles.indexOf(Math.min(...tangles))]
  separate(points, boxes, area)
  clearEdges(points, boxes, links, area)
  return fillArea(points, boxes, area)
}

/** The share of all strength that lies within groups, less the share that would by chance (Newman's Q). */
function modularity(links: Link[], groups: (string | undefined)[]): number {
  const total = sum(links.map(({ strength }) => strength)) || 1
  const shareOf = (count: (link: Link) => number): number =>
    sum(links.map((link) => count(link) * link.strength)) / total
  const ends = ({ source, target }: Link, group?: string): number =>
    Number(groups[source] === group) + Number(groups[target] === group)
  const byChance = sum([...new Set(groups)].map((group) => shareOf((link) => ends(link, group) / 2) ** 2))
  return shareOf(({ source, target }) => Number(groups[source] === groups[target])) - byChance
}

/** A spring for each pair, as long as the shortest path between them (Floyd and Warshall). */
function springsOf(links: Link[], groups: (string | undefined)[]): Spring[] {
  const lengths = groups.map((a) => groups.map((b): number => (a && a === b ? SCALE_SPAN : FARTHEST)))
  const stiffness = groups.map(() => groups.map(() => 1))
  for (const { source, target, strength } of links) {
    stiffness[source][target] = stiffness[target][source] = 1 + LINK_STIFFNESS * strength ** 2
    const length = Math.max(strength, 1e-6) ** -0.85 + (groups[source] === groups[target] ? 0 : BETWEEN_SCALES)
    lengths[source][target] = lengths[target][source] = Math.min(length, lengths[source][target])
  }
  for (const [via, onward] of lengths.entries()) {
    for (const row of lengths) onward.forEach((length, end) => (row[end] = Math.min(row[end], row[via] + length)))
  }
  return lengths.flatMap((row, source) =>
    row.slice(0, source).map((length, target) => ({ source, target, length, stiffness: stiffness[source][target] })),
  )
}

function relax(count: number, springs: Spring[], random: Random): Point[] {
  const nodes = Array.from({ length: count }, () => ({ x: random.normal(), y: random.normal() }))
  const pull = forceLink<SimulationNodeDatum, Spring>(springs.map((spring) => ({ ...spring })))
    .distance(({ length }) => length)
    .strength(({ length, stiffness }) => Math.min(1, stiffness * length ** -2))
  forceSimulation(nodes)
    .force('springs', pull)
    .alphaDecay(1 - 0.01 ** (1 / TICKS))
    .stop()
    .tick(TICKS)
  return nodes.map(({ x, y }) => ({ x, y }))
}

/** Turns points so that their longest axis is horizontal. */
function lyingFlat(points: Point[]): Point[] {
  const mean = (of: (point: Point) => number): number => sum(points.map(of)) / points.length
  const [midX, midY] = [mean(({ x }) => x), mean(({ y }) => y)]
  const covariance = mean(({ x, y }) => (x - midX) * (y - midY))
  const excess = mean(({ x, y }) => (x - midX) ** 2 - (y - midY) ** 2)
  const angle = Math.atan2(2 * covariance, excess) / 2
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }))
}

/** Springs give a round layout, which would leave the corners of the figure empty. */
function towardCorners(points: Point[], { width, height }: Size): Point[] {
  return points.map((point) => {
    const [x, y] = [point.x / width - 0.5, point.y / height - 0.5]
    const stretch = (Math.hypot(x, y) / Math.max(Math.abs(x), Math.abs(y)) || 1) ** 0.7
    return { x: x * stretch, y: y * stretch }
  })
}

/** Fills the area, and eases apart the nodes that crowd each other. */
function spread(points: Point[], boxes: Size[], area: Size, claimed: number): Point[] {
  const radius = Math.sqrt((claimed * area.width * area.height) / (Math.PI * points.length))
  const nodes = fillArea(towardCorners(fillArea(points, boxes, area), area), boxes, area)
  forceSimulation(nodes).force('spacing', forceCollide(radius).strength(0.4)).stop().tick(60)
  return fillArea(nodes, boxes, area)
}
