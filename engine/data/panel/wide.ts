import { InputError } from '../../input-error'
import { counted, listed, quoted } from '../../words'
import { isIdName, type ColumnKind } from '../columns/kinds'
import type { ColumnProfile } from '../columns/profile'
import type { PanelOptions } from '../schema'
import { sourcesOf, type Measure, type Measures } from '../steps/measures'
import { checkMeasures, checkPanelSize, type Layout } from './layout'
import { findWaves, type Wave, type WaveGrid } from './wave-names'

const NO_VARIABLE: ColumnKind[] = ['date', 'weight', 'categories']

/** A column with a flaw stays in the grid, so that the user hears of the flaw and does not just lose a wave. */
export function findWideGrid(profiles: ColumnProfile[]): WaveGrid | undefined {
  const usable = new Map(
    profiles
      .filter(({ name, kind }) => !NO_VARIABLE.includes(kind) && !isIdName(name))
      .map((profile) => [profile.name, profile]),
  )
  const grid = findWaves([...usable.keys()])
  const holdsAnswers = (name: string | null): boolean => {
    const profile = usable.get(name ?? '')
    return (
      profile !== undefined &&
      (profile.kind === 'words' || profile.doubt !== undefined || (profile.range !== undefined && profile.distinct > 1))
    )
  }
  const variables = grid?.variables.filter(({ columns }) => columns.some(holdsAnswers)) ?? []
  return grid && variables.length > 0 ? { ...grid, variables } : undefined
}

export function wideLayout(measures: Measures, wide: NonNullable<PanelOptions['wide']>, warnings: string[]): Layout {
  const entries = Object.entries(wide)
  const waveCount = Math.max(0, ...entries.map(([, columns]) => columns.length))
  checkPanelSize(entries.length, waveCount)
  const variables = entries.map(([name, columns]) => {
    if (columns.length < waveCount) {
      throw new InputError(
        `${quoted(name)} has ${counted(columns.length, 'column')}, but the panel has ${waveCount} waves. List a column for each variable at each wave.`,
      )
    }
    const atWave = (column: string | null, wave: number): Measure => {
      if (column !== null) return measures.named(column, 'panel')
      throw new InputError(
        `${quoted(name)} has no column at wave ${wave + 1} of ${waveCount}. Choose its column, or leave out that variable or that wave.`,
      )
    }
    return { name, measures: columns.map(atWave) }
  })
  checkMeasures(variables.map((variable) => variable.measures))
  return {
    waves: wavesOf(
      variables.map((variable) => variable.measures),
      warnings,
    ),
    variables: variables.map((variable) => ({
      ...variable,
      values: variable.measures.map((measure) => measure.scores()),
    })),
  }
}

/** The waves that the columns' names tell, if they agree. Otherwise the waves are counted. */
function wavesOf(variables: Measure[][], warnings: string[]): Wave[] {
  const namesAt = variables[0].map((_, wave) =>
    variables.flatMap((measures) => sourcesOf(measures[wave]).map(({ profile }) => profile.name)),
  )
  const numbered = namesAt.map((_, wave) => ({ label: String(wave + 1) }))
  const grid = findWaves(namesAt.flat())
  if (!grid) return numbered
  const placeOf = new Map(grid.variables.flatMap(({ columns }) => columns.map((column, place) => [column, place])))
  const places = namesAt.map((names) => [...new Set(names.flatMap((name) => placeOf.get(name) ?? []))])
  const odd = places.findIndex(([place, other], wave) => other !== undefined || place <= places[wave - 1]?.[0])
  if (odd >= 0 && grid.scheme !== 'bare') {
    warnings.push(
      `Going by their names, the columns at wave ${odd + 1} (${listed(namesAt[odd].map(quoted))}) are not all from one wave that ` +
        'follows the one before. Check the order of the columns.',
    )
  }
  return odd < 0 && places.every(({ length }) => length === 1) ? places.map(([place]) => grid.waves[place]) : numbered
}
