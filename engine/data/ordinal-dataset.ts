import { InputError } from '../input-error'
import { counted, listed, quoted } from '../words'
import { chooseItems, describeCodes, type ChosenItem } from './choose-items'
import { codesFor, numbersWithout } from './missing-codes'
import { MOST_CATEGORIES } from './profile'
import type { DataOptions } from './schema'
import type { Table } from './table'

export interface Item {
  name: string
  /** The question's wording, if the file has it. */
  label?: string
  group?: string
  /** The answers that occur, in order. They are scored 0, 1, … */
  categories: number[]
}

/** Stands among the scores for an answer that the model is to impute. */
export const MISSING_SCORE = 255

/** Ordinal items, ready for a model. */
export interface OrdinalDataset {
  kind: 'ordinal'
  persons: number
  items: Item[]
  /** One column of scores per item. */
  scores: Uint8Array[]
  /** How the dataset was made from the files, in plain sentences. */
  preparation?: string[]
  /** All that was dropped, skipped or recoded on the way. */
  warnings: string[]
}

export function prepareOrdinalDataset(table: Table, options: DataOptions): OrdinalDataset {
  const warnings = [...table.warnings]
  const chosen = chooseItems(table, options, warnings)
  for (const { profile } of chosen) {
    if (profile.codes.length > 0)
      warnings.push(`In ${quoted(profile.name)}, treated as missing: ${describeCodes(profile.codes)}.`)
  }

  const columns = chosen.map(({ column }) => numbersWithout(column, codesFor(column.name, options.missingCodes)))
  const complete = new Uint8Array(table.rows).map((_, row) =>
    Number(columns[options.missing === 'model' ? 'some' : 'every']((values) => !Number.isNaN(values[row]))),
  )
  const answers = columns.map((values) => values.filter((_, row) => complete[row]))
  const persons = answers[0].length
  if (persons === 0) {
    throw new InputError(
      `No row is complete: each of the ${counted(table.rows, 'row')} misses an answer to at least one item. ` +
        `Leave out the items that miss the most: ${mostMissing(chosen)}.`,
    )
  }
  if (persons < table.rows) {
    warnings.push(
      `Dropped ${counted(table.rows - persons, 'row')} of ${table.rows.toLocaleString('en-US')} with a missing answer, ` +
        `which leaves ${counted(persons, 'person')}. Missing most often: ${mostMissing(chosen)}.`,
    )
  }

  const items = chosen.map(({ column }, index) => ({
    name: column.name,
    categories: [...new Set(answers[index])].filter((answer) => !Number.isNaN(answer)).sort((a, b) => a - b),
  }))
  const constant = items.find(({ categories }) => categories.length === 1)
  if (constant) {
    throw new InputError(
      `${quoted(constant.name)} is constant in the ${counted(persons, 'complete row')}: every answer there is ` +
        `${constant.categories[0]}. Leave it out of the items, or leave out those that miss the most: ${mostMissing(chosen)}.`,
    )
  }
  warnings.push(...skippedCategories(items, chosen), ...shorterScales(chosen))
  const scores = items.map(({ categories }, index) =>
    Uint8Array.from(answers[index], (answer) => (Number.isNaN(answer) ? MISSING_SCORE : categories.indexOf(answer))),
  )
  return { kind: 'ordinal', persons, items, scores, warnings }
}

function mostMissing(chosen: ChosenItem[]): string {
  const profiles = chosen.map(({ profile }) => profile).filter(({ missing }) => missing > 0)
  const worst = profiles.sort((a, b) => b.missing - a.missing).slice(0, 3)
  return listed(worst.map(({ name, missing }) => `${quoted(name)} (${counted(missing, 'row')})`))
}

function answerRange({ profile: { answers } }: ChosenItem): [number, number] {
  return [Number(answers[0].code), Number(answers[answers.length - 1].code)]
}

/** Gaps in an item's scale, and answers that only the dropped rows gave. */
function skippedCategories(items: Item[], chosen: ChosenItem[]): string[] {
  return items.flatMap(({ name, categories }, index) => {
    const [low, high] = answerRange(chosen[index])
    const given = chosen[index].profile.answers.map(({ code }) => Number(code))
    // A wide range, such as 0, 25, …, 100, does not count in steps of one.
    const step = high - low < MOST_CATEGORIES - 1 ? 1 : Math.min(...given.slice(1).map((value, i) => value - given[i]))
    const steps = (high - low) / step
    const evenlySpaced = steps < 2 * MOST_CATEGORIES && given.every((value) => (value - low) % step === 0)
    const scale = evenlySpaced ? Array.from({ length: steps + 1 }, (_, i) => low + i * step) : given
    const skipped = scale.filter((value) => !categories.includes(value))
    const scoring = `${listed(categories, MOST_CATEGORIES)} are scored 0 to ${categories.length - 1}`
    if (skipped.length === 0) return evenlySpaced ? [] : [`In ${quoted(name)}, the uneven answers ${scoring}.`]
    const what = skipped.length === 1 ? 'that category is' : 'those categories are'
    return [`In ${quoted(name)}, no person used chose ${listed(skipped, 8, 'or')}, so ${what} skipped: ${scoring}.`]
  })
}

/** An end of the scale that nobody chose shows only against the other items. */
function shorterScales(chosen: ChosenItem[]): string[] {
  const ranges = chosen.map(answerRange)
  const usual = ranges.find(
    ([low, high]) => 2 * ranges.filter(([a, b]) => a === low && b === high).length > ranges.length,
  )
  if (!usual) return []
  const shorter = ranges.flatMap(([low, high], index) =>
    low >= usual[0] && high <= usual[1] && high - low < usual[1] - usual[0]
      ? [`${quoted(chosen[index].column.name)} (${low} to ${high})`]
      : [],
  )
  if (shorter.length === 0) return []
  return [
    `Most items run from ${usual[0]} to ${usual[1]}, but not ${listed(shorter, 20)}. Categories that nobody chose are skipped.`,
  ]
}
