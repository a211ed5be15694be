// Layouts are kept by the items' names, so that runs on the same items, or on nearly the same, share one.
import type { Arrangement, LayoutKind } from '../settings'
import type { Point } from './geometry'

type Named = { name: string }

/** The arrangement that places the most of these items, if that is more than half of them. */
function closest(arrangements: Arrangement[], layout: LayoutKind, nodes: Named[]): Arrangement | undefined {
  const wanted = new Set(nodes.map(({ name }) => name))
  let best: Arrangement | undefined
  let most = nodes.length / 2
  for (const arrangement of arrangements) {
    const shared = arrangement.places.filter(({ name }) => wanted.has(name)).length
    if (arrangement.layout === layout && shared > most) [best, most] = [arrangement, shared]
  }
  return best
}

/** Each item's kept place, or else its place in `own`. */
export function keptPlaces(arrangements: Arrangement[], layout: LayoutKind, nodes: Named[], own: Point[]): Point[] {
  const kept = new Map(closest(arrangements, layout, nodes)?.places.map(({ name, x, y }) => [name, { x, y }]))
  return nodes.map(({ name }, node) => kept.get(name) ?? own[node])
}

export function withPlaces(
  arrangements: Arrangement[],
  layout: LayoutKind,
  nodes: Named[],
  points: Point[],
): Arrangement[] {
  const old = closest(arrangements, layout, nodes)
  const others = old?.places.filter(({ name }) => !nodes.some((node) => node.name === name)) ?? []
  const changed = { layout, places: [...nodes.map(({ name }, node) => ({ name, ...points[node] })), ...others] }
  return old ? arrangements.map((each) => (each === old ? changed : each)) : [...arrangements, changed]
}

export function withoutPlaces(arrangements: Arrangement[], layout: LayoutKind, nodes: Named[]): Arrangement[] {
  const old = closest(arrangements, layout, nodes)
  return arrangements.filter((each) => each !== old)
}
