import { forceLink, forceManyBody, forceSimulation, forceX, forceY, type SimulationNodeDatum } from 'd3-force'
import { clearEdges } from './clear-edges'
import type { Link, Point, Size } from './geometry'
import { fillArea } from './rings'
import { separate } from './separate'

/** Places boxes in an area, with strongly linked ones close and none overlapping. The same input gives the same places. */
export function forceLayout(boxes: Size[], links: Link[], area: Size): Point[] {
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

  const settled = nodes.map(({ x = 0, y = 0 }) => ({ x, y }))
  const points = fillArea(settled, boxes, area)
  separate(points, boxes, area)
  clearEdges(points, boxes, links, area)
  return points
}
