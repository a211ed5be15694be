import type { EChartsCoreOption } from 'echarts/core'
import type { SamplingProgress } from '../run/coordinator'
import { COLOURS, FONT_FAMILY } from './style'

/** The largest error of an inclusion probability against time, on a log scale, with the precision as a line. */
export function convergenceOption(samples: SamplingProgress[], precision: number): EChartsCoreOption {
  const points = samples
    .map(({ seconds, convergence }) => [seconds, convergence.largestInclusionMcse])
    .filter(([, error]) => error > 0)
  const errors = [precision, ...points.map(([, error]) => error)]
  const axis = { nameLocation: 'middle', splitLine: { lineStyle: { color: COLOURS.rule } } }
  return {
    animation: false,
    textStyle: { fontFamily: FONT_FAMILY, color: COLOURS.softInk },
    grid: { left: 70, right: 20, top: 15, bottom: 45 },
    xAxis: { ...axis, type: 'value', name: 'Seconds', nameGap: 28, min: 0 },
    yAxis: {
      ...axis,
      type: 'log',
      name: 'Largest error',
      nameGap: 52,
      // Doublings of the precision, so that the goal falls on a line of the grid.
      logBase: 2,
      min: precision * 2 ** Math.floor(Math.log2(Math.min(...errors) / precision) - 0.2),
      max: precision * 2 ** Math.max(2, Math.ceil(Math.log2(Math.max(...errors) / precision))),
      axisLabel: { formatter: (value: number) => String(Number(value.toPrecision(3))) },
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
          precision: 6,
          lineStyle: { color: COLOURS.ink },
          label: { formatter: 'Goal', position: 'insideStartTop' },
          data: [{ yAxis: precision }],
        },
      },
    ],
  }
}
