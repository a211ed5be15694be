import type { EffectResult } from '../results/effect'
import type { Size } from './layout/geometry'
import { ringPlaces } from './layout/place'
import { NODE_HEIGHT, ringLength, shapeNodes } from './layout/shapes'
import { effectNames, endsOf, type NodeInfo } from '../results/nodes'
import type { Palette } from './style'
import { drawGraph } from './graph'
import { drawPaths } from './paths'
import { MARGIN, Sheet, type Drawing } from './sheet'
import { WeightScale } from './strokes'

const FAINTEST_INCLUSION = 0.25
/** More lines than this would be a blur, and slow to draw. */
const MOST_LINES = 250

export type LiveEffect = Pick<EffectResult, 'from' | 'to' | 'inclusion' | 'mean'>

/**
 * A quick sketch of effects that are still changing, or are drawn from the prior. The nodes stand still, and a line is
 * the fainter the less likely its effect. It is about as large as `room`, and larger if the nodes need that.
 */
export function liveDrawing(
  nodes: NodeInfo[],
  effects: LiveEffect[],
  directed: boolean,
  room: Size,
  palette: Palette,
): Drawing {
  const needed = directed ? nodes.length * (NODE_HEIGHT + 8) + 40 : ringLength(nodes.length) / 2.8
  const growth = Math.max(1, needed / (directed ? room.height : Math.min(room.height, room.width)))
  const sheet = new Sheet(room.width * growth, palette)
  const height = room.height * growth - 3 * MARGIN
  const names = effectNames(nodes, effects, directed)
  const drawn = endsOf(nodes, effects)
    .map((ends, at) => ({ ...ends, name: names[at], inclusion: effects[at].inclusion, weight: effects[at].mean }))
    .filter(({ inclusion }) => inclusion >= FAINTEST_INCLUSION)
    .sort((a, b) => Math.abs(a.weight) - Math.abs(b.weight))
    .slice(-MOST_LINES)
  const scale = directed ? WeightScale.absolute(palette) : WeightScale.relative(drawn, palette, 5)
  const strokes = drawn.map(({ source, target, weight, inclusion, name }) => ({
    source,
    target,
    paint: { ...scale.paint(weight), opacity: inclusion },
    spot: { tip: name },
  }))
  if (directed) drawPaths(sheet, nodes, ['Earlier', 'Later'], strokes, height)
  else {
    const shapes = shapeNodes(nodes, 'circle', { width: sheet.innerWidth, height }, { stretched: true })
    drawGraph(sheet, { nodes, shapes, places: ringPlaces(nodes, 'circle', shapes) }, strokes, false)
  }
  return sheet.finish()
}
