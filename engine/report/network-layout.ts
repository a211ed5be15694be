import { forceLink, forceManyBody, forceSimulation, forceX, forceY, type SimulationNodeDatum } from 'd3-force'
import { clamp } from '../math/vectors'
import { clearEdges } from './clear-edges'
import { overlapOf, type Link, type Point, type Size } from './geometry'

const SEPARATION_ROUNDS = 500

/** Places boxes in an area, with strongly linked ones close and none overlapping. The same input gives the same places. */
export function layOutNetwork(boxes: Size[], links: Link[], area: Size): Point[] {
  const nodes: SimulationNodeDatum[] = boxes.map(() => ({}))
  const degrees = boxes.map(
    (_, node) => links.filter(({ source, target }) => source === node || target === node).length,
  )
  const springs = forceLink(links.map((link) => ({ ...link })))
    .distance(({ strength }) => 110 - 50 * strength)
    .strength((_, i) => {
      const { source, target, strength } = links[i]
      return (0.1 + 0.9 * strength) / Math.sqrt(Math.min(degrees[source], degrees[target]))
    })
  forceSimulation(nodes)
    .force('springs', springs)
    .force('repulsion', forceManyBody().strength(-420).theta(0.1))
    .force('x', forceX().strength(0.09))
    .force('y', forceY().strength(0.09))
    .stop()
    .tick(300)

  const xs = stretch(
    nodes.map(({ x }) => x ?? 0),
    area.width,
    Math.max(...boxes.map(({ width }) => width)),
  )
  const ys = stretch(
    nodes.map(({ y }) => y ?? 0),
    area.height,
    Math.max(...boxes.map(({ height }) => height)),
  )
  const points = xs.map((x, node) => ({ x, y: ys[node] }))
  for (let round = 0; round < SEPARATION_ROUNDS; round++) if (!pushApart(points, boxes, area)) break
  clearEdges(points, boxes, links, area)
  return points
}

function stretch(values: number[], length: number, boxLength: number): number[] {
  const low = Math.min(...values)
  const range = Math.max(...values) - low
  return values.map((value) =>
    range > 0 ? boxLength / 2 + ((value - low) / range) * (length - boxLength) : length / 2,
  )
}

/** One round of moving overlapping boxes apart, the short way. Returns whether any overlapped. */
function pushApart(points: Point[], boxes: Size[], area: Size): boolean {
  let overlapped = false
  points.forEach((a, i) => {
    points.slice(0, i).forEach((b, j) => {
      const overlap = overlapOf(a, boxes[i], b, boxes[j])
      if (!overlap) return
      overlapped = true
      const axis = overlap.x < overlap.y ? 'x' : 'y'
      const step = (overlap[axis] / 2 + 1) * (a[axis] < b[axis] ? -1 : 1)
      a[axis] += step
      b[axis] -= step
    })
  })
  points.forEach((point, i) => {
    point.x = clamp(point.x, boxes[i].width / 2, area.width - boxes[i].width / 2)
    point.y = clamp(point.y, boxes[i].height / 2, area.height - boxes[i].height / 2)
  })
  return overlapped
}
