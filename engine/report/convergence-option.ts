import type { EChartsCoreOption } from 'echarts/core'
import type { SamplingProgress } from '../run/coordinator'
import { FONT_FAMILY, paletteFor } from './style'

const COLOURS = paletteFor(false)

/** The largest error of an inclusion probability against time, on a log scale, with the precision as a line. */
export function convergenceOption(samples: SamplingProgress[], precision: number): EChartsCoreOption {
  // In doublings of the precision, so that the goal and its multiples fall on the lines of the grid.
  const points = samples
    .filter(({ convergence }) => convergence.largestInclusionMcse > 0)
    .map(({ seconds, convergence }) => [seconds, Math.log2(convergence.largestInclusionMcse / precision)])
  const doublings = points.map(([, doubling]) => doubling)
  const axis = {
    type: 'value',
    axisLine: { onZero: false },
    nameLocation: 'middle',
    splitLine: { lineStyle: { color: COLOURS.rule } },
  }
  return {
    animation: false,
    textStyle: { fontFamily: FONT_FAMILY, color: COLOURS.softInk },
    grid: { left: 70, right: 20, top: 15, bottom: 45 },
    xAxis: { ...axis, name: 'Seconds', nameGap: 28, min: 0 },
    yAxis: {
      ...axis,
      name: 'Largest error',
      nameGap: 52,
      minInterval: 1,
      min: Math.floor(Math.min(-1, ...doublings)),
      max: Math.ceil(Math.max(2, ...doublings)),
      axisLabel: { formatter: (doubling: number) => String(Number((precision * 2 ** doubling).toPrecision(3))) },
    },
    series: [
      {
        type: 'line',
        data: points,
        showSymbol: points.length < 2,
        silent: true,
        color: COLOURS.positive,
        markLine: {
          symbol: 'none',
          lineStyle: { color: COLOURS.ink },
          label: { formatter: 'Goal', position: 'insideStartTop' },
          data: [{ yAxis: 0 }],
        },
      },
    ],
  }
}
