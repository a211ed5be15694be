import { createChart } from './echarts'
import type { NetworkFigure } from './network-figure'
import { networkOption } from './network-option'

/** The figure as a standalone SVG file. It needs no window. */
export function networkSvg(figure: NetworkFigure): string {
  const chart = createChart(null, null, { renderer: 'svg', ssr: true, width: figure.width, height: figure.height })
  try {
    chart.setOption(networkOption(figure))
    return (
      chart
        .renderToSVGString()
        // The style sheet holds only hover effects, which do not belong in a figure.
        .replace(/<style[\s\S]*<\/style>\n?/, '')
        // Many programs that place figures ignore this baseline, and all know an offset.
        .replaceAll('<text dominant-baseline="central"', '<text dy="0.35em"')
    )
  } finally {
    chart.dispose()
  }
}
