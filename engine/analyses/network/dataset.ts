import { InputError } from '../../input-error'
import { counted, listed, quoted } from '../../words'
import { chooseNodes } from './choose-items'
import { accountForKinds, checkBlumeCapel } from './kind-notes'
import { scoreNodes, type ScoredColumns, type ScoredNode } from './node-kinds'
import type { KindOptions } from './spec'
import { tallyNumbers } from '../../data/columns/tally'
import { refuseUnpairedItems } from './unpaired-items'
import { repeatedRows } from '../../data/panel/suggest-panel'
import type { Descriptives } from '../../data/descriptives'
import { keepPersons } from '../../data/keep-persons'
import { skippedCategories, unusualScales } from './scale-notes'
import type { DataOptions } from '../../data/schema'
import { accountFor } from '../../data/steps/account'
import { startingTable } from '../../data/steps/starting-table'
import { Measures, type Measure } from '../../data/steps/measures'
import { nameNodes, type NodeInfo } from '../../data/steps/naming'
import type { Table } from '../../data/table'
import { personsOfRows, type TracePersons } from '../../data/trace-persons'

export { MISSING_SCORE } from './model/layout'

/** A node of any kind. */
export type Item = NodeInfo & ScoredNode

/** A network's nodes, ready for a model. */
export interface OrdinalDataset extends ScoredColumns {
  kind: 'ordinal'
  persons: number
  items: Item[]
  descriptives?: Descriptives
  /** How the dataset was made from the files, in plain sentences. */
  preparation?: string[]
  /** All that was dropped, skipped or recoded on the way. */
  warnings: string[]
}

export function prepareOrdinalDataset(
  source: Table,
  options: DataOptions & KindOptions,
  trace?: TracePersons,
): OrdinalDataset {
  if (options.panel)
    throw new InputError('The spec has "panel", which a network does not use. Add "model": "riclpm", or remove it.')
  const { table, account } = startingTable(source, options)
  const { preparation, warnings } = account
  const measures = new Measures(table, options)
  warnings.push(...repeatedRows(measures))
  const { chosen, kinds } = chooseNodes(measures, options, warnings)
  accountFor(chosen, account)

  const missing = options.missing ?? 'listwise'
  const answers = chosen.map((item) => item.scores())
  refuseUnpairedItems(chosen, answers)
  const { persons, rows, columns, descriptives } = keepPersons(
    answers,
    missing,
    account,
    ` Missing most often: ${mostMissing(chosen)}.`,
  )
  trace?.(personsOfRows(table.rows, rows))
  if (persons === 0) {
    throw new InputError(
      `No row is complete: each of the ${counted(table.rows, 'row')} lacks a response to at least one item. ` +
        `Leave out the items that miss the most: ${mostMissing(chosen)}. Or keep incomplete rows ("missing": "model" in a spec).`,
    )
  }

  const categories = columns.map((column) => tallyNumbers(column).map(({ code }) => code))
  const constant = categories.findIndex(({ length }) => length === 1)
  if (constant >= 0) {
    throw new InputError(
      `${quoted(chosen[constant].profile.name)} is constant in the ${counted(persons, 'complete row')}: every response there is ` +
        `${categories[constant][0]}. Leave it out of the items, or leave out those that miss the most: ${mostMissing(chosen)}.`,
    )
  }
  kinds.forEach(({ neutral, continuous }, at) => {
    if (neutral !== undefined) checkBlumeCapel(chosen[at], columns[at], neutral)
    else if (!continuous) warnings.push(...skippedCategories(chosen[at], categories[at]))
  })
  warnings.push(...unusualScales(chosen.filter((_, at) => !kinds[at].continuous)))
  accountForKinds(chosen, columns, kinds, account)
  const { nodes, ...scored } = scoreNodes(columns, kinds)
  const items = nameNodes(
    chosen.map(({ profile }) => profile),
    options,
    preparation,
  ).map((naming, at) => ({ ...naming, ...nodes[at] }))
  return { kind: 'ordinal', persons, items, ...scored, descriptives, preparation, warnings }
}

function mostMissing(chosen: Measure[]): string {
  const profiles = chosen.map(({ profile }) => profile).filter(({ missing }) => missing > 0)
  const worst = profiles.sort((a, b) => b.missing - a.missing).slice(0, 3)
  return listed(worst.map(({ name, missing }) => `${quoted(name)} (${counted(missing, 'row')})`))
}
