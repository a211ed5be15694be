import { formatNumber, formatPercent } from '../../results/format'
import { effectGraphOf, modelSizePrior } from '../../results/prior-sizes'
import type { RunReport } from '../run-report'
import { subjectOf, termsOf, testedEffects, testedPrior } from '../subject'
import { describeStructures } from '../summary'
import { addLegend, boxEntry, lineEntry } from '../../drawing/legend'
import { frameOn, Plot, roundAxis, type Axis } from '../../drawing/plot'
import { finishFigure } from '../../drawing/provisional'
import { sheetFor, type Figure, type Look } from '../../drawing/sheet'

/** Sizes that are less probable than this share of the most probable one lie off the axis. */
const NEGLIGIBLE = 0.004

/** With room for a bar at each end. */
function padded(axis: Axis): Axis {
  return { ...axis, min: axis.min - 0.6, max: axis.max + 0.6 }
}

export function modelSizeFigure(report: RunReport, { settings, palette }: Look): Figure {
  const { structures, result } = report
  const priorShares = modelSizePrior(testedPrior(result.spec), effectGraphOf(subjectOf(report)))
  const { effect } = termsOf(result)
  const visible = [priorShares, structures.sizes].flatMap((shares) => {
    const least = NEGLIGIBLE * Math.max(...shares)
    return shares.flatMap((share, size) => (share >= least ? [size] : []))
  })
  const sheet = sheetFor({ settings, palette })
  const frame = frameOn(sheet, sheet.width < 400 ? 170 : 230)
  const xAxis = padded(roundAxis(visible, Math.floor(frame.width / 60), `Number of ${effect}s`, 1))
  const plot = new Plot(sheet, frame, xAxis, roundAxis([0, ...priorShares, ...structures.sizes], 5, 'Probability'))
  const onAxis = (shares: number[]): { x: number; y: number }[] =>
    shares.map((y, x) => ({ x, y })).filter(({ x }) => x > xAxis.min && x < xAxis.max)

  const bars = onAxis(structures.sizes)
    .filter(({ y }) => y > 0)
    .map(({ x, y }) => {
      const tip = `Size ${x}\nPosterior ${formatPercent(y)}, prior ${formatPercent(priorShares[x])}`
      return { x, y, spot: { tip } }
    })
  const fill = palette.grey ? palette.faint : palette.positive
  const priorPaint = { stroke: palette.ink, lineDash: [5, 3] }
  const prior = onAxis(priorShares)
  plot.bars(bars, fill, Math.min(60, (0.84 * frame.width) / (xAxis.max - xAxis.min)))
  plot.lines([prior], priorPaint)
  if (prior.length <= 30) plot.points(prior, { fill: palette.paper, stroke: palette.ink }, 6)
  const priorMean = priorShares.reduce((total, share, size) => total + share * size, 0)
  addLegend(sheet, [
    lineEntry(sheet, `Prior (mean ${formatNumber(priorMean, 1)})`, priorPaint),
    boxEntry(sheet, `Posterior (mean ${formatNumber(result.modelSize, 1)})`, { fill }),
  ])
  return {
    ...finishFigure(sheet, report),
    title: `Number of ${effect}s`,
    caption: `How many of the ${testedEffects(result).length} possible ${effect}s exist (the model size), before the data (prior) and after (posterior).`,
  }
}

export function structuresFigure(report: RunReport, { settings, palette }: Look): Figure {
  const { top, draws } = report.structures
  const bars = top.map(({ visits, effects }, at) => ({
    x: at + 1,
    y: (100 * visits) / draws,
    spot: { tip: `Structure ${at + 1}, of size ${effects.length}\n${formatPercent(visits / draws)}` },
  }))
  const sheet = sheetFor({ settings, palette })
  const frame = frameOn(sheet, 160)
  const xAxis = padded({ min: 1, max: top.length, ticks: bars.map(({ x }) => x), title: 'Structure, by rank' })
  const plot = new Plot(sheet, frame, xAxis, roundAxis([0, bars[0].y], 4, 'Probability (%)'))
  plot.bars(bars, palette.grey ? palette.faint : palette.positive, Math.min(60, (0.7 * frame.width) / top.length))
  return { ...finishFigure(sheet, report), title: 'The most probable structures', caption: describeStructures(report) }
}
