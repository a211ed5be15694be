import { Random } from '../math/random'

/** A seed that depends on these values alone. It has at most 15 digits, which R and spreadsheets keep exactly. */
export function seedFor(...parts: unknown[]): number {
  let seed = 0
  for (const byte of new TextEncoder().encode(JSON.stringify(parts))) {
    const [low, high] = Random.seeded(seed, byte).state
    seed = (high >>> 16) * 2 ** 32 + (low >>> 0)
  }
  return seed
}
