// Scale scores as continuous nodes.
import { quoted } from '../../../engine/words'
import type { RecordedStep } from '../../core/analysis'
import { withEntry, type Choices } from '../../core/choices'
import { namesText } from '../../core/words'
import { withKinds, type KindChoices } from './kinds'

function withoutNodes(choices: Choices, names: string[]): KindChoices & Pick<Choices, 'items'> {
  const columns = names.map((name) => ({ name }))
  return {
    items: choices.items.filter((name) => !names.includes(name)),
    ...withKinds(choices, columns, () => 'ordinal'),
  }
}

export function withScale(choices: Choices, name: string, parts: string[]): Partial<Choices> {
  const others = withoutNodes(choices, parts)
  return { ...others, items: [...others.items, name], continuous: [...others.continuous, name] }
}

export const scaleSteps = (choices: Choices): RecordedStep[] =>
  Object.entries(choices.averages ?? {})
    .filter(([name]) => choices.items.includes(name))
    .map(([name, { columns }]) => ({
      text: `Average ${namesText(columns)} into ${quoted(name)}.`,
      without: {
        ...withoutNodes(choices, [name]),
        averages: withEntry(choices.averages, name, undefined),
      },
    }))
