import { polygonContains } from 'd3-polygon'
import type { Box, Point } from './layout/geometry'
import { hullAround } from './layout/hull'
import { describeNode, groupMembers, groupNames, type NodeInfo } from '../results/nodes'
import { groupLetters } from './labels'
import { inkOn, mix } from './style'
import type { LegendEntry } from './legend'
import type { Sheet } from './sheet'
import { FONT_SIZE, oneLine, SMALL_FONT_SIZE } from './text'

/** With more groups than this, not every reader can tell the colours apart, so each group also gets a letter. */
const MOST_GROUPS_BY_COLOUR = 6
const HULL_ROOM = 7
const RING_STEPS = 72

/** Draws labelled nodes in their groups' colours, and the legend to those. */
export class NodeMarks {
  readonly groups: string[] = groupNames(this.nodes)
  /** None where colour or the labels tell the groups apart. */
  private readonly letters?: string[]

  constructor(
    private readonly sheet: Sheet,
    private readonly nodes: NodeInfo[],
    private readonly labels: string[],
    private readonly fontSize = FONT_SIZE,
  ) {
    const needsLetters = sheet.palette.grey || this.groups.length > MOST_GROUPS_BY_COLOUR
    if (needsLetters && !labelsTellGroups(nodes, labels)) this.letters = groupLetters(this.groups)
  }

  /** A tint behind each group, unless it would take in a node of another. */
  drawHulls(pills: Box[]): void {
    const { sheet } = this
    groupMembers(this.nodes)
      .slice(0, this.groups.length)
      .forEach((members, group) => {
        const own = members.map((node) => pills[node])
        const hull = hullAround(own, (HULL_ROOM * this.fontSize) / FONT_SIZE).map(([x, y]) => ({ x, y }))
        const core = hullAround(own, -own[0].height / 3)
        if (own.length < 2 || pills.some((pill) => !own.includes(pill) && polygonContains(core, [pill.x, pill.y])))
          return
        sheet.polygon(
          hull,
          sheet.palette.grey
            ? {
                fill: mix(sheet.palette.paper, sheet.palette.ink, 0.1),
                stroke: sheet.palette.faint,
                lineWidth: 0.6,
                opacity: 0.6,
              }
            : { fill: this.fillOf(group), opacity: 0.2 },
        )
      })
  }

  draw(node: number, box: Box, radius = box.height / 2): void {
    const { sheet } = this
    const group = this.groups.indexOf(this.nodes[node].group ?? '')
    const fill = group < 0 ? sheet.palette.node : this.fillOf(group)
    const outline = { fill, stroke: sheet.palette.softInk, lineWidth: this.fontSize / FONT_SIZE }
    sheet.box(box, outline, { tip: describeNode(this.nodes[node]) }, radius)
    const colour = group < 0 ? sheet.palette.ink : inkOn(fill)
    sheet.text(this.labels[node], box, { align: 'center', size: this.fontSize, colour })
    if (group < 0 || !this.letters) return
    this.badge(this.letters[group], { x: box.x - box.width / 2 + 1, y: box.y - box.height / 2 })
  }

  /** A node inside a ring, of which `share` is filled, clockwise from the top. */
  drawRinged(node: number, box: Box, ring: number, share: number): void {
    drawRing(this.sheet, box, ring, share)
    this.draw(node, { ...box, width: box.width - 2 * ring, height: box.height - 2 * ring })
  }

  /** The mark by which a legend shows a group. */
  drawSample(group: number, centre: Point): void {
    if (this.letters) this.badge(this.letters[group], centre)
    else this.sheet.disc(centre, 5, { fill: this.fillOf(group), stroke: this.sheet.palette.softInk, lineWidth: 0.8 })
  }

  legend(): LegendEntry[] {
    const isCoded = labelsTellGroups(this.nodes, this.labels)
    const coded = (name: string): string => {
      const stem = stemOf(this.labels[this.nodes.findIndex(({ group }) => group === name)])
      return isCoded && stem !== '' && !stem.startsWith(name) ? `${name} (${stem})` : name
    }
    return this.groups.map((name, group) => ({
      text: oneLine(coded(name)),
      sample: ({ x, y }) => this.drawSample(group, { x: x + 6, y }),
    }))
  }

  private fillOf(group: number): string {
    const { groups } = this.sheet.palette
    return groups[group % groups.length]
  }

  /** On the paper's own colour, since a letter this small is lost on a fill. */
  private badge(letter: string, centre: Point): void {
    const { paper, ink } = this.sheet.palette
    const size = Math.min(SMALL_FONT_SIZE, this.fontSize)
    this.sheet.disc(centre, 0.65 * size, { fill: paper, stroke: ink, lineWidth: 0.7 })
    this.sheet.text(letter, centre, { align: 'center', size, bold: true })
  }
}

const stemOf = (label: string): string => label.replace(/\d+\D?$/, '')

/** Whether the labels, without their numbers, match the groups one to one, as "A1" and "C3" do. */
function labelsTellGroups(nodes: NodeInfo[], labels: string[]): boolean {
  const grouped = nodes.flatMap(({ group }, node) => (group ? [[group, stemOf(labels[node])]] : []))
  const kinds = (of: (pair: string[]) => string): number => new Set(grouped.map(of)).size
  const pairs = kinds((pair) => pair.join('\n'))
  return pairs === kinds(([group]) => group) && pairs === kinds(([, stem]) => stem)
}

export function drawRing(sheet: Sheet, box: Box, ring: number, share: number): void {
  const { paper, faint, softInk } = sheet.palette
  sheet.box(box, { fill: paper, stroke: mix(faint, softInk, 0.3), lineWidth: 0.5 }, undefined, box.height / 2)
  const steps = Math.ceil(RING_STEPS * share)
  if (steps <= 0) return
  const middle = { ...box, width: box.width - ring, height: box.height - ring }
  const points = Array.from({ length: steps + 1 }, (_, step) => aroundPill(middle, (share * step) / steps))
  sheet.polyline(points, { stroke: mix(softInk, faint, 0.15), lineWidth: ring })
}

/** The point that lies `share` of the way around a pill, clockwise from the top. */
function aroundPill(pill: Box, share: number): Point {
  const [radius, flat] = [pill.height / 2, (pill.width - pill.height) / 2]
  const side = share > 0.5 ? -1 : 1
  const length = 2 * (share > 0.5 ? share - 0.5 : share) * (2 * flat + Math.PI * radius)
  const angle = Math.min(Math.PI, Math.max(0, length - flat) / radius)
  const across = Math.min(length, flat) + radius * Math.sin(angle) - Math.max(0, length - flat - Math.PI * radius)
  return { x: pill.x + side * across, y: pill.y - side * radius * Math.cos(angle) }
}
