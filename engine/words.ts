/** "1 row", "1,200 rows" */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`
}

/** Users' text in a message. Control characters are escaped, so that it cannot garble a terminal. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 59)}…` : text)
}

/** "a, b and c", or "a, b and 7 more" */
export function listed(parts: readonly (string | number)[], most = 8, conjunction = 'and'): string {
  const shown = parts.length > most ? [...parts.slice(0, most - 1), `${parts.length - most + 1} more`] : parts
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}` : shown.join('')
}

/** Columns, nodes or files, each by its quoted name. */
export function listedNames(named: readonly { name: string }[], most?: number, conjunction?: string): string {
  const names = named.map(({ name }) => quoted(name))
  return listed(names, most, conjunction)
}
