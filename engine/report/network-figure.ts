import { clamp } from '../math/vectors'
import type { EffectResult, FitResult } from '../run/result'
import { counted } from '../words'
import { formatFixed } from './format'
import type { Point, Size } from './geometry'
import { layOutNetwork } from './network-layout'
import { weightOf } from './order'

export const FONT_SIZE = 13
export const MARGIN = 24
export const LINE_HEIGHT = 20
const NODE_HEIGHT = 28
const LONGEST_LABEL = 18
const LONGEST_NOTE = 95
const THINNEST_EDGE = 0.8
const THICKEST_EDGE = 9
/** With more edges than this, all are drawn thinner, down to half. */
const EDGES_AT_FULL_WIDTH = 40

export interface NetworkNode extends Point, Size {
  name: string
  label: string
}

export interface NetworkEdge {
  source: number
  target: number
  lineWidth: number
  negative: boolean
  effect: EffectResult
}

/** A network as it is drawn, in pixels from the top left. The screen and every export draw this one figure. */
export interface NetworkFigure extends Size {
  nodes: NetworkNode[]
  edges: NetworkEdge[]
  /** The middle of the legend's line. The notes follow it. */
  legendY: number
  notes: string[]
}

/** The median probability model: the edges that are more likely present than not. */
export function networkFigure({ items, effects, n, converged }: FitResult): NetworkFigure {
  const names = items.map(({ name }) => name)
  const size = (effect: EffectResult): number => Math.abs(weightOf(effect))
  const shown = effects.filter(({ inclusion }) => inclusion > 0.5).sort((a, b) => size(a) - size(b))
  const strongest = Math.max(...shown.map(size), Number.MIN_VALUE)
  const links = shown.map((effect) => ({
    source: names.indexOf(effect.from),
    target: names.indexOf(effect.to),
    strength: size(effect) / strongest,
  }))

  const oneLine = names.map((name) => name.replace(/\p{Cc}+/gu, ' '))
  const labels = oneLine.map((name, index) => (name.length > LONGEST_LABEL ? `[${index + 1}]` : name))
  const boxes = labels.map((label) => ({ width: Math.max(NODE_HEIGHT, textWidth(label) + 18), height: NODE_HEIGHT }))
  const covered = boxes.reduce((total, { width }) => total + (width + 30) * (NODE_HEIGHT + 30), 0)
  const width = Math.round(Math.max(720, Math.sqrt(covered * 4)))
  const area = { width, height: Math.round(names.length > 4 ? width * 0.72 : 260) }
  const points = layOutNetwork(boxes, links, area)

  const notes = [
    ...(converged ? [] : ['Not converged: this figure is provisional.']),
    shown.length === 0
      ? `No edge has an inclusion probability above 0.5 (${counted(n, 'person')}).`
      : `Shown: ${shown.length} of ${counted(effects.length, 'edge')}, with an inclusion probability above 0.5 (${counted(n, 'person')}).`,
    ...(shown.length === 0
      ? []
      : [`Width follows the posterior mean weight; the widest is ${formatFixed(strongest, 2)} in size.`]),
    ...(shown.every(({ hasMean }) => hasMean)
      ? []
      : ['The median stands in for the mean of a weight that the data do not limit.']),
    ...oneLine.flatMap((name, index) => (labels[index] === name ? [] : wrap(`${labels[index]} ${name}`))),
  ]
  const thickest = THICKEST_EDGE * clamp(Math.sqrt(EDGES_AT_FULL_WIDTH / shown.length), 0.5, 1)
  const legendY = MARGIN + area.height + 1.5 * LINE_HEIGHT
  return {
    width: area.width + 2 * MARGIN,
    height: legendY + notes.length * LINE_HEIGHT + MARGIN,
    nodes: points.map(({ x, y }, i) => ({
      name: names[i],
      label: labels[i],
      x: x + MARGIN,
      y: y + MARGIN,
      ...boxes[i],
    })),
    edges: links.map(({ source, target, strength }, i) => ({
      source,
      target,
      lineWidth: Math.max(THINNEST_EDGE, thickest * strength),
      negative: (weightOf(shown[i]) || shown[i].mean) < 0,
      effect: shown[i],
    })),
    legendY,
    notes,
  }
}

/** An estimate for Arial that errs on the wide side. Measuring would make the layout depend on the computer's fonts. */
function textWidth(text: string): number {
  const ems = (letter: string): number => {
    if (/[ijlftrI.,:;!|' ()[\]-]/.test(letter)) return 0.35
    if (/[mwMW@%]/.test(letter) || letter > '\u024f') return 1
    return /\p{Lu}/u.test(letter) ? 0.75 : 0.58
  }
  return Math.ceil(FONT_SIZE * [...text].reduce((total, letter) => total + ems(letter), 0))
}

function wrap(text: string): string[] {
  const line = new RegExp(`.{1,${LONGEST_NOTE}}(?=\\s|$)|.{${LONGEST_NOTE}}`, 'gu')
  return [...text.matchAll(line)].map(([part]) => part.trim())
}
