import type { EChartsCoreOption } from 'echarts/core'
import { FONT_SIZE, LINE_HEIGHT, MARGIN, type NetworkFigure } from './network-figure'
import { COLOURS, FONT_FAMILY } from './style'

/** The figure as an ECharts option, for a chart `scale` times its size. Negative edges are dashed, for print in grey. */
export function networkOption(figure: NetworkFigure, scale = 1): EChartsCoreOption {
  const { nodes, edges, notes, legendY } = figure
  const font = { fontFamily: FONT_FAMILY, fontSize: FONT_SIZE * scale }
  const dashes = [9 * scale, 4 * scale]
  const text = (content: string, x: number, y: number): object => ({
    type: 'text',
    silent: true,
    x: x * scale,
    y: y * scale,
    style: { ...font, text: content, fill: COLOURS.softInk, verticalAlign: 'middle' },
  })
  const legendEntry = (sign: 'positive' | 'negative', x: number): object[] => [
    {
      type: 'line',
      silent: true,
      shape: { x1: x * scale, x2: (x + 35) * scale, y1: legendY * scale, y2: legendY * scale },
      style: { stroke: COLOURS[sign], lineWidth: 3 * scale, lineDash: sign === 'negative' ? dashes : undefined },
    },
    text(`${sign} association`, x + 43, legendY),
  ]
  return {
    animation: false,
    backgroundColor: COLOURS.paper,
    // Hidden axes in pixels, so that nodes stay exactly where the layout put them.
    grid: { left: 0, right: 0, top: 0, bottom: 0, outerBoundsMode: 'none' },
    xAxis: { show: false, min: 0, max: figure.width },
    yAxis: { show: false, min: 0, max: figure.height, inverse: true },
    graphic: [
      ...legendEntry('positive', MARGIN),
      ...legendEntry('negative', MARGIN + 190),
      ...notes.map((note, line) => text(note, MARGIN, legendY + (line + 1) * LINE_HEIGHT)),
    ],
    series: [
      {
        type: 'graph',
        coordinateSystem: 'cartesian2d',
        symbolKeepAspect: false,
        itemStyle: { color: COLOURS.node, borderColor: COLOURS.softInk, borderWidth: scale, opacity: 1 },
        // A function, because a formatter given as text would read braces in a name as a template.
        label: {
          ...font,
          show: true,
          color: COLOURS.ink,
          formatter: (node: { dataIndex: number }) => nodes[node.dataIndex].label,
        },
        blur: { itemStyle: { opacity: 0.5 }, label: { opacity: 0.5 }, lineStyle: { opacity: 0.15 } },
        emphasis: { focus: 'adjacency', scale: false, edgeLabel: { show: false } },
        data: nodes.map(({ x, y, width, height }, index) => ({
          id: String(index),
          value: [x, y],
          symbol: pill(width, height),
          symbolSize: [width * scale, height * scale],
        })),
        links: edges.map(({ source, target, lineWidth, negative }) => ({
          source,
          target,
          lineStyle: {
            width: lineWidth * scale,
            opacity: 0.85,
            color: negative ? COLOURS.negative : COLOURS.positive,
            type: negative ? dashes : 'solid',
          },
        })),
      },
    ],
  }
}

function pill(width: number, height: number): string {
  const radius = height / 2
  const arc = `A${radius},${radius} 0 0 1`
  return `path://M${radius},0 H${width - radius} ${arc} ${width - radius},${height} H${radius} ${arc} ${radius},0 Z`
}
