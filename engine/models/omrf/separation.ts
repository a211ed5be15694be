/**
 * Whether two items never rank two persons in opposite orders, or never in the same order. For binary items that is an
 * empty cell in their table. The pseudolikelihood then keeps rising as their edge grows, so only the slab limits it.
 */
export function areSeparated(first: Uint8Array, second: Uint8Array, firstCategories: number): boolean {
  const lowest = new Uint8Array(firstCategories).fill(255)
  const highest = new Uint8Array(firstCategories)
  for (let person = 0; person < first.length; person++) {
    if (second[person] < lowest[first[person]]) lowest[first[person]] = second[person]
    if (second[person] > highest[first[person]]) highest[first[person]] = second[person]
  }
  const rises = lowest.every((score, category) => category === 0 || score >= highest[category - 1])
  const falls = highest.every((score, category) => category === 0 || score <= lowest[category - 1])
  return rises || falls
}
