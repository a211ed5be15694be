// A layout as a file of its own, for other projects and for the command.
import * as z from 'zod'
import { InputError } from '../input-error'
import type { NodeInfo } from '../results/nodes'
import { counted } from '../words'
import { colouringOf, scaleColouring, withScaleEdits, type Graph } from './colouring'
import { graphWidth, layoutFor, stageOf } from './graph'
import { withPlaces } from './layout/arrangements'
import { LAYOUTS, placeSchema, type FigureSettings } from './settings'

const layoutFileSchema = z.object({
  layout: z.enum(LAYOUTS).default('force'),
  nodes: z.array(placeSchema.extend({ scale: z.string().optional() })),
})
export type LayoutFile = z.output<typeof layoutFileSchema>

export function layoutFileOf(graph: Graph, settings: FigureSettings): LayoutFile {
  const { nodes } = colouringOf(graph, settings)
  const { places } = stageOf(graph, nodes, settings, graphWidth(nodes, settings))
  return {
    layout: layoutFor(nodes, settings),
    nodes: scaleColouring(graph, settings).nodes.map(({ name, group = '' }, at) => ({
      name,
      ...places[at],
      scale: group,
    })),
  }
}

/** Checks that `stored` is a layout, and of most of these nodes. */
export function readLayoutFile(stored: unknown, fileName: string, nodes: NodeInfo[]): LayoutFile {
  const { data } = layoutFileSchema.safeParse(stored)
  if (!data) {
    throw new InputError(
      `${fileName} is not a layout. Choose a file from Save layout, which lists "nodes", each with a "name", and an "x" and a "y" from 0 to 1.`,
    )
  }
  const placed = nodes.filter(({ name }) => data.nodes.some((node) => node.name === name))
  if (placed.length <= nodes.length / 2) {
    throw new InputError(
      `The layout ${fileName} has ${placed.length} of this run’s ${counted(nodes.length, 'node')}, and needs more than half. ` +
        'Nodes are matched by name, so choose a layout of the same columns.',
    )
  }
  return data
}

/** The settings under which a run is drawn as the file says. Nodes that it lacks keep the run's own places. */
export function withLayoutFile(settings: FigureSettings, { layout, nodes }: LayoutFile): FigureSettings {
  const places = nodes.map(({ x, y }) => ({ x, y }))
  const scales = nodes.flatMap(({ name, scale }) => (scale === undefined ? [] : [{ name, scale }]))
  return {
    ...settings,
    layout,
    scales: withScaleEdits(settings.scales, scales),
    arrangements: withPlaces(settings.arrangements, layout, nodes, places),
  }
}
