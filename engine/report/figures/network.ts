import type { LegendEntry } from '../../drawing/legend'
import { describeNodes, drawEffects, weightScaleFor, type LinesFor } from '../../drawing/networks'
import { drawRing } from '../../drawing/node-marks'
import { finishFigure } from '../../drawing/provisional'
import type { Figure, Look, Sheet } from '../../drawing/sheet'
import { describeDrawn, drawnEffects } from '../../results/drawn'
import type { RunReport } from '../run-report'
import { graphOf } from './graph-of'

export function networkFigure(report: RunReport, look: Look): Figure {
  const graph = graphOf(report)
  const { directed, terms } = graph
  const { settings, palette } = look
  const drawn = drawnEffects(graph, settings.threshold)
  const rings = settings.rings ? report.predictability : undefined
  const ringEntry = (sheet: Sheet): LegendEntry => ({
    text: 'Predictability',
    sample: ({ x, y }) => drawRing(sheet, { x: x + 5, y, width: 14, height: 14 }, 3, 0.4),
  })
  const linesFor: LinesFor = (stage, sheet) => {
    const scale = weightScaleFor(stage, drawn, directed, palette)
    return {
      strokes: drawn.map((effect) => ({ ...scale.stroke(effect), when: effect.when })),
      legend: [...(drawn.length > 0 ? scale.legend(sheet) : []), ...(rings ? [ringEntry(sheet)] : [])],
    }
  }
  const { sheet, handles } = drawEffects(graph, look, linesFor, rings)
  const meaning = directed
    ? 'An arrow runs from a variable at one wave to the variable that it predicts at the next. Its width follows'
    : 'A line joins two items that are associated when all other items are held fixed. Its width and saturation follow'
  const medians = drawn.every(({ hasMean }) => hasMean) ? '' : ', or its median where the data set it no limit'
  return {
    ...finishFigure(sheet, report),
    handles,
    title: directed ? 'Network of cross-lagged effects' : 'Network',
    caption:
      `${meaning} the posterior mean of the ${terms.size}${medians}, and it is dashed if that is negative. ` +
      describeNodes(graph, settings) +
      (rings
        ? 'The dark share of a ring is the node’s predictability: the share of its variance that its neighbours explain. '
        : '') +
      `${describeDrawn(graph, settings.threshold)} N\u00a0=\u00a0${report.result.n.toLocaleString('en-US')}.`,
  }
}
