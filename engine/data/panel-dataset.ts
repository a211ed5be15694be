import { InputError } from '../input-error'
import { counted, quoted } from '../words'
import { findColumn } from './choose-items'
import { FEWEST_PANEL_VARIABLES, FEWEST_WAVES, MOST_PANEL_VARIABLES, MOST_WAVES } from './limits'
import { codesFor, numbersWithout } from './missing-codes'
import type { DataOptions } from './schema'
import { cellAt, type Table } from './table'

/** The same variables at several waves, ready for a model. */
export interface PanelDataset {
  kind: 'panel'
  persons: number
  variables: string[]
  /** For each variable, what the figures may show beside its name. */
  variableInfo?: { label?: string; group?: string }[]
  waves: string[]
  /** At `wave * variables.length + variable`, a column over persons in the data's units. NaN is missing. */
  values: Float64Array[]
  /** How the dataset was made from the files, in plain sentences. */
  preparation?: string[]
  warnings: string[]
}

type Grid = Pick<PanelDataset, 'variables' | 'waves' | 'values'>

export function preparePanelDataset(table: Table, options: DataOptions): PanelDataset {
  const warnings = [...table.warnings]
  const read = (name: string): Float64Array =>
    numbersWithout(findColumn(table, name, 'panel'), codesFor(name, options.missingCodes))
  const { long, wide } = options.panel ?? {}
  const grid = long ? fromLong(table, long, read) : fromWide(wide ?? wavesFromNames(table), read)
  const { variables, waves } = grid
  const rows = grid.values[0].length
  const answered = (row: number): number => grid.values.filter((column) => !Number.isNaN(column[row])).length
  const least = options.missing === 'listwise' ? grid.values.length : 1
  const kept = new Uint8Array(rows).map((_, row) => Number(answered(row) >= least))
  const values = grid.values.map((column) => column.filter((_, row) => kept[row]))
  const persons = values[0].length
  if (persons < rows) warnings.push(`Dropped ${counted(rows - persons, 'person')} of ${rows} with missing values.`)
  values.forEach((column, at) => {
    const place = `${quoted(variables[at % variables.length])} at wave ${waves[Math.floor(at / variables.length)]}`
    if (new Set(column.filter((value) => !Number.isNaN(value))).size < 2)
      throw new InputError(`${place} has fewer than two different answers. Leave out that variable or that wave.`)
  })
  return { kind: 'panel', persons, variables, waves, values, warnings }
}

function checkSize(variables: number, waves: number): void {
  if (
    variables < FEWEST_PANEL_VARIABLES ||
    variables > MOST_PANEL_VARIABLES ||
    waves < FEWEST_WAVES ||
    waves > MOST_WAVES
  )
    throw new InputError(
      `The panel has ${counted(variables, 'variable')} and ${counted(waves, 'wave')}. Choose ${FEWEST_PANEL_VARIABLES} to ` +
        `${MOST_PANEL_VARIABLES} variables at ${FEWEST_WAVES} to ${MOST_WAVES} waves ("panel" in a spec).`,
    )
}

function wavesFromNames(table: Table): Record<string, string[]> {
  const wide = new Map<string, string[]>()
  for (const { name } of table.columns) {
    const stem = /^(.*\D)\d+$/.exec(name)?.[1]
    if (stem) wide.set(stem, [...(wide.get(stem) ?? []), name])
  }
  return Object.fromEntries(wide)
}

function fromWide(wide: Record<string, string[]>, read: (name: string) => Float64Array): Grid {
  const variables = Object.keys(wide)
  const waves = (wide[variables[0]] ?? []).map((_, wave) => String(wave + 1))
  checkSize(variables.length, waves.length)
  const uneven = variables.find((name) => wide[name].length !== waves.length)
  if (uneven) throw new InputError(`${quoted(uneven)} does not have ${waves.length} waves. List a column for each.`)
  return { variables, waves, values: waves.flatMap((_, wave) => variables.map((name) => read(wide[name][wave]))) }
}

function fromLong(
  table: Table,
  { id, wave, variables = [] }: { id: string; wave: string; variables?: string[] },
  read: (name: string) => Float64Array,
): Grid {
  const idColumn = findColumn(table, id, 'panel')
  const ids = Array.from({ length: table.rows }, (_, row) => cellAt(idColumn, row))
  const personOf = new Map([...new Set(ids)].map((value, person) => [value, person]))
  const times = read(wave)
  const waves = [...new Set(times)].sort((a, b) => a - b)
  checkSize(variables.length, waves.length)
  const columns = variables.map(read)
  const values = waves.flatMap(() => variables.map(() => new Float64Array(personOf.size).fill(NaN)))
  const seen = new Set<number>()
  ids.forEach((value, row) => {
    const [person, at] = [personOf.get(value) ?? 0, waves.indexOf(times[row])]
    if (seen.has(person * waves.length + at))
      throw new InputError(`Person ${value} has two rows at wave ${times[row]}. Remove one of them.`)
    seen.add(person * waves.length + at)
    columns.forEach((column, variable) => (values[at * variables.length + variable][person] = column[row]))
  })
  return { variables, waves: waves.map(String), values }
}
