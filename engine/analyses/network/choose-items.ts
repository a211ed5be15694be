import { InputError } from '../../input-error'
import { counted, listed, listedNames, quoted } from '../../words'
import { KIND_NAMES } from '../../data/columns/kinds'
import { MOST_DEFAULT_CATEGORIES, MOST_ITEMS } from '../../data/limits'
import { suggestPanel } from '../../data/panel/suggest-panel'
import type { Measure, Measures } from '../../data/steps/measures'
import { amountProblem, checkSuspects, isScaleWithWords, itemProblem, refuse } from '../../data/steps/usable'
import { describeTotal, findTotals } from '../../data/totals'
import { FEWEST_SCALE_SCORES, isAmount, type NodeKind } from './node-kinds'
import type { KindOptions } from './spec'

/** Every edge of such a network bears on every other, so memory grows with the fourth power of the nodes. */
export const MOST_NODES_WITH_CONTINUOUS = 60

/**
 * The spec's variables, or else the ordinal columns, and then any other that it gives a kind. A file of scale scores
 * alone gives its continuous ones. Each is checked. Adds to `warnings` what it leaves out.
 */
export function chooseNodes(
  measures: Measures,
  { variables, ...options }: KindOptions & { variables?: string[] },
  warnings: string[],
): { chosen: Measure[]; kinds: NodeKind[] } {
  const kinds = namedKinds(measures, options)
  const first = variables?.map((name) => measures.named(name, 'variables')) ?? usualColumns(measures, kinds, warnings)
  const added = [...kinds.keys()].filter((name) => !first.some(({ profile }) => profile.name === name))
  const items = [...first, ...added.map((name) => measures.named(name, 'variables'))]
  const kindOf = ({ profile }: Measure): NodeKind => kinds.get(profile.name) ?? {}
  const hasContinuous = items.some((item) => kindOf(item).continuous)
  const most = hasContinuous ? MOST_NODES_WITH_CONTINUOUS : MOST_ITEMS
  if (items.length > most) {
    const limit = `${most}${hasContinuous ? ' for a network with continuous variables' : ''}`
    throw new InputError(
      `${items.length} items are more than the limit of ${limit}. Choose fewer ("variables" in a spec).`,
    )
  }
  const names = items.map(({ profile }) => profile.name)
  const repeated = names.find((name, index) => names.indexOf(name) !== index)
  if (repeated !== undefined) throw new InputError(`The item ${quoted(repeated)} is chosen twice. List it once.`)
  for (const item of items) refuse(kindOf(item).continuous ? amountProblem(item.profile) : itemProblem(item.profile))
  if (items.length < 2)
    throw new InputError(`A network needs two items or more. Choose at least ${2 - items.length} more.`)
  checkSuspects(items)
  const isChosen = (item: Measure): boolean => variables !== undefined || kinds.has(item.profile.name)
  const chosen = withoutTotals(items, kindOf, options.continuous ? isChosen : () => variables !== undefined, warnings)
  if (chosen.length < 2) throw new InputError(`${warnings.at(-1)} That leaves one, and a network needs two or more.`)
  return { chosen, kinds: chosen.map(kindOf) }
}

/** By the names that the columns have in the file. */
function namedKinds(
  measures: Measures,
  { continuous = [], rankNormal = [], blumeCapel = {} }: KindOptions,
): Map<string, NodeKind> {
  const nameOf = (name: string, key: string): string => measures.named(name, key).profile.name
  const kinds = new Map<string, NodeKind>()
  for (const name of continuous) kinds.set(nameOf(name, 'continuous'), { continuous: { rankNormal: false } })
  for (const name of rankNormal) kinds.set(nameOf(name, 'rankNormal'), { continuous: { rankNormal: true } })
  for (const [name, neutral] of Object.entries(blumeCapel)) {
    if (kinds.get(nameOf(name, 'blumeCapel'))?.continuous)
      throw new InputError(`${quoted(name)} is given as continuous and as a Blume-Capel item. Keep it as one of them.`)
    kinds.set(nameOf(name, 'blumeCapel'), { neutral })
  }
  return kinds
}

