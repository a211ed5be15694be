import { Random } from '../math/random'

/** A seed that depends on these values alone. It has at most 15 digits, which R and spreadsheets keep exactly. */
export function seedFor(...parts: unknown[]): number {
  const text = JSON.stringify(parts)
  // Two hashes in the manner of FNV-1a, since 32 bits would not keep the fits of a large study apart.
  let [first, second] = [0x811c9dc5, 0x9e3779b9]
  for (let at = 0; at < text.length; at++) {
    first = Math.imul(first ^ text.charCodeAt(at), 0x01000193)
    second = Math.imul(second ^ (first >>> 15), 0x85ebca6b)
  }
  const [[low], [high]] = [Random.seeded(first >>> 0).state, Random.seeded(second >>> 0).state]
  return (high >>> 16) * 2 ** 32 + (low >>> 0)
}
