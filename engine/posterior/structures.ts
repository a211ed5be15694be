import { columnOf, drawCount, type DrawTable } from './draw-table'

/** A structure is a choice of which effects are in the model. */
export interface Structures {
  /** The most visited, with the most first. */
  top: { effects: number[]; visits: number }[]
  distinct: number
  draws: number
  /** The share of draws with 0, 1, 2, … effects. */
  sizes: number[]
}

const MOST_LISTED = 10

/** The effects are the first quantities of the draws. */
export function countStructures(table: DrawTable, effectCount: number): Structures {
  const draws = drawCount(table)
  const included = Array.from({ length: draws }, (): number[] => [])
  for (let effect = 0; effect < effectCount; effect++) {
    columnOf(table, effect).forEach((weight, draw) => weight !== 0 && included[draw].push(effect))
  }
  const seen = new Map<string, Structures['top'][number]>()
  const sizes = new Array<number>(effectCount + 1).fill(0)
  for (const effects of included) {
    const key = effects.join()
    seen.set(key, { effects, visits: 1 + (seen.get(key)?.visits ?? 0) })
    sizes[effects.length]++
  }
  const top = [...seen.values()].sort((a, b) => b.visits - a.visits).slice(0, MOST_LISTED)
  return { top, distinct: seen.size, draws, sizes: sizes.map((count) => count / draws) }
}

/** With fewer visits than this to any structure, their order is chance. */
const FEWEST_LEADING_VISITS = 5

export function hasLeadingStructure({ top }: Structures): boolean {
  return top[0].visits >= FEWEST_LEADING_VISITS
}
