// The kind of each node: what is proposed for a column, and how a choice changes the spec's keys.
import { FEWEST_SCALE_SCORES, isAmount } from '../../../engine/analyses/network/node-kinds'
import type { ColumnOverview } from '../../../engine/data/overview'
import { entryOf, type Choices } from '../../core/choices'

export const NODE_KINDS = {
  ordinal: 'Ordinal',
  'blume-capel': 'Blume-Capel',
  continuous: 'Continuous',
  'rank-normal': 'Normal scores',
}
export type NodeKind = keyof typeof NODE_KINDS
type Ranged = Pick<ColumnOverview, 'name' | 'range' | 'labelledRange'>
export type KindChoices = Pick<Choices, 'continuous' | 'rankNormal' | 'blumeCapel'>

/** In the order of `NODE_KINDS`. None for a column that cannot be a node. */
export function possibleKinds({ itemProblem, amountProblem, distinct }: ColumnOverview): NodeKind[] {
  return [
    ...(itemProblem ? [] : (['ordinal'] as const)),
    ...(itemProblem || distinct < 3 ? [] : (['blume-capel'] as const)),
    ...(amountProblem || (distinct < 3 && !itemProblem) ? [] : (['continuous', 'rank-normal'] as const)),
  ]
}

/** Words that the user has just put in order still have the problem of their unordered state. */
export const proposedKind = (column: ColumnOverview): NodeKind =>
  isAmount(column) || (column.itemProblem && column.kind !== 'words') ? 'continuous' : 'ordinal'

/** The ordinal columns, unless most of the file is scale scores. Age beside a survey's items is left to the user. */
export function proposedNodes(columns: ColumnOverview[]): ColumnOverview[] {
  const items = columns.filter(({ kind }) => kind === 'ordinal')
  const amounts = columns.filter((column) => isAmount(column) && !column.amountProblem)
  if (amounts.length < Math.max(FEWEST_SCALE_SCORES, items.length + 1)) return items
  return columns.filter((column) => items.includes(column) || amounts.includes(column))
}

export function kindOf({ continuous, rankNormal, blumeCapel }: KindChoices, name: string): NodeKind {
  if (rankNormal.includes(name)) return 'rank-normal'
  if (continuous.includes(name)) return 'continuous'
  return entryOf(blumeCapel, name) === undefined ? 'ordinal' : 'blume-capel'
}

/** The middle of the scale, or the response just below it. */
function proposedNeutral({ range = [0, 0], labelledRange = range }: Ranged): number {
  const [low, high] = [Math.min(range[0], labelledRange[0]), Math.max(range[1], labelledRange[1])]
  return Math.floor((low + high) / 2)
}

/** The choices with each of these columns of the kind that `kindFor` gives it. */
export function withKinds<Column extends Ranged>(
  { continuous, rankNormal, blumeCapel }: KindChoices,
  columns: Column[],
  kindFor: (column: Column) => NodeKind,
): KindChoices {
  const stays = (name: string): boolean => !columns.some((column) => column.name === name)
  const of = (...kinds: NodeKind[]): Column[] => columns.filter((column) => kinds.includes(kindFor(column)))
  return {
    continuous: [...continuous.filter(stays), ...of('continuous', 'rank-normal').map(({ name }) => name)],
    rankNormal: [...rankNormal.filter(stays), ...of('rank-normal').map(({ name }) => name)],
    blumeCapel: Object.fromEntries([
      ...Object.entries(blumeCapel).filter(([name]) => stays(name)),
      ...of('blume-capel').map((column) => [column.name, entryOf(blumeCapel, column.name) ?? proposedNeutral(column)]),
    ]),
  }
}
