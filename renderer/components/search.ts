import { computed, ref, type ComputedRef, type Ref } from 'vue'
import { usePages, type Pages } from './pages'

export interface Searchable {
  name: string
  label?: string | null
  /** Other names by which it is found. */
  aliases?: (string | null)[]
}

/** "a..b" finds a range in the file's order, "a*" or "a*_t1" a pattern, and other text itself in a name or a label. */
export function search<Row extends Searchable>(rows: Row[], query: string): Row[] {
  const text = query.trim().toLowerCase()
  const ends = text.split(/\s*\.\.\s*| to /).map((end) => rows.findIndex(({ name }) => name.toLowerCase() === end))
  if (ends.length === 2 && !ends.includes(-1)) return rows.slice(Math.min(...ends), Math.max(...ends) + 1)
  if (text.includes('*'))
    return rows.filter(({ name, aliases = [] }) =>
      [name, ...aliases].some((each) => each && fits(each.toLowerCase(), text)),
    )
  return rows.filter(({ name, label }) => name.toLowerCase().includes(text) || label?.toLowerCase().includes(text))
}

function fits(name: string, pattern: string): boolean {
  const [start, ...middle] = pattern.split('*')
  const end = middle.pop() ?? ''
  let from = start.length
  for (const part of middle) {
    const at = name.indexOf(part, from)
    if (at < 0) return false
    from = at + part.length
  }
  return name.startsWith(start) && name.slice(from).endsWith(end)
}

type Search<Row> = Pages<Row> & { query: Ref<string>; found: ComputedRef<Row[]> }

/** A list that is searched and paged. It stays on its page when its rows are only described anew. */
export function useSearch<Row extends Searchable>(rows: () => Row[]): Search<Row> {
  const query = ref('')
  const found = computed(() => search(rows(), query.value))
  return { query, found, ...usePages(found, [query, () => found.value.length]) }
}

/** What a click on a row's checkbox is about: that row, or with Shift all from the row that was clicked before. */
export function useRanges<Row extends Searchable>(rows: Readonly<Ref<Row[]>>): (row: Row, event: MouseEvent) => Row[] {
  let anchor: string | undefined
  return (row, { shiftKey }) => {
    const ends = [anchor, row.name].map((name) => rows.value.findIndex((other) => other.name === name))
    anchor = row.name
    return shiftKey && ends[0] >= 0 ? rows.value.slice(Math.min(...ends), Math.max(...ends) + 1) : [row]
  }
}
