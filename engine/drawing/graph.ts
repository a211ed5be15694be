import { keptPlaces } from './layout/arrangements'
import type { Point } from './layout/geometry'
import { forcePlaces, linksOf, placeNodes, ringPlaces } from './layout/place'
import { curveUntil, distanceToPill, routeEdge, type Curve } from './layout/route'
import { naturalHeight, ringLength, shapeNodes, type NodeShapes } from './layout/shapes'
import { describeNode, groupNames, type NodeInfo } from '../results/nodes'
import { colouringOf, type Graph } from './colouring'
import { defaultFigureSettings, type FigureSettings, type LayoutKind } from './settings'
import { NodeMarks } from './node-marks'
import { widthFor, type Handles, type Sheet } from './sheet'
import { drawArrow, straight, type Stroke } from './strokes'

/** Under this many lines, no reader can follow one, and routing it would only slow a drag down. So many hairlines would also curve into bundles that mean nothing. */
const MOST_ROUTED = 450
/** The least side of the square that a node needs in the force layout. */
const LEAST_NODE_ROOM = 44

/** Nodes, ready to be drawn. */
export interface Stage {
  nodes: NodeInfo[]
  shapes: NodeShapes
  places: Point[]
  /** The filled share of each node's ring. */
  rings?: number[]
}

/** The grouped layout needs groups. */
export function layoutFor(nodes: NodeInfo[], { layout }: FigureSettings): LayoutKind {
  return layout === 'grouped' && groupNames(nodes).length === 0 ? 'force' : layout
}

/** The least width at which these nodes can be read. */
export function neededWidth(nodes: NodeInfo[], settings: FigureSettings): number {
  return layoutFor(nodes, settings) === 'force'
    ? LEAST_NODE_ROOM * Math.sqrt(nodes.length)
    : ringLength(nodes.length) / 2.6
}

export function graphWidth(nodes: NodeInfo[], settings: FigureSettings): number {
  return widthFor(settings, (width) => width >= neededWidth(nodes, settings))
}

/** A new force layout of a run, in which nodes of one colour keep together. */
export function runPlaces(graph: Graph, settings = defaultFigureSettings()): Point[] {
  return forcePlaces(colouringOf(graph, settings).nodes, linksOf(graph))
}

/** A run's nodes in the chosen layout, at the places that all runs on these items share. */
export function stageOf(
  { places }: Graph,
  nodes: NodeInfo[],
  settings: FigureSettings,
  width: number,
  rings?: number[],
): Stage {
  const layout = layoutFor(nodes, settings)
  const room = { width, height: naturalHeight(nodes.length, width, layout) }
  const shapes = shapeNodes(nodes, layout, room, { rings: rings !== undefined })
  const own = layout === 'force' ? places : ringPlaces(nodes, layout, shapes)
  return { nodes, shapes, rings, places: keptPlaces(settings.arrangements, layout, nodes, own) }
}

export function marksOf(sheet: Sheet, { nodes, shapes }: Stage): NodeMarks {
  return new NodeMarks(sheet, nodes, shapes.labels, shapes.fontSize)
}

/** Draws strokes, the last on top, and the nodes over them, at the sheet's bottom and around `middle`. */
export function drawGraph(
  sheet: Sheet,
  stage: Stage,
  strokes: Stroke[],
  directed: boolean,
  middle = sheet.width / 2,
): Handles {
  const { nodes, shapes, places, rings } = stage
  const { area } = shapes
  const origin = { x: middle - area.width / 2, y: sheet.bottom }
  const onSheet = <Place extends Point>(at: Place): Place => ({ ...at, x: at.x + origin.x, y: at.y + origin.y })
  const pills = placeNodes(places, shapes)
  const marks = marksOf(sheet, stage)
  marks.drawHulls(pills.map(onSheet))
  const drawn = new Set(strokes.map(({ source, target }) => `${source} ${target}`))
  for (const [at, stroke] of strokes.entries()) {
    const { source, target, paint } = stroke
    const twoWay = drawn.has(`${target} ${source}`)
    const route =
      at < strokes.length - MOST_ROUTED || (strokes.length > MOST_ROUTED && paint.lineWidth < 1)
        ? straight(pills[source], pills[target])
        : routeEdge({ source, target, lineWidth: paint.lineWidth, twoWay }, pills, area)
    const curve = route.map(onSheet) as Curve
    if (directed) {
      const pill = onSheet(pills[target])
      const upToPill = curveUntil(curve, (point) => distanceToPill(point, pill) < 1.5)
      drawArrow(sheet, upToPill, stroke)
    } else sheet.curve(curve, paint, stroke.spot)
  }
  pills.map(onSheet).forEach((pill, node) => {
    if (rings) marks.drawRinged(node, pill, shapes.ring, rings[node])
    else marks.draw(node, pill)
  })
  sheet.bottom += area.height + 12
  return { origin, area, nodes: pills.map((pill, node) => ({ ...pill, tip: describeNode(nodes[node]) })) }
}
