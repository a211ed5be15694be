import { InputError } from '../../input-error'
import { listed, quoted } from '../../words'
import type { DataOptions } from '../schema'

/** How an item or a panel's variable is shown. */
export interface NodeInfo {
  name: string
  /** Its name in the data, if the user gave it another. */
  renamedFrom?: string
  /** The question's wording, if the file has it. */
  label?: string
  group?: string
}

/** Applies `rename` and `groups`, which know each node by its name before renaming. */
export function nameNodes(
  nodes: { name: string; label?: string | null }[],
  { rename = {}, groups = {} }: DataOptions,
  preparation: string[],
): NodeInfo[] {
  const known = nodes.map(({ name }) => name)
  const indexOf = (name: string, key: string): number => {
    const at = known.includes(name)
      ? known.indexOf(name)
      : known.findIndex((other) => other.toLowerCase() === name.normalize().toLowerCase())
    if (at >= 0) return at
    throw new InputError(
      `"${key}" names ${quoted(name)}, which is not in the analysis. Use one of ${listed(known.map(quoted), 20, 'or')}.`,
    )
  }
  const named: NodeInfo[] = nodes.map(({ name, label }) => ({ name, ...(label && { label }) }))
  for (const [name, to] of Object.entries(rename)) {
    const at = indexOf(name, 'rename')
    Object.assign(named[at], { name: to.trim(), renamedFrom: known[at] })
  }
  for (const [group, members] of Object.entries(groups)) {
    for (const member of members) {
      const node = named[indexOf(member, 'groups')]
      if (node.group !== undefined && node.group !== group)
        throw new InputError(
          `${quoted(member)} is in the groups ${quoted(node.group)} and ${quoted(group)}. Keep it in one.`,
        )
      node.group = group
    }
  }
  named.forEach(({ name }, at) => {
    const first = named.findIndex((other) => other.name === name)
    if (name.trim() === '') throw new InputError(`${quoted(known[at])} has an empty name. Give it a name.`)
    if (first < at)
      throw new InputError(
        `${quoted(known[first])} and ${quoted(known[at])} are both named ${quoted(name)}. Rename one of them.`,
      )
  })
  const renamed = named.flatMap(({ name }, at) =>
    name === known[at] ? [] : [`${quoted(known[at])} as ${quoted(name)}`],
  )
  if (renamed.length > 0) preparation.push(`The results show ${listed(renamed, Infinity)}.`)
  return named
}
