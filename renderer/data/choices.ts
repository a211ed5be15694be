// All that the user chose about the data, and the keys of the spec that follow from it.
import * as z from 'zod'
import { isSuspect } from '../../engine/data/columns/missing-codes'
import type { ColumnOverview, DataView } from '../../engine/data/overview'
import { dataOptionsSchema, preparationSchema, type DataOptions, type Preparation } from '../../engine/data/schema'
import type { Code } from '../../engine/data/table'

const names = z.array(z.string())

/** Projects store this, so a key may be added, with a default, but never changed. */
export const choicesSchema = z.object({
  ...dataOptionsSchema.omit({ variables: true, panel: true }).shape,
  model: z.enum(['omrf', 'riclpm']).default('omrf'),
  items: names.default([]),
  layout: z.enum(['wide', 'long']).default('wide'),
  /** The grid of a wide panel, with the parts that the user has left out. */
  waves: z.array(z.object({ label: z.string(), used: z.boolean() })).default([]),
  variables: z
    .array(z.object({ name: z.string(), columns: z.array(z.string().nullable()), used: z.boolean() }))
    .default([]),
  long: z
    .object({
      id: z.string().optional(),
      wave: z.string().optional(),
      variables: names.default([]),
      waves: z.array(z.union([z.number(), z.string()])).optional(),
    })
    .prefault({}),
})

export type Choices = z.output<typeof choicesSchema>
export type Options = DataOptions & Pick<Choices, 'model'>
export type ColumnsByName = ReadonlyMap<string, ColumnOverview>

export const NO_CHOICES: Choices = choicesSchema.parse({})

export const byName = (view: DataView | undefined): ColumnsByName =>
  new Map(view?.columns.map((column) => [column.name, column]))

/** A column's entry in a key of the spec. Its name may be anything, "constructor" too. */
export function entryOf<Value>(record: Record<string, Value> | undefined, name: string): Value | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined
}

/** The record with that entry, or without it. */
export function withEntry<Value>(
  record: Record<string, Value> | undefined,
  name: string,
  value: Value | undefined,
): Record<string, Value> {
  return Object.fromEntries(
    Object.entries({ ...record, [name]: value }).filter((entry): entry is [string, Value] => entry[1] !== undefined),
  )
}

export function preparationOf(choices: Choices): Preparation {
  return z.object(preparationSchema.shape).parse(choices)
}

/** The items, or the panel's variables, by their names before renaming. */
export function nodesOf(choices: Choices): string[] {
  if (choices.model === 'omrf') return choices.items
  return choices.layout === 'long'
    ? choices.long.variables
    : choices.variables.filter(({ used }) => used).map(({ name }) => name)
}

/** The columns and averages that the model takes. */
function measuresOf(choices: Choices): string[] {
  if (choices.model === 'omrf' || choices.layout === 'long') return nodesOf(choices)
  return Object.values(wideOf(choices)).flatMap((columns) => columns.filter((column) => column !== null))
}

/** The columns of the files that the analysis reads its answers from. */
export function usedColumns(choices: Choices): string[] {
  return [...new Set(measuresOf(choices).flatMap((name) => entryOf(choices.averages, name)?.columns ?? [name]))]
}

function wideOf({ variables, waves }: Choices): Record<string, (string | null)[]> {
  const used = variables.filter((variable) => variable.used)
  return Object.fromEntries(used.map(({ name, columns }) => [name, columns.filter((_, wave) => waves[wave]?.used)]))
}

/** The codes that the user has named, and those that look like no answer and that the user has not overruled. */
export function missingCodesWithSuspects(
  { missingCodes, keepCodes }: Choices,
  columns: ColumnOverview[],
): Record<string, Code[]> {
  const added = columns.flatMap(({ name, codes }): [string, Code[]][] => {
    const suspects = codes.filter((code) => isSuspect(code) && !entryOf(keepCodes, name)?.includes(code.code))
    const own = entryOf(missingCodes, name) ?? []
    return suspects.length > 0 ? [[name, [...new Set([...own, ...suspects.map(({ code }) => code)])]]] : []
  })
  return { ...missingCodes, ...Object.fromEntries(added) }
}

export function optionsOf(choices: Choices, columns: ColumnsByName): Options {
  const { model, missing, long } = choices
  const nodes = nodesOf(choices)
  const measures = measuresOf(choices)
  const only = <Value>(record: Record<string, Value> | undefined, keys: string[]): Record<string, Value> =>
    Object.fromEntries(Object.entries(record ?? {}).filter(([key]) => keys.includes(key)))
  const groups = Object.entries(choices.groups ?? {}).map(
    ([group, members]) => [group, members.filter((name) => nodes.includes(name))] as const,
  )
  const steps = {
    ...preparationOf(choices),
    averages: only(choices.averages, measures),
    rename: only(choices.rename, nodes),
    groups: Object.fromEntries(groups.filter(([, members]) => members.length > 0)),
    missing,
  }
  const isSet = (value: unknown): boolean =>
    value !== undefined && (typeof value !== 'object' || Object.keys(value ?? {}).length > 0)
  const common = {
    ...Object.fromEntries(Object.entries(steps).filter(([, value]) => isSet(value))),
    model,
    missingCodes: missingCodesWithSuspects(
      choices,
      usedColumns(choices).flatMap((name) => columns.get(name) ?? []),
    ),
  }
  if (model === 'riclpm') {
    const panel =
      choices.layout === 'wide'
        ? { wide: wideOf(choices) }
        : { long: { ...long, id: long.id ?? '', wave: long.wave ?? '' } }
    return { ...common, panel }
  }
  // With nothing to choose from, the engine's own choice explains what is wrong with the file.
  const hasChoice = nodes.length > 0 || [...columns.values()].filter(({ itemProblem }) => !itemProblem).length >= 2
  return hasChoice ? { ...common, variables: nodes } : common
}

/** What the user has yet to choose, in the app's words. The engine's messages speak of the spec. */
export function nextChoice(choices: Choices): string | undefined {
  if (choices.model === 'omrf') return undefined
  if (choices.layout === 'long' && !(choices.long.id && choices.long.wave))
    return 'Choose the column that tells the person, and the one that tells the wave.'
  if (choices.layout === 'wide' && choices.variables.length === 0)
    return 'The names of the columns show no waves. Add each variable, and choose its column at each wave.'
  return nodesOf(choices).length < 2 ? 'Tick two or more variables to follow over the waves.' : undefined
}
