import { clamp } from '../math/vectors'
import { capitalised } from '../results/format'
import { groupNames, type Ends } from '../results/nodes'
import { colouringOf, type Graph } from './colouring'
import { drawGraph, graphWidth, layoutFor, neededWidth, stageOf, type Stage } from './graph'
import { addNodeKey, drawGraphPage } from './graph-page'
import { addLegend, type LegendEntry } from './legend'
import type { FigureSettings } from './settings'
import { MARGIN, sheetFor, type Handles, type Look, type Spot, Sheet } from './sheet'
import { WeightScale, type Stroke } from './strokes'
import type { Palette } from './style'
import { oneLine, SMALL_FONT_SIZE, wrap } from './text'

const PANEL_GAP = 22
const TITLE_SIZE = 13
const NARROWEST_PANEL = 160
const MOST_COLUMNS = 3

interface Titled {
  title: string
  subtitle?: string
}

export interface Panels {
  panels: (Titled & { strokes: Stroke[] })[]
  legend: LegendEntry[]
}

export interface WeightedNetwork extends Titled {
  edges: (Ends & { weight: number; spot?: Spot })[]
}

export type LinesFor = (
  stage: Stage,
  sheet: Sheet,
) => { strokes: (Stroke & { when?: string })[]; legend: LegendEntry[] }

/** A sheet that is ready for `finishFigure`. A node that is dragged in its first panel moves in all. */
export interface PanelSheet {
  sheet: Sheet
  handles: Handles
}

/** Lines are as wide as the nodes on this stage can bear. */
export function weightScaleFor(
  { shapes }: Stage,
  effects: { weight: number }[],
  directed: boolean,
  palette: Palette,
  faintest?: number,
): WeightScale {
  if (directed) return WeightScale.absolute(palette)
  const spacing = Math.sqrt((shapes.area.width * shapes.area.height) / shapes.sizes.length)
  return WeightScale.relative(effects, palette, clamp(0.115 * spacing, 5.5, 12), faintest)
}

/** The caption's sentences on what the nodes' colours and places mean. */
export function describeNodes(graph: Graph, settings: FigureSettings): string {
  const { nodes, meaning } = colouringOf(graph, settings)
  const hasGroups = groupNames(nodes).length > 0
  const isFree = layoutFor(nodes, settings) === 'force' && nodes.length > 3
  return (
    (hasGroups ? `Nodes are marked by ${meaning}. ` : '') +
    (isFree
      ? `Distances are not estimates${hasGroups ? ', and the layout may draw nodes with the same mark together' : ''}. `
      : '')
  )
}

/** A run's own effects: in one graph, or in one for each time if two nodes have an effect at several. */
export function drawEffects(graph: Graph, look: Look, linesFor: LinesFor, rings?: number[]): PanelSheet {
  const times = [...new Set(graph.effects.flatMap(({ when }) => when ?? []))]
  if (times.length < 2) {
    const sheet = new Sheet(graphWidth(colouringOf(graph, look.settings).nodes, look.settings), look.palette)
    return {
      sheet,
      handles: drawGraphPage(sheet, graph, look.settings, { rings, linesFor: (stage) => linesFor(stage, sheet) }),
    }
  }
  return drawPanels(graph, look, times.length, (stage, sheet) => {
    const { strokes, legend } = linesFor(stage, sheet)
    return {
      legend,
      panels: times.map((time) => ({ title: capitalised(time), strokes: strokes.filter(({ when }) => when === time) })),
    }
  })
}

/** Several networks of the same nodes, on one layout and with one scale of weights. */
export function drawNetworks(graph: Graph, look: Look, networks: WeightedNetwork[]): PanelSheet {
  return drawPanels(graph, look, networks.length, (stage, sheet) => {
    const all = networks.flatMap(({ edges }) => edges)
    const scale = weightScaleFor(stage, all, graph.directed, look.palette)
    const strokesOf = ({ edges }: WeightedNetwork): Stroke[] =>
      [...edges]
        .sort((a, b) => Math.abs(a.weight) - Math.abs(b.weight))
        .map((edge) => ({ ...edge, paint: scale.paint(edge.weight) }))
    return {
      panels: networks.map((network) => ({ ...network, strokes: strokesOf(network) })),
      legend: all.length > 0 ? scale.legend(sheet) : [],
    }
  })
}

/** `count` graphs on one layout, as many abreast as keep their labels, over one legend. */
export function drawPanels(
  graph: Graph,
  { settings, palette }: Look,
  count: number,
  linesFor: (stage: Stage, sheet: Sheet) => Panels,
): PanelSheet {
  const { nodes } = colouringOf(graph, settings)
  const needed = Math.max(NARROWEST_PANEL, 1.05 * neededWidth(nodes, settings))
  const panelAt = (width: number, columns: number): number => (width - 2 * MARGIN + PANEL_GAP) / columns - PANEL_GAP
  const sheet = sheetFor({ settings, palette }, (width) => panelAt(width, Math.min(2, count)) >= needed)
  const stageAt = (columns: number): Stage => stageOf(graph, nodes, settings, panelAt(sheet.width, columns))
  const takesThree =
    count >= MOST_COLUMNS &&
    count !== 4 &&
    panelAt(sheet.width, 3) >= needed &&
    String(stageAt(3).shapes.labels) === String(stageAt(2).shapes.labels)
  const columns = takesThree ? 3 : panelAt(sheet.width, 2) >= 0.85 * needed ? Math.min(2, count) : 1
  const [stage, width] = [stageAt(columns), panelAt(sheet.width, columns)]

  const { panels, legend } = linesFor(stage, sheet)
  const titles = panels.map(({ title }) => wrap(oneLine(title), width / 1.1, TITLE_SIZE))
  const titleRoom = 15 * Math.max(...titles.map(({ length }) => length))
  const headingRoom = titleRoom + (panels.some(({ subtitle }) => subtitle) ? 23 : 8)
  const [handles] = panels.map(({ subtitle, strokes }, at) => {
    const row = Math.floor(at / columns)
    const abreast = Math.min(columns, count - row * columns)
    const x = sheet.width / 2 + ((at % columns) - (abreast - 1) / 2) * (width + PANEL_GAP)
    const top = MARGIN + row * (stage.shapes.area.height + headingRoom + 16)
    titles[at].forEach((line, at) =>
      sheet.text(line, { x, y: top + 5 + 15 * at }, { align: 'center', size: TITLE_SIZE, bold: true }),
    )
    if (subtitle)
      sheet.text(
        subtitle,
        { x, y: top + 5 + titleRoom },
        { align: 'center', size: SMALL_FONT_SIZE, colour: palette.softInk },
      )
    sheet.bottom = top + headingRoom
    const divide = x - (width + PANEL_GAP) / 2
    if (at % columns > 0)
      sheet.line(
        { x: divide, y: top },
        { x: divide, y: sheet.bottom + stage.shapes.area.height },
        { stroke: palette.rule },
      )
    return drawGraph(sheet, stage, strokes, graph.directed, x)
  })
  addLegend(sheet, legend)
  addNodeKey(sheet, stage, settings)
  return { sheet, handles }
}
