import type { NodeInfo } from '../data/steps/naming'
import type { EffectName } from './effect'

export type { NodeInfo }

const LONGEST_SHORT_LABEL = 24

/**
 * What each node is called in figures, tables and sentences. A name that the user gave always stands. The others go by
 * their labels if all of those are short and distinct, and else by their names, so that no screen has some of each.
 */
export function shortNames(nodes: NodeInfo[]): string[] {
  const labelled = nodes.map(({ name, label, renamedFrom }) => (renamedFrom === undefined && label) || name)
  const suits = (text: string, node: number): boolean =>
    text === nodes[node].name || (text.length <= LONGEST_SHORT_LABEL && !nodes.some(({ name }) => name === text))
  return labelled.every(suits) && new Set(labelled).size === nodes.length ? labelled : nodes.map(({ name }) => name)
}

export function describeNode({ name, label, group }: NodeInfo): string {
  return [name, label, group && `Group: ${group}`].filter(Boolean).join('\n')
}

/** In the order in which they first occur. */
export function groupNames(nodes: NodeInfo[]): string[] {
  return [...new Set(nodes.flatMap(({ group }) => (group ? [group] : [])))]
}

/** The nodes of each group, and last those that have none. */
export function groupMembers(nodes: NodeInfo[]): number[][] {
  return [...groupNames(nodes), '']
    .map((name) => nodes.flatMap(({ group = '' }, node) => (group === name ? [node] : [])))
    .filter(({ length }) => length > 0)
}

export interface Ends {
  source: number
  target: number
}

export function endsOf(nodes: NodeInfo[], effects: EffectName[]): Ends[] {
  const index = new Map(nodes.map(({ name }, node) => [name, node]))
  return effects.map(({ from, to }) => ({ source: index.get(from) ?? 0, target: index.get(to) ?? 0 }))
}

/** "a – b" for an edge, and "a → b" for an effect with a direction. */
export function joinEnds(from: string, to: string, directed: boolean): string {
  // Without a left-to-right mark, two Hebrew or Arabic names would swap sides, and the arrow would not.
  const closed = (name: string): string => (/[\p{Script=Hebrew}\p{Script=Arabic}]/u.test(name) ? `${name}\u200e` : name)
  return `${closed(from)} ${directed ? '→' : '–'} ${closed(to)}`
}

export function effectNames(nodes: NodeInfo[], effects: EffectName[], directed: boolean): string[] {
  const names = shortNames(nodes)
  return endsOf(nodes, effects).map(({ source, target }, at) => {
    const { when } = effects[at]
    return `${joinEnds(names[source], names[target], directed)}${when ? ` (${when})` : ''}`
  })
}
