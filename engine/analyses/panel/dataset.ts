import { InputError } from '../../input-error'
import { counted, listed, quoted } from '../../words'
import type { Descriptives } from '../../data/descriptives'
import { repeatedPersons } from '../../data/identifiers'
import { keepPersons } from '../../data/keep-persons'
import { scalesOf, type Layout } from '../../data/panel/layout'
import { findPanel } from '../../data/panel/find-panel'
import { longLayout } from '../../data/panel/long'
import { presenceOf } from './presence'
import { strayColumns } from '../../data/panel/stray-columns'
import { waveNotes } from '../../data/panel/wave-notes'
import { wideLayout } from '../../data/panel/wide'
import { personsOfRows, type TracePersons } from '../../data/trace-persons'
import type { DataOptions } from '../../data/schema'
import { accountFor, namesOf } from '../../data/steps/account'
import { startingTable } from '../../data/steps/starting-table'
import { Measures } from '../../data/steps/measures'
import { nameNodes } from '../../data/steps/naming'
import type { Table } from '../../data/table'
import { codeCovariates, personsWithCovariates, readCovariates, type Covariate } from './covariates'
import type { PanelKeys } from './spec'
import { checkVariant, hasIntercepts, isByWave, WITHOUT_INTERCEPTS } from './variant'

/** The same variables at several waves, ready for a model. */
export interface PanelDataset {
  kind: 'panel'
  persons: number
  variables: string[]
  /** What each variable is divided by, if that is not its own standard deviation. */
  scales?: number[]
  /** For each variable, what the figures may show beside its name. */
  variableInfo?: { label?: string; group?: string }[]
  waves: string[]
  /** At `wave * variables.length + variable`, a column over persons in the data's units. NaN is missing. */
  values: Float64Array[]
  covariates?: Covariate[]
  descriptives?: Descriptives
  /** How the dataset was made from the files, in plain sentences. */
  preparation?: string[]
  warnings: string[]
}

export function preparePanelDataset(
  source: Table,
  options: DataOptions & PanelKeys,
  trace?: TracePersons,
): PanelDataset {
  if (options.panel && options.variables)
    throw new InputError(
      'The spec has both "panel" and "variables". Remove "variables": "panel" names the variables already.',
    )
  const { table, account } = startingTable(source, options)
  const { preparation, warnings } = account
  const measures = new Measures(table, options)
  const { long, wide = {} } = options.panel ?? findPanel(measures, options.variables, warnings)
  const layout = long ? longLayout(measures, long, warnings) : wideLayout(measures, wide, warnings)
  if (!long) warnings.push(...repeatedPersons(table), ...strayColumns(measures, layout))
  accountFor(
    layout.variables.flatMap((variable) => variable.measures),
    account,
    scalesOf(layout),
  )
  const waves = layout.waves.map(({ label }) => label)
  checkVariant({ variables: layout.variables, waves }, options)
  if (long) {
    preparation.push(
      `The rows were arranged by participant (${quoted(long.id)}) and wave (${quoted(long.wave)}: ${listed(waves, Infinity)}).`,
    )
  } else {
    const sources = layout.variables.map(({ name, measures }) => `${quoted(name)} was taken from ${namesOf(measures)}.`)
    preparation.push(`The waves were ${listed(waves, Infinity)}.`, ...sources)
  }

  const covariates = readCovariates(measures, layout, options, account)
  const known = personsWithCovariates(covariates, layout.variables[0].values[0].length, account)
  const ofKnown = (column: Float64Array): Float64Array =>
    known.length < column.length ? Float64Array.from(known, (person) => column[person]) : column
  const byWave = waves.flatMap((_, wave) => layout.variables.map(({ values }) => ofKnown(values[wave])))
  const { persons, rows, columns: values, descriptives } = keepPersons(byWave, options.missing ?? 'model', account)
  if (persons === 0 && options.missing === 'listwise')
    throw new InputError(
      'Nobody answered every variable at every wave. Keep incomplete participants ("missing": "model" in a spec), or leave out a wave.',
    )
  const kept = rows.map((row) => known[row])
  trace?.(personsOfRows(table.rows, kept, layout.personOfRow))
  const named = nameNodes(
    layout.variables.map(({ name, measures }) => ({ name, label: labelOf(measures) })),
    options,
    preparation,
  )
  named.forEach(({ name }, variable) =>
    checkVariation(
      name,
      waves,
      waves.map((_, wave) => values[wave * named.length + variable]),
    ),
  )
  // These bear on what the results mean, so they go before the notes on what was done.
  warnings.unshift(
    ...(hasIntercepts(options) ? [] : [`This is the traditional cross-lagged panel model. ${WITHOUT_INTERCEPTS}`]),
    ...waveNotes(
      {
        ...layout,
        variables: layout.variables.map((variable, at) => ({ ...variable, name: named[at].name })),
      },
      isByWave(options),
    ),
  )

  const variableInfo = named.map(({ name, ...info }) => info)
  const dataset: PanelDataset = {
    kind: 'panel',
    persons,
    variables: named.map(({ name }) => name),
    variableInfo,
    waves,
    values,
    ...(covariates.length > 0 && {
      covariates: codeCovariates(covariates, kept, account),
    }),
    descriptives,
    preparation,
    warnings,
  }
  preparation.push(
    `There were ${listed(
      presenceOf(dataset).waves.map((wave) => `${counted(wave.persons, 'participant')} at wave ${wave.label}`),
      Infinity,
    )}.`,
  )
  return dataset
}

const labelOf = (measures: Layout['variables'][number]['measures']): string | null | undefined =>
  measures.find(({ profile }) => profile.label)?.profile.label

export function checkVariation(name: string, waves: string[], values: Float64Array[]): void {
  values.forEach((column, wave) => {
    const answers = column.filter((value) => !Number.isNaN(value))
    if (answers.some((value) => value !== answers[0])) return
    const flaw = answers.length < 2 ? `has ${counted(answers.length, 'response')}` : `is ${answers[0]} for everyone`
    throw new InputError(
      `${quoted(name)} ${flaw} at wave ${waves[wave]}, so it can show no association there. Leave out that variable or that wave.`,
    )
  })
  let isRepeated = false
  const changes = values[0].some((_, person) => {
    const answers = values.map((column) => column[person]).filter((value) => !Number.isNaN(value))
    isRepeated ||= answers.length > 1
    return answers.some((value) => value !== answers[0])
  })
  if (changes) return
  throw new InputError(
    isRepeated
      ? `${quoted(name)} never changes within a participant, so it can have no cross-lagged effects. Leave it out.`
      : `Nobody has a response to ${quoted(name)} at two waves. Check that the identifier is the same for a participant at each wave.`,
  )
}
