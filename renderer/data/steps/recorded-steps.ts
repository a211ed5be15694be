import { listedCodes } from '../../../engine/data/columns/missing-codes'
import { describeFilter } from '../../../engine/data/steps/filter'
import type { Code } from '../../../engine/data/table'
import { groupBy } from '../../../engine/group-by'
import { quoted } from '../../../engine/words'
import { analysisOf, type RecordedStep } from '../../core/analysis'
import { nodesOf, type Choices, type ColumnsByName } from '../../core/choices'
import { namesText } from '../../core/words'

const codesText = (codes: Code[], conjunction = 'and'): string => listedCodes(codes, 12, conjunction)

/** The user's steps in the order in which they apply. Columns that are treated alike share one. */
export function recordedSteps(choices: Choices, columns: ColumnsByName): RecordedStep[] {
  function stepsOf<Value>(
    key: keyof Choices,
    record: Record<string, Value> | undefined,
    describe: (value: Value, names: string) => string,
  ): RecordedStep[] {
    const entries = Object.entries(record ?? {})
    const alike = groupBy(entries, ([, value]) => JSON.stringify(value))
    return [...alike.values()].map((group) => ({
      text: describe(group[0][1], namesText(group.map(([name]) => name))),
      without: { [key]: Object.fromEntries(entries.filter((entry) => !group.includes(entry))) },
    }))
  }
  const { filters = [], rename = {} } = choices
  const nodes = nodesOf(choices)
  const unusedNames = Object.fromEntries(Object.entries(rename).filter(([name]) => !nodes.includes(name)))
  const usedNames = Object.fromEntries(Object.entries(rename).filter(([name]) => nodes.includes(name)))
  return [
    ...filters.map((filter) => ({
      text: `Keep only rows where ${describeFilter(filter, (code) => columns.get(filter.column)?.answers.find((answer) => answer.code === code)?.label)}.`,
      without: { filters: filters.filter((other) => other !== filter) },
    })),
    ...stepsOf('missingCodes', choices.missingCodes, (codes, names) =>
      codes.length > 0
        ? `Treat ${codesText(codes)} as missing in ${names}.`
        : `Keep every number as a response in ${names}.`,
    ),
    ...stepsOf('keepCodes', choices.keepCodes, (codes, names) => `Keep ${codesText(codes)} as a response in ${names}.`),
    ...stepsOf(
      'order',
      choices.order,
      (codes, names) => `Order the responses to ${names}: ${codesText(codes, 'and then')}.`,
    ),
    ...stepsOf(
      'merge',
      choices.merge,
      (sets, names) => `Merge ${sets.map((set) => codesText(set, 'with')).join(', and ')} in ${names}.`,
    ),
    ...stepsOf(
      'reverse',
      choices.reverse,
      (ends, names) => `Reverse-score ${names} on a scale from ${ends.join(' to ')}.`,
    ),
    ...(analysisOf(choices.model).choices.steps?.(choices) ?? []),
    ...stepsOf('rename', usedNames, (name, names) => `Show ${names} as ${quoted(name)}.`).map(({ text, without }) => ({
      text,
      without: { rename: { ...unusedNames, ...without.rename } },
    })),
    ...stepsOf('groups', choices.groups, (members, group) => `Put ${namesText(members)} in the group ${group}.`),
  ]
}
