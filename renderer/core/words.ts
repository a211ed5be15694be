import { listed, quoted } from '../../engine/words'

export interface Choice<Value> {
  value: Value
  title: string
  /** The technical term, shown beside the title. */
  term?: string
  hint: string
}

/** The engine's messages also tell a script which key to use, which means nothing in the app. */
export const withoutSpecHints = (message: string): string => message.replace(/ \("\w+"(: "?[\w-]+"?)? in a spec\)/g, '')

/** "12%", but never "0%" or "100%" for what is not. */
export function shareText(part: number, whole: number): string {
  const percent = Math.round((100 * part) / whole)
  return part > 0 && percent === 0 ? '< 1%' : part < whole && percent === 100 ? '> 99%' : `${percent}%`
}

/** Short enough for a table. */
export const numberText = (value: number): string =>
  String(Number.isInteger(value) ? value : Number(value.toPrecision(3)))

export const namesText = (names: string[]): string =>
  listed(
    names.map((name) => (name === '*' ? 'all columns' : quoted(name))),
    6,
  )

export function columnsText(columns: { name: string }[]): string {
  const names = columns.map(({ name }) => name)
  return listed(names, 6)
}
