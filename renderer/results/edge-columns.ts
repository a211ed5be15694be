import { EVIDENCE_NAMES, formatBayesFactor, formatFixed, formatMoment } from '../../engine/report/format'
import { weightOf } from '../../engine/report/order'
import type { EffectResult } from '../../engine/run/result'

export interface EdgeColumn {
  title: string
  align: 'left' | 'right'
  minWidth: number
  cell(effect: EffectResult): string
  compare(a: EffectResult, b: EffectResult): number
}

/** "item2" comes before "item10". */
const { compare: compareNames } = new Intl.Collator('en', { numeric: true })
const EVIDENCE_ORDER = Object.keys(EVIDENCE_NAMES)

function nameColumn(title: string, key: 'from' | 'to'): EdgeColumn {
  return {
    title,
    align: 'left',
    minWidth: 112,
    cell: (effect) => effect[key],
    compare: (a, b) => compareNames(a[key], b[key]),
  }
}

function numberColumn(
  title: string,
  value: (effect: EffectResult) => number,
  cell = (effect: EffectResult): string => formatFixed(value(effect)),
): EdgeColumn {
  return {
    title,
    align: 'right',
    minWidth: Math.max(70, 44 + 7.5 * title.length),
    cell,
    compare: (a, b) => value(a) - value(b),
  }
}

export const EDGE_COLUMNS: EdgeColumn[] = [
  nameColumn('Item', 'from'),
  nameColumn('Other item', 'to'),
  numberColumn('Inclusion', ({ inclusion }) => inclusion),
  // All edges have the same prior odds, so this is the order of the Bayes factors, bounds included.
  numberColumn(
    'Bayes factor',
    ({ inclusion }) => inclusion,
    ({ bayesFactor }) => formatBayesFactor(bayesFactor),
  ),
  {
    ...numberColumn(
      'Evidence',
      ({ bayesFactor }) => -EVIDENCE_ORDER.indexOf(bayesFactor.evidence),
      ({ bayesFactor }) => EVIDENCE_NAMES[bayesFactor.evidence],
    ),
    align: 'left',
    minWidth: 112,
  },
  numberColumn('Weight', weightOf, (effect) => formatMoment(effect, 'mean')),
  numberColumn(
    'SD',
    ({ sd }) => sd,
    (effect) => formatMoment(effect, 'sd'),
  ),
  numberColumn('2.5%', ({ lower }) => lower),
  numberColumn('97.5%', ({ upper }) => upper),
]
