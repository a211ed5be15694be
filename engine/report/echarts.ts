// ECharts with only the parts that our figures use.
import { GraphChart, LineChart } from 'echarts/charts'
import { GraphicComponent, GridComponent, MarkLineComponent, TooltipComponent } from 'echarts/components'
import { init, use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'

use([GraphChart, LineChart, GraphicComponent, GridComponent, MarkLineComponent, TooltipComponent, SVGRenderer])

export { init as createChart }
