import { intervalColumns, numberColumn, tableOf, textColumn, type Table } from '../../documents/table'
import { shortNames } from '../../results/nodes'
import type { Subject } from '../../results/subject'
import type { GroupResult, GroupsResult } from './result'

/** With more groups, their intervals would not fit on a page. */
const MOST_WITH_INTERVALS = 3
const NO_TEST = 'Whether intervals overlap is no test of a difference: the table of differences has that.'

export function groupsTable({ groups }: GroupsResult, { effect, size }: Subject['terms']): Table {
  return tableOf<GroupResult>(
    'The groups and their global strength',
    `Global strength is the sum of the absolute ${size}s of all ${effect}s. The difference is from the first group, which is the reference. Each is a posterior mean with its 95% credible interval.`,
    groups,
    [
      textColumn('Group', ({ label }) => label),
      numberColumn('Participants', ({ n }) => n, 0),
      ...intervalColumns<GroupResult>('Global strength', (group) => ({
        ...group.globalStrength,
        value: group.globalStrength.mean,
      })),
      ...intervalColumns<GroupResult>(
        'Difference',
        ({ globalStrengthDifference: gap }) => gap && { ...gap, value: gap.mean },
      ),
    ],
  )
}

/** `subjects` holds each group's effects. */
export function byGroupTable(title: string, { groups }: GroupsResult, subjects: Subject[]): Table {
  const [{ nodes, effects, directed }] = subjects
  const names = shortNames(nodes)
  const isBrief = groups.length > MOST_WITH_INTERVALS
  type Row = (typeof effects)[number]
  return tableOf<Row>(
    title,
    `Posterior means${isBrief ? '' : ' with 95% credible intervals'}, from the joint model of all groups. ${isBrief ? '' : NO_TEST}`.trim(),
    effects,
    [
      textColumn(directed ? 'From' : 'Item', ({ source }) => names[source]),
      textColumn(directed ? 'To' : 'Other item', ({ target }) => names[target]),
      ...(effects[0].when ? [textColumn<Row>('When', ({ when = '' }) => when)] : []),
      ...groups.flatMap(({ label }, group) => {
        const own = subjects[group].effects.map((effect) => ({ ...effect, value: effect.weight }))
        return intervalColumns<Row>(label, ({ index }) => own[index], { withInterval: !isBrief })
      }),
    ],
  )
}

/** The tables that each group has of its own, as one for all groups. */
export function stackedTables({ groups }: GroupsResult, own: [string, Table][][]): [string, Table][] {
  const keys = [...new Set(own.flat().map(([key]) => key))]
  return keys.flatMap((key): [string, Table][] => {
    const tables = own.map((all) => new Map(all).get(key))
    const first = tables.find((table) => table?.rows.length)
    if (!first) return []
    const rows = tables.flatMap((table, group) => {
      const { label } = groups[group]
      const places = first.columns.map(({ title }) => table?.columns.findIndex((other) => other.title === title) ?? -1)
      return (table?.rows ?? []).map((row) => [
        { text: label, value: label },
        ...places.map((at) => row[at] ?? { text: '', value: null }),
      ])
    })
    const notes = new Set(tables.flatMap((table) => table?.note.split(/(?<=\.) /) ?? []))
    const columns: Table['columns'] = [{ title: 'Group', align: 'left' }, ...first.columns]
    return [[key, { title: first.title, note: [...notes].join(' '), columns, rows }]]
  })
}
