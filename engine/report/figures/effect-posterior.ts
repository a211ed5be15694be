import type { Point } from '../../drawing/layout/geometry'
import { columnOf } from '../../posterior/draw-table'
import { slabDensity } from '../../posterior/slab-density'
import { EVIDENCE_NAMES } from '../../results/evidence'
import { capitalised, formatBayesFactor, formatInterval, formatNumber } from '../../results/format'
import type { RunReport } from '../run-report'
import { mix } from '../../drawing/style'
import { shownDrawsOf, subjectOf } from '../subject'
import { addLegend, boxEntry, lineEntry } from '../../drawing/legend'
import { frameOn, Plot, roundAxis } from '../../drawing/plot'
import { finishFigure } from '../../drawing/provisional'
import { MARGIN, sheetFor, type Figure, type Look } from '../../drawing/sheet'

/** The spike is a probability, and the slab's peak is drawn as high as its probability, so the two can be compared. */
export function effectPosteriorFigure(report: RunReport, { settings, palette }: Look, index: number): Figure {
  const { effects, terms } = subjectOf(report)
  const effect = effects[index]
  const { inclusion, bayesFactor, weight } = effect
  const density = slabDensity(columnOf(shownDrawsOf(report), index))
  const peak = Math.max(...density.map(({ y }) => y))
  const slab = density.map(({ x, y }) => ({ x, y: (inclusion * y) / peak }))
  const span = [0, effect.lower, effect.upper, ...(slab.length > 0 ? slab.map(({ x }) => x) : [-0.1, 0.1])]
  const room = 0.04 * (Math.max(...span) - Math.min(...span))

  const sheet = sheetFor({ settings, palette })
  const frame = frameOn(sheet, sheet.width < 400 ? 160 : 210, 22)
  const xAxis = roundAxis([-room, room, ...span], Math.floor(frame.width / 60), capitalised(terms.size))
  const plot = new Plot(sheet, frame, xAxis, roundAxis([0, 1], 5, 'Probability'))
  const stroke = weight < 0 ? palette.negative : palette.positive
  const slabPaint = { stroke, fill: mix(palette.paper, stroke, 0.22) }
  const spikePaint = { stroke: palette.ink, lineWidth: 3 }
  if (slab.length > 0) plot.lines([slab], slabPaint)
  sheet.line(plot.at({ x: 0, y: 0 }), plot.at({ x: 0, y: 1 - inclusion }), spikePaint)
  sheet.disc(plot.at({ x: 0, y: 1 - inclusion }), 4, { fill: palette.ink })

  const above = (x: number, shift = 0): Point => ({ x: plot.at({ x, y: 0 }).x, y: MARGIN + 6 + shift })
  const intervalPaint = { stroke: palette.softInk, lineWidth: 1.2 }
  sheet.line(above(effect.lower), above(effect.upper), intervalPaint)
  for (const end of [effect.lower, effect.upper]) sheet.line(above(end, -4), above(end, 4), intervalPaint)

  addLegend(sheet, [
    lineEntry(sheet, `Absent, exactly zero (spike): ${formatNumber(1 - inclusion, 3)}`, spikePaint),
    boxEntry(sheet, `Present (slab): ${formatNumber(inclusion, 3)}`, slabPaint),
    lineEntry(sheet, `95% interval ${formatInterval(effect)}`, intervalPaint),
  ])
  return {
    ...finishFigure(sheet, report),
    title: `Posterior of ${effect.name}`,
    caption:
      `Bayes factor ${formatBayesFactor(bayesFactor)} (${EVIDENCE_NAMES[bayesFactor.evidence]}); model-averaged ` +
      `${effect.hasMean ? 'mean' : 'median'} ${formatNumber(weight, 3)}. The spike is the probability that the ` +
      `${terms.effect} is absent. ` +
      (slab.length === 0
        ? 'It was present in too few draws to show which sizes it would have.'
        : 'The curve shows its size if it is present, and is as high as that is probable.'),
  }
}
