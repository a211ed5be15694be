import type { Point, Size } from './layout/geometry'
import { MARGIN, type Paint, type Sheet, type Spot } from './sheet'
import { SMALL_FONT_SIZE } from './text'

export interface Axis {
  min: number
  max: number
  /** None, for an axis that is not drawn. */
  ticks: number[]
  label?(tick: number): string
  title?: string
}

export type Frame = Size & { left: number; top: number }

/** The room that an axis takes beside its plot, with its title. */
export const X_AXIS_ROOM = 42
export const Y_AXIS_ROOM = 52

/** An axis between round numbers, with about `count` steps. */
export function roundAxis(values: number[], count: number, title?: string, leastStep = 0): Axis {
  const low = values.reduce((a, b) => Math.min(a, b))
  const high = values.reduce((a, b) => Math.max(a, b))
  const rough = Math.max(leastStep, (high - low || Math.abs(high) || 1) / count)
  const power = 10 ** Math.floor(Math.log10(rough))
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough * (1 - 1e-9)) ?? 10)
  const first = Math.floor(low / step + 1e-9)
  const steps = Math.max(1, Math.ceil(high / step - 1e-9) - first)
  const ticks = Array.from({ length: steps + 1 }, (_, at) => Number(((first + at) * step).toPrecision(12)))
  const digits = Math.max(0, -Math.floor(Math.log10(step) + 1e-9))
  const label = (tick: number): string => (tick === 0 ? '0' : tick.toFixed(digits).replace('-', '−'))
  return { min: ticks[0], max: ticks[steps], ticks, label, title }
}

/** Takes room at the sheet's bottom for a plot of the full width, with `above` to spare over it. */
export function frameOn(sheet: Sheet, height: number, above = 4): Frame {
  const [left, top] = [MARGIN + Y_AXIS_ROOM, sheet.bottom + above]
  sheet.bottom = top + height + X_AXIS_ROOM
  return { left, top, width: sheet.width - left - 2 * MARGIN, height }
}

export type Datum = Point & { spot?: Spot }

/** A pair of axes on a sheet, and the series drawn against them. */
export class Plot {
  private readonly on: object

  constructor(
    private readonly sheet: Sheet,
    readonly frame: Frame,
    readonly xAxis: Axis,
    readonly yAxis: Axis,
    /** More room for the labels of the y axis. */
    indent = 0,
  ) {
    const { plots } = sheet
    const index = plots.grid.length
    this.on = { xAxisIndex: index, yAxisIndex: index, clip: false, emphasis: { disabled: true }, cursor: 'default' }
    plots.grid.push({ ...frame, outerBoundsMode: 'none' })
    plots.xAxis.push({ gridIndex: index, ...this.axisOption(xAxis) })
    plots.yAxis.push({ gridIndex: index, ...this.axisOption(yAxis) })
    const { left, top, width, height } = frame
    if (xAxis.title) sheet.text(xAxis.title, { x: left + width / 2, y: top + height + 31 }, { align: 'center' })
    if (yAxis.title) {
      sheet.text(
        yAxis.title,
        { x: left - Y_AXIS_ROOM - indent + 7, y: top + height / 2 },
        { align: 'center', upright: true },
      )
    }
  }

  /** Where a value lies on the sheet. */
  at({ x, y }: Point): Point {
    const { frame, xAxis, yAxis } = this
    return {
      x: frame.left + ((x - xAxis.min) / (xAxis.max - xAxis.min)) * frame.width,
      y: frame.top + ((yAxis.max - y) / (yAxis.max - yAxis.min)) * frame.height,
    }
  }

  /** A line across the plot, under the data. */
  guide(through: Partial<Point>, paint: Paint = { stroke: this.sheet.palette.faint }): void {
    const { sheet, xAxis, yAxis } = this
    const { layer } = sheet
    sheet.layer = 1
    sheet.line(
      this.at({ x: xAxis.min, y: yAxis.min, ...through }),
      this.at({ x: xAxis.max, y: yAxis.max, ...through }),
      paint,
    )
    sheet.layer = layer
  }

  points(data: Datum[], { fill, stroke = fill, opacity = 1 }: Paint, size = 7): void {
    const itemStyle = { color: fill, borderColor: stroke, borderWidth: 1.2, opacity }
    this.add({ type: 'scatter', symbol: 'circle', symbolSize: size, itemStyle, data: data.map(itemOf) })
  }

  /** Separate lines in one style. With a fill, the area under them is shaded. */
  lines(paths: Point[][], { stroke, fill, lineWidth = 1.5, lineDash, opacity = 1 }: Paint): void {
    this.add({
      type: 'line',
      silent: true,
      showSymbol: false,
      lineStyle: { color: stroke, width: lineWidth, type: lineDash ?? 'solid', opacity },
      areaStyle: fill ? { color: fill, opacity: 1 } : undefined,
      data: paths.flatMap((path) => [...path.map(({ x, y }) => [x, y]), [NaN, NaN]]),
    })
  }

  /** `width` is in the sheet's units. */
  bars(data: Datum[], fill: string, width: number): void {
    this.add({ type: 'bar', barWidth: width, barGap: '-100%', itemStyle: { color: fill }, data: data.map(itemOf) })
  }

  private add(series: object): void {
    const { series: all } = this.sheet.plots
    // Progressive drawing would leave marks out of an export.
    all.push({ ...this.on, z: 2 + all.length / 1e4, progressive: 0, ...series })
  }

  private axisOption({ min, max, ticks, label = String }: Axis): object {
    const { softInk } = this.sheet.palette
    return {
      type: 'value',
      min,
      max,
      containShape: false,
      show: ticks.length > 0,
      splitLine: { show: false },
      axisLine: { show: true, onZero: false, lineStyle: { color: softInk } },
      axisTick: { show: true, length: 4, customValues: ticks },
      axisLabel: {
        customValues: ticks,
        formatter: (tick: number) => label(tick),
        color: softInk,
        fontSize: SMALL_FONT_SIZE,
        margin: 7,
        showMinLabel: true,
        showMaxLabel: true,
      },
    }
  }
}

function itemOf({ x, y, spot }: Datum): object {
  return { value: [x, y], info: spot }
}
