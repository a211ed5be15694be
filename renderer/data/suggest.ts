// The choices to start from: our own guess, a script's spec, or those that were made for other files.
import { FEWEST_WAVES } from '../../engine/data/limits'
import type { DataView, TableOverview } from '../../engine/data/overview'
import { completePart, isPanel } from '../../engine/data/panel/wave-names'
import { byName, choicesSchema, NO_CHOICES, usedColumns, type Choices, type Options } from './choices'

/** Among more variables than this, nobody wants them all. */
const MOST_TICKED = 5
const LONGEST_NAME = 28

export function suggestChoices(view: DataView): Choices {
  const { grid, long } = view
  const fewOf = (variables: string[]): string[] => (variables.length <= MOST_TICKED ? variables : [])
  const complete = grid && completePart(grid)
  const ticked = fewOf(complete?.variables.map(({ name }) => name) ?? [])
  const waves = grid?.waves.map((wave) => ({ label: wave.label, used: complete?.waves.includes(wave) ?? true }))
  return {
    ...NO_CHOICES,
    model: looksLikePanel(view) ? 'riclpm' : 'omrf',
    join: view.join,
    items: view.columns.filter(({ kind }) => kind === 'ordinal').map(({ name }) => name),
    layout: long ? 'long' : 'wide',
    waves: waves ?? Array.from({ length: FEWEST_WAVES }, (_, at) => ({ label: String(at + 1), used: true })),
    variables: grid?.variables.map((variable) => ({ ...variable, used: ticked.includes(variable.name) })) ?? [],
    long: long ? { ...long, variables: fewOf(long.variables) } : NO_CHOICES.long,
    rename: namesFromLabels(view),
  }
}

function looksLikePanel({ grid, long, files, columns }: DataView): boolean {
  if (long) return true
  if (!grid || !isPanel(grid)) return false
  // "A1" to "A5" may as well be the items of one scale, but not if they come from several files or are continuous.
  const inGrid = new Set(completePart(grid).variables.flatMap((variable) => variable.columns))
  const continuous = columns.filter(({ name, kind }) => inGrid.has(name) && kind === 'continuous')
  return grid.scheme !== 'bare' || files.length > 1 || continuous.length >= FEWEST_WAVES
}

/** LISS's "cp010" tells a reader nothing, so a short label that no other variable has takes its place. */
function namesFromLabels(view: DataView): Choices['rename'] {
  if (view.grid?.scheme !== 'liss') return undefined
  const columns = byName(view)
  const labels = view.grid.variables.map(({ name, columns: names }): [string, string] => [
    name,
    columns.get(names.find(Boolean) ?? '')?.label ?? '',
  ])
  const fits = (label: string): boolean =>
    label !== '' && label.length <= LONGEST_NAME && labels.filter(([, other]) => other === label).length === 1
  return Object.fromEntries(labels.filter(([, label]) => fits(label)))
}

/** The choices that give this spec. Where it leaves the items or the waves to be found, they are found as the command does. */
export function choicesOfSpec(spec: Options, view: DataView): Choices {
  const suggested = suggestChoices(view)
  const { wide, long = spec.panel ? undefined : view.long && { ...view.long, variables: spec.variables } } =
    spec.panel ?? {}
  const wanted = spec.variables ?? (view.grid ? completePart(view.grid).variables.map(({ name }) => name) : [])
  const variables = wide
    ? Object.entries(wide).map(([name, columns]) => ({ name, columns, used: true }))
    : suggested.variables.map((variable) => ({ ...variable, used: wanted.includes(variable.name) }))
  const isShared = (wave: number): boolean => variables.every(({ used, columns }) => !used || columns[wave])
  return choicesSchema.parse({
    ...spec,
    join: view.join,
    items: (spec.model === 'omrf' && spec.variables) || suggested.items,
    layout: long ? 'long' : 'wide',
    waves: wide
      ? (variables[0]?.columns ?? []).map((_, at) => ({ label: String(at + 1), used: true }))
      : suggested.waves.map((wave, at) => ({ ...wave, used: isShared(at) })),
    variables,
    long: long ? { ...long, variables: long.variables ?? view.long?.variables } : suggested.long,
  })
}

/** The earlier choices, if these other files have every column that they name. */
export function carriedOver(earlier: Choices, table: TableOverview, view: DataView): Choices | undefined {
  const { missingCodes, keepCodes, order, merge, reverse, filters = [], averages = {}, long } = earlier
  const named = [
    ...usedColumns(earlier),
    ...[missingCodes, keepCodes, order, merge, reverse].flatMap((record) => Object.keys(record ?? {})),
    ...filters.map(({ column }) => column),
    ...Object.values(averages).flatMap(({ columns }) => columns),
    ...(earlier.layout === 'long' ? [long.id ?? '*', long.wave ?? '*'] : []),
  ]
  const columns = byName(view)
  if (named.length === 0 || !named.every((name) => name === '*' || columns.has(name))) return undefined
  const sheets = typeof earlier.sheet === 'string' ? [earlier.sheet] : Object.values(earlier.sheet ?? {})
  const sheet = table.files.flatMap((file) =>
    file.sheets.filter((name) => sheets.includes(name)).map((name) => [file.name, name]),
  )
  return {
    ...earlier,
    sheet: Object.fromEntries(sheet),
    join: view.shared.includes(earlier.join ?? '') ? earlier.join : view.join,
  }
}
