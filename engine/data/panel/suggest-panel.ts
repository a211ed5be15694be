// For an analysis that takes each row for a person: the signs that the table is a panel.
import { listedNames, quoted } from '../../words'
import { repeatedPersons } from '../identifiers'
import type { Measures } from '../steps/measures'
import { findLongColumns } from './long-keys'
import { completePart, isPanel } from './wave-names'
import { findWideGrid } from './wide'

const REMEDY = 'choose the panel model ("model": "riclpm" in a spec)'

/** A sentence that points to the panel model, if the table has waves. */
export function suggestPanel(measures: Measures): string | undefined {
  const long = findLongColumns(measures)
  if (long)
    return `It looks like a long panel, with the participant in ${quoted(long.id)} and the wave in ${quoted(long.wave)}. If so, ${REMEDY}.`
  const grid = findWideGrid(measures)
  if (!grid || !isPanel(grid)) return undefined
  const { variables, waves } = completePart(grid)
  return `It looks like a panel of ${listedNames(variables)} at ${waves.length} waves. If so, ${REMEDY}.`
}

/** A warning if persons have several rows. */
export function repeatedRows(measures: Measures): string[] {
  const repeated = repeatedPersons(measures.table)
  const long = repeated.length === 0 && findLongColumns(measures)
  if (!long) return repeated
  return [
    `The file seems to have a row for each participant (${quoted(long.id)}) at each wave (${quoted(long.wave)}), but all rows count as ` +
      `different participants. Keep one wave with a filter, or ${REMEDY}.`,
  ]
}
