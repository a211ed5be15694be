import { columnNamed, findColumn } from '../../data/find-column'
import { accountFor, type Account } from '../../data/steps/account'
import { filterRows } from '../../data/steps/filter'
import { Measures } from '../../data/steps/measures'
import { cellAt, rowNumber, rowsWhere, takeRows, type Column, type Table } from '../../data/table'
import { InputError } from '../../input-error'
import { counted, listed, listedNames, quoted } from '../../words'
import type { CommonDataset } from '../analysis'
import type { CommonSpec } from '../common-spec'
import type { BaseParts, Comparable } from './comparable'
import { FEWEST_PER_GROUP, readGroups, type GroupName } from './membership'
import type { Comparing } from './spec'

export interface Grouping {
  column: string
  /** The reference comes first. */
  groups: (GroupName & { n: number })[]
  /** For each person. */
  groupOf: Uint8Array
}

/** The analysis's own dataset of all groups together, so that they share their items and response categories. */
export type Grouped<Data = CommonDataset> = Data & { grouping: Grouping }

export function prepareGroups<Data extends CommonDataset, Spec extends CommonSpec, Parts extends BaseParts>(
  comparable: Comparable<Data, Spec, Parts>,
  source: Table,
  spec: Comparing<Spec>,
): Grouped<Data> {
  const table = filterRows(source, spec)
  const column = findColumn(table, spec.compare.column, 'compare')
  const name = quoted(column.name)
  const measure = new Measures(table, spec).ofColumn(column)
  const { levels, ofRow } = readGroups(column, measure, spec.compare.reference)
  const account: Account = { preparation: [], warnings: [] }
  // The order of the groups does not matter, so the notes on an order do not apply.
  const { orderedBy: _order, hasUnexplainedZero: _zero, isOrderAssumed: _assumed, ...profile } = measure.profile
  accountFor([{ ...measure, profile: { ...profile, kind: 'words' } }], account)
  account.warnings.push(...otherWaveNotes(table, column))

  const baseSpec = withoutColumn(spec, table, column)
  const prepare = (rows?: Int32Array): { dataset: Data; groupOf: Int8Array; personOfRow: Int32Array } => {
    let personOfRow: Int32Array = new Int32Array()
    const dataset = comparable.base.prepare(tableWithout(table, column, rows), baseSpec, (map) => (personOfRow = map))
    const groups = rows ? Int8Array.from(rows, (row) => ofRow[row]) : ofRow
    return { dataset, personOfRow, groupOf: groupsOfPersons(dataset.persons, personOfRow, groups, name) }
  }
  let prepared = prepare()
  const { personOfRow, groupOf: found } = prepared
  const lacking = found.filter((group) => group < 0).length
  if (lacking > 0) {
    const lost = `${counted(lacking, 'participant')} without a group in ${name}`
    if (lacking === found.length) throw new InputError(`All ${lost} remain for the analysis. Choose another column.`)
    // They must not count in which responses occur, nor in the scale of a variable.
    prepared = prepare(rowsWhere(table.rows, (row) => personOfRow[row] < 0 || found[personOfRow[row]] >= 0))
    account.warnings.push(`Left out ${lost}.`)
    account.preparation.push(`${lost} ${lacking === 1 ? 'was' : 'were'} left out.`)
  }

  const groupOf = Uint8Array.from(prepared.groupOf)
  const groups = levels.map(({ value, label }, at) => ({ value, label, n: groupOf.filter((g) => g === at).length }))
  const tiny = groups.find(({ n }) => n < FEWEST_PER_GROUP)
  if (tiny) {
    throw new InputError(
      `The group ${quoted(tiny.label)} in ${name} has ${counted(tiny.n, 'participant')} in the analysis, and a group needs at least ${FEWEST_PER_GROUP}. ` +
        (groups.length > 2
          ? 'Leave it out with a filter, or merge it with another ("filters" or "merge" in a spec).'
          : 'Compare other groups, or analyse all participants together.'),
    )
  }
  const dataset = { ...prepared.dataset, grouping: { column: column.name, groups, groupOf } }
  const own = splitGroups(dataset)
  const notes = own.flatMap((data, at) => comparable.checkGroup(data, `the group ${quoted(groups[at].label)}`))
  const sizes = groups.map(({ label, n }) => `${quoted(label)} (n = ${n.toLocaleString('en-US')})`)
  return {
    ...dataset,
    ...comparable.shared?.(own),
    preparation: [
      ...(dataset.preparation ?? []),
      ...account.preparation,
      `The groups in ${name} were ${listed(sizes)}, with ${quoted(groups[0].label)} as the reference.`,
    ],
    warnings: [...notes, ...account.warnings, ...dataset.warnings],
  }
}

