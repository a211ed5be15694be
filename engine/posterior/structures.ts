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

/** Below this share the order of the structures is chance, since a chain can stay in any one for a few draws. */
const LEAST_LEADING_SHARE = 0.01
const FEWEST_LEADING_VISITS = 10

export function hasLeadingStructure({ top, draws }: Structures): boolean {
  return top[0].visits >= Math.max(FEWEST_LEADING_VISITS, LEAST_LEADING_SHARE * draws)
}
