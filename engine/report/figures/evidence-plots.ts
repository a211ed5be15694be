import { lineEntry } from '../../drawing/legend'
import { describeNodes, drawPanels, weightScaleFor, type Panels } from '../../drawing/networks'
import { finishFigure } from '../../drawing/provisional'
import type { Figure, Look } from '../../drawing/sheet'
import type { Stroke } from '../../drawing/strokes'
import { clamp } from '../../math/vectors'
import { conclusionOf, type Conclusion } from '../../results/evidence'
import { spotOf, type ShownEffect } from '../../results/subject'
import type { RunReport } from '../run-report'
import { BAYES_FACTOR_MEANING, describeUnjudged } from './evidence-network'
import { graphOf } from './graph-of'

/** Here even the weakest edge is a finding, and must be seen. */
const FAINTEST_PRESENT = 0.45

/** The edges with evidence of presence, those with evidence of absence, and the rest, each on the same layout. */
export function evidencePlotsFigure(report: RunReport, look: Look): Figure {
  const graph = graphOf(report)
  const { effects, directed, terms } = graph
  const { settings, palette } = look
  const having = (conclusion: Conclusion): ShownEffect[] =>
    effects.filter(({ bayesFactor }) => conclusionOf(bayesFactor.evidence) === conclusion)
  const present = having('for').sort((a, b) => Math.abs(a.weight) - Math.abs(b.weight))
  const plain = (effect: ShownEffect, paint: Stroke['paint']): Stroke => ({ ...effect, paint, spot: spotOf(effect) })
  // Absent edges are often most of all pairs, and would merge into a blot at full strength.
  const fading = (conclusion: Conclusion): number => clamp(5 / Math.sqrt(having(conclusion).length), 0.14, 1)
  const absent = { stroke: palette.softInk, lineWidth: 0.6, opacity: fading('against') }
  const towardPresence = { stroke: palette.grey ? palette.ink : palette.evidence.present, lineWidth: 1 }
  const towardAbsence = { stroke: palette.softInk, lineWidth: 0.7, lineDash: [2, 2] }
  const inconclusive = having('neither')
    .sort((a, b) => a.inclusion - b.inclusion)
    .map((effect) =>
      plain(
        effect,
        effect.bayesFactor.value > 1
          ? towardPresence
          : { ...towardAbsence, opacity: Math.min(1, 1.4 * fading('neither')) },
      ),
    )
  const panel = (name: string, subtitle: string, strokes: Stroke[]): Panels['panels'][number] => ({
    title: `${name} (${strokes.length.toLocaleString('en-US')})`,
    subtitle,
    strokes,
  })
  const { sheet, handles } = drawPanels(graph, look, 3, (stage, sheet) => {
    const scale = weightScaleFor(stage, present, directed, palette, FAINTEST_PRESENT)
    return {
      panels: [
        panel(
          'Present',
          'BF ≥ 10',
          present.map((effect) => scale.stroke(effect)),
        ),
        panel(
          'Absent',
          'BF ≤ 1/10',
          having('against').map((effect) => plain(effect, absent)),
        ),
        panel('Inconclusive', '1/10 < BF < 10', inconclusive),
      ],
      legend: [
        ...(present.length > 0 ? scale.legend(sheet) : []),
        lineEntry(sheet, 'Inconclusive, BF > 1', towardPresence),
        lineEntry(sheet, 'Inconclusive, BF ≤ 1', towardAbsence),
      ],
    }
  })
  return {
    ...finishFigure(sheet, report),
    handles,
    title: `Present, absent and inconclusive ${terms.effect}s`,
    caption:
      `The three plots share a layout, and divide the ${terms.effect}s by their evidence. Counts are in brackets. ` +
      `${BAYES_FACTOR_MEANING} In the first plot, width and saturation follow the posterior mean of the ${terms.size}. ` +
      `${describeNodes(graph, settings)}Inconclusive means that the data cannot tell, and not that the ${terms.effect} is absent.${describeUnjudged(graph)}`,
  }
}