/** Given a total, its items can only trade off, so their edges all turn strongly negative. */
function withoutTotals(
  items: Measure[],
  kindOf: (item: Measure) => NodeKind,
  isChosen: (item: Measure) => boolean,
  warnings: string[],
): Measure[] {
  const names = items.map(({ profile }) => profile.name)
  const left = new Set<number>()
  for (const total of findTotals(items.map((item) => item.scores()))) {
    const cause = `${describeTotal(total, names)}, which distorts the edges of those items.`
    // Beside a continuous node an exact copy leaves the precision matrix without a limit.
    const isCopy = total.parts.length === 1 && ![total.at, ...total.parts].some((at) => kindOf(items[at]).continuous)
    const areChosen = isChosen(items[total.at])
    if (isCopy || (areChosen && !total.isExact)) warnings.push(`${cause} Leave it out of the items.`)
    else if (areChosen) throw new InputError(`${cause} Leave it out of the items ("variables" in a spec).`)
    else {
      warnings.push(`Left out a column: ${cause}`)
      left.add(total.at)
    }
  }
  return items.filter((_, at) => !left.has(at))
}

/** Which of two columns of one name is the item, only the user knows. */
function refuseSharedNames({ table }: Measures, items: Measure[]): void {
  const names = new Set(items.map(({ profile }) => profile.name))
  const shared = table.columns.filter(({ name, sharedName }) => sharedName !== undefined && names.has(name))
  const alike = shared.filter(({ sharedName }) => shared.filter((other) => other.sharedName === sharedName).length > 1)
  if (alike.length === 0) return
  throw new InputError(
    `${quoted(table.fileName)} has two columns named ${quoted(alike[0].sharedName ?? '')}, or more, that could be items. Rename them in the ` +
      `file, or choose among ${listedNames(alike)}, numbered from the left ("variables" in a spec).`,
  )
}

/** It adds to `kinds` the columns that it takes as continuous. */
function usualColumns(measures: Measures, kinds: Map<string, NodeKind>, warnings: string[]): Measure[] {
  const all = measures.all()
  const isNode = ({ profile }: Measure): boolean => profile.kind === 'ordinal' || kinds.has(profile.name)
  const isTransformed = ({ continuous }: NodeKind): boolean => continuous?.rankNormal === true
  const amounts = all.map(({ profile }) => profile).filter((profile) => isAmount(profile) && !amountProblem(profile))
  const hasItems = all.some(({ profile }) => profile.kind === 'ordinal')
  if (
    !hasItems &&
    amounts.length >= FEWEST_SCALE_SCORES &&
    [...kinds.values()].every(isTransformed) &&
    !suggestPanel(measures)
  ) {
    for (const { name } of amounts) if (!kinds.has(name)) kinds.set(name, { continuous: { rankNormal: false } })
    warnings.push(`Took ${listedNames(amounts, 20)} as continuous, since the file has no ordinal item.`)
  }
  const items = all.filter(isNode)
  const others = all.filter((measure) => !isNode(measure)).map(({ profile }) => profile)
  for (const profile of others) if (isScaleWithWords(profile)) refuse(itemProblem(profile))
  refuseSharedNames(measures, items)
  const described = others.map(({ name, kind }) => `${quoted(name)} (${KIND_NAMES[kind]})`)
  const doubts = others.flatMap(({ doubt }) => doubt ?? []).slice(0, 3)
  if (items.length < 2) {
    const found = items.length === 0 ? 'no ordinal column' : `only one ordinal column, ${quoted(items[0].profile.name)}`
    throw new InputError(
      `${quoted(measures.table.fileName)} has ${found}, and a network needs two or more.` +
        (others.length > 0 ? ` It has ${listed(described)}. ` : ' ') +
        (doubts[0] ??
          suggestPanel(measures) ??
          (others.filter(({ kind }) => kind === 'categories' || kind === 'whole-numbers').length + items.length >= 2
            ? 'If some of these hold ordered responses, choose them as items ("variables" in a spec).'
            : undefined) ??
          `Use a file with one column for each item, its responses coded as 2 to ${MOST_DEFAULT_CATEGORIES} whole numbers.`) +
        (amounts.length + items.length >= 2
          ? ' Scale scores and other numbers can be chosen as continuous variables ("continuous" in a spec).'
          : ''),
    )
  }
  if (others.length > 0)
    warnings.push(`Left out ${counted(others.length, 'column')}: ${listed(described, 20)}.`, ...doubts)
  return items
}
