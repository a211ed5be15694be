import { clamp } from '../math/vectors'
import { formatNumber } from '../results/format'
import type { Point } from './layout/geometry'
import { between, curveUntil, type Curve } from './layout/route'
import type { Ends } from '../results/nodes'
import type { Palette } from './style'
import { spotOf, type ShownEffect } from '../results/subject'
import { lineEntry, type LegendEntry } from './legend'
import type { Paint, Sheet, Spot } from './sheet'

const THINNEST = 0.5
const FAINTEST = 0.14
/** A network's largest weight is drawn at full width only if it is at least this large. */
const LEAST_WIDEST = 0.25
/** The standardised effect that has the full width, whatever else is drawn. */
const WIDEST_STANDARDISED = 0.5

/** An effect as a line. */
export interface Stroke extends Ends {
  paint: Paint & { lineWidth: number }
  spot?: Spot
  /** Written beside an arrow, where there is room. */
  label?: string
}

/** Width and saturation for size, and colour for sign. Negative weights are also dashed, for readers who see no colour. */
export class WeightScale {
  private constructor(
    private readonly palette: Palette,
    private readonly thickest: number,
    /** The sizes from which a line has the full width, and the full colour. */
    private readonly widest: number,
    private readonly saturated: number,
    private readonly faintest: number,
    private readonly isAbsolute: boolean,
  ) {}

  /** For weights without a natural unit. The strongest tenth have the full colour, so that one outlier fades no others. */
  static relative(effects: { weight: number }[], palette: Palette, thickest: number, faintest = FAINTEST): WeightScale {
    const sizes = effects.map(({ weight }) => Math.abs(weight)).sort((a, b) => b - a)
    const widest = Math.max(LEAST_WIDEST, sizes.at(0) ?? 0)
    const saturated = Math.max(
      LEAST_WIDEST / 2,
      sizes.at(Math.max(sizes.length / 10, Math.min(8, sizes.length / 2))) ?? 0,
    )
    return new WeightScale(palette, thickest, widest, saturated, faintest, false)
  }

  /** For standardised effects: the same size looks the same in every figure. */
  static absolute(palette: Palette, thickest = 6): WeightScale {
    return new WeightScale(palette, thickest, WIDEST_STANDARDISED, 0, 1, true)
  }

  paint(weight: number): Stroke['paint'] {
    const size = Math.abs(weight)
    const lineWidth = clamp((this.thickest * size) / this.widest, this.isAbsolute ? 0.7 : THINNEST, this.thickest)
    const opacity = size >= this.saturated ? 1 : this.faintest + (1 - this.faintest) * (size / this.saturated) ** 2.4
    return { ...this.signPaint(weight < 0, lineWidth), lineWidth, opacity }
  }

  /** The two signs, and the lines of some round sizes. */
  legend(sheet: Sheet): LegendEntry[] {
    const power = 10 ** Math.floor(Math.log10(this.widest))
    const round = power * Math.floor(this.widest / power + 1e-9)
    const sizes = this.isAbsolute
      ? [0.1, 0.3, 0.5]
      : [round / 4, round / 2, round].map((size) => Number(size.toPrecision(1)))
    const name = (size: number): string =>
      `${size === sizes[0] ? 'Size ' : ''}${this.isAbsolute && size === this.widest ? '≥ ' : ''}${size}`
    return [
      lineEntry(sheet, 'Positive', { ...this.signPaint(false, 2.5), lineWidth: 2.5 }, 18),
      lineEntry(sheet, 'Negative', { ...this.signPaint(true, 2.5), lineWidth: 2.5 }, 18),
      ...sizes.map((size) => lineEntry(sheet, name(size), { ...this.paint(size), stroke: this.palette.softInk }, 14)),
    ]
  }

  stroke(effect: ShownEffect): Stroke {
    const { source, target, weight, mean } = effect
    // A median can be zero, and then the draws' mean tells the sign.
    const paint = this.paint(weight || Math.sign(mean) * Number.MIN_VALUE)
    return { source, target, paint, spot: spotOf(effect), label: formatNumber(weight) }
  }

  private signPaint(negative: boolean, lineWidth: number): Paint {
    const lineDash = [4 + 1.6 * lineWidth, 1.6 + 0.2 * lineWidth]
    // In grey, a lighter line would read as a weaker one.
    const stroke = this.palette.grey ? this.palette.positive : this.palette.negative
    return negative ? { stroke, lineDash } : { stroke: this.palette.positive }
  }
}

export function straight(from: Point, to: Point): Curve {
  return [from, between(from, to, 1 / 3), between(from, to, 2 / 3), to]
}

/** A curve with a head at its end, large enough to be seen on any line. */
export function drawArrow(sheet: Sheet, curve: Curve, { paint, spot }: Pick<Stroke, 'paint' | 'spot'>): void {
  const tip = curve[3]
  const length = 6.5 + 1.3 * paint.lineWidth
  const shaft = curveUntil(curve, ({ x, y }) => Math.hypot(x - tip.x, y - tip.y) < length - 0.5)
  const base = shaft[3]
  const spread = (2.4 + 0.8 * paint.lineWidth) / (Math.hypot(tip.x - base.x, tip.y - base.y) || 1)
  const [x, y] = [spread * (tip.y - base.y), spread * (base.x - tip.x)]
  sheet.curve(shaft, paint, spot)
  const corners = [tip, { x: base.x + x, y: base.y + y }, { x: base.x - x, y: base.y - y }]
  sheet.polygon(corners, { fill: paint.stroke, opacity: paint.opacity ?? 1 }, spot)
}