/** Each group's own dataset. A dataset is plain data, in which a typed array of `persons` numbers has one for each. */
export function splitGroups<Data extends CommonDataset>({ grouping, ...pooled }: Grouped<Data>): Data[] {
  return grouping.groups.map((_, group) => {
    const isOwn = (_value: number, person: number): boolean => grouping.groupOf[person] === group
    const take = (part: unknown): unknown => {
      if (Array.isArray(part)) return part.map(take)
      if (ArrayBuffer.isView(part)) {
        const values = part as Float64Array
        return values.length === pooled.persons ? values.filter(isOwn) : values
      }
      if (typeof part !== 'object' || part === null) return part
      return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, take(value)]))
    }
    return { ...(take(pooled) as Data), persons: grouping.groups[group].n }
  })
}

/** In a long table, any of a person's rows may hold the group. */
function groupsOfPersons(persons: number, personOfRow: Int32Array, ofRow: Int8Array, column: string): Int8Array {
  const groupOf = new Int8Array(persons).fill(-1)
  const changing = new Set<number>()
  personOfRow.forEach((person, row) => {
    if (person < 0 || ofRow[row] < 0) return
    if (groupOf[person] >= 0 && groupOf[person] !== ofRow[row]) changing.add(person)
    groupOf[person] = ofRow[row]
  })
  if (changing.size === 0) return groupOf
  throw new InputError(
    `${column} changes over the waves for ${counted(changing.size, 'participant')}, and each must stay in one group. ` +
      'Choose a column that does not change, such as the group at the first wave.',
  )
}

const WAVE_SUFFIX = /[_. ]?(w|t|wave)?[_. ]?\d+$/i

/** A wide table may hold the group once for each wave. */
function otherWaveNotes(table: Table, column: Column): string[] {
  const stemOf = ({ name }: Column): string | undefined =>
    WAVE_SUFFIX.test(name) ? name.replace(WAVE_SUFFIX, '') : undefined
  const stem = stemOf(column)
  // A short stem is that of numbered questions.
  const others = table.columns.filter((other) => stem && stem.length > 2 && other !== column && stemOf(other) === stem)
  const changes = (row: number): boolean =>
    cellAt(column, row) !== null && others.some((other) => ![null, cellAt(column, row)].includes(cellAt(other, row)))
  const changing = others.length > 0 ? rowsWhere(table.rows, changes).length : 0
  if (changing === 0) return []
  return [
    `${quoted(column.name)} differs from ${listedNames(others, 4, 'or')} for ${counted(changing, 'participant')}. ` +
      `If those are the group at other waves, these participants changed groups. Each counts in their group in ${quoted(column.name)} alone.`,
  ]
}

function tableWithout(table: Table, column: Column, rows?: Int32Array): Table {
  const columns = table.columns.filter((other) => other !== column)
  if (!rows) return { ...table, columns }
  const rowNumbers = rows.map((row) => rowNumber(table, row))
  return { ...table, rows: rows.length, rowNumbers, columns: columns.map((other) => takeRows(other, rows)) }
}

const RECODING_KEYS = ['missingCodes', 'keepCodes', 'order', 'merge', 'reverse'] as const

/** The spec of a table that is filtered already, and lacks the column. */
function withoutColumn<Spec extends CommonSpec>(spec: Spec, table: Table, column: Column): Spec {
  const isColumn = (name: unknown): boolean => typeof name === 'string' && columnNamed(table, name) === column
  const names = (part: unknown): boolean =>
    isColumn(part) || (typeof part === 'object' && part !== null && Object.values(part).some(names))
  const { variables, panel, averages, covariates } = spec as Spec & { covariates?: string[] }
  if (names([variables, panel, averages, covariates])) {
    throw new InputError(
      `${quoted(column.name)} holds the groups, so it cannot also be in the model. Leave it out of the model, or compare by another column.`,
    )
  }
  const recoding = RECODING_KEYS.filter((key) => spec[key]).map((key) => [
    key,
    Object.fromEntries(Object.entries(spec[key] ?? {}).filter(([name]) => !isColumn(name))),
  ])
  return { ...spec, ...Object.fromEntries(recoding), filters: undefined }
}
