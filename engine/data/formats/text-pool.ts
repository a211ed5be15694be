const MOST_POOLED = 500

/** Makes the answers that recur in a column share one string. */
export function textPool(): (text: string) => string {
  const pool = new Map<string, string>()
  return (text) => {
    const known = pool.get(text)
    if (known !== undefined) return known
    const normal = text.normalize()
    if (pool.size < MOST_POOLED) pool.set(text, normal)
    return normal
  }
}
