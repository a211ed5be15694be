import type { Evidence } from '../../posterior/bayes-factor'
import {
  conclusionOf,
  countEvidence,
  countFixed,
  EVIDENCE_NAMES,
  EVIDENCE_ORDER,
  EVIDENCE_RANGES,
} from '../../results/evidence'
import { capitalised } from '../../results/format'
import { counted } from '../../words'
import type { RunReport } from '../run-report'
import type { Palette } from '../../drawing/style'
import { spotOf, type Subject } from '../../results/subject'
import { lineEntry } from '../../drawing/legend'
import { describeNodes, drawEffects } from '../../drawing/networks'
import { finishFigure } from '../../drawing/provisional'
import { graphOf } from './graph-of'
import type { Figure, Look } from '../../drawing/sheet'
import type { Stroke } from '../../drawing/strokes'

function paintOf(evidence: Evidence, { evidence: colours, softInk, faint, grey }: Palette): Stroke['paint'] {
  return {
    present: { stroke: colours.present, lineWidth: 2.8 },
    'leans-present': { stroke: colours['leans-present'], lineWidth: 2.2, lineDash: [11, 3] },
    undecided: { stroke: grey ? softInk : colours.undecided, lineWidth: 1.8, lineDash: [4, 3.5] },
    'leans-absent': { stroke: grey ? softInk : colours.absent, lineWidth: 1, lineDash: [1.2, 3] },
    absent: { stroke: faint, lineWidth: 0.7 },
  }[evidence]
}

/** "Present, BF ≥ 10 (31)" */
export function describeCategory({ effects }: Subject, evidence: Evidence): string {
  return `${capitalised(EVIDENCE_NAMES[evidence])}, BF ${EVIDENCE_RANGES[evidence]} (${countEvidence(effects, evidence)})`
}

/** For a caption: an effect that the prior fixes has no Bayes factor. */
export function describeUnjudged({ effects, terms }: Subject): string {
  const count = countFixed(effects)
  return count > 0 ? ` Not drawn: ${counted(count, terms.effect)} fixed by the prior.` : ''
}

export const BAYES_FACTOR_MEANING =
  'The inclusion Bayes factor (BF) is the factor by which the data changed the odds that an effect exists.'

export function evidenceNetworkFigure(report: RunReport, look: Look): Figure {
  const subject = graphOf(report)
  const { effects, terms } = subject
  const { settings, palette } = look
  const shown = EVIDENCE_ORDER.filter((evidence) => settings.evidenceShown.includes(conclusionOf(evidence)))
  const strokes = effects
    .flatMap((effect) =>
      shown.filter((each) => each === effect.bayesFactor.evidence).map((evidence) => ({ ...effect, evidence })),
    )
    .sort((a, b) => a.inclusion - b.inclusion)
    .map((effect) => ({ ...effect, paint: paintOf(effect.evidence, palette), spot: spotOf(effect) }))
  const { sheet, handles } = drawEffects(subject, look, (_, sheet) => ({
    strokes,
    legend: shown.map((evidence) => lineEntry(sheet, describeCategory(subject, evidence), paintOf(evidence, palette))),
  }))
  const hidden = EVIDENCE_ORDER.filter((evidence) => !shown.includes(evidence))
  const noLine =
    hidden.length > 0 ? ` No line: ${hidden.map((each) => describeCategory(subject, each)).join('; ')}.` : ''
  return {
    ...finishFigure(sheet, report),
    handles,
    title: 'Network of evidence',
    caption:
      `Lines show the evidence for each ${terms.effect}, and not its size or sign. ${BAYES_FACTOR_MEANING} ` +
      `${describeNodes(subject, settings)}Counts are in brackets.` +
      noLine +
      describeUnjudged(subject),
  }
}
