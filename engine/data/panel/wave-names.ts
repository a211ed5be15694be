import { FEWEST_PANEL_VARIABLES, FEWEST_WAVES } from '../limits'

export interface Wave {
  label: string
  /** When it was, in any unit. Unknown if only the order is known. */
  time?: number
}

/** Variables by waves, as the columns' names suggest. */
export interface WaveGrid {
  /** A bare number in a name may as well count the items of a scale. */
  scheme: 'liss' | 'marked' | 'bare'
  waves: Wave[]
  variables: { name: string; columns: (string | null)[] }[]
}

type Split = { variable: string; order: number; wave: Wave } | undefined

const PHASES = [
  'baseline|base|bl',
  'pre|pretest|voor|voormeting',
  'mid',
  'post|posttest|na|nameting',
  'fu|follow[-_. ]?up',
]
const PHASE = new RegExp(`(?<=^|[_. -])(${PHASES.join('|')})(\\d*)(?=$|[_. -])`, 'i')

/** The place in time of "pre", "post", "follow-up 2" and the like. */
export function phaseOrder(text: string): number | undefined {
  const [whole, phase, number] = PHASE.exec(text.trim().replace(/ (?=\d+$)/, '')) ?? []
  if (!whole) return undefined
  return 1000 * PHASES.findIndex((names) => new RegExp(`^(${names})$`, 'i').test(phase)) + Number(number)
}

/** What is left of a name without the part that tells the wave. */
function around(name: string, { index, 0: found }: RegExpExecArray): string {
  const parts = [name.slice(0, index).replace(/[_. -]+$/, ''), name.slice(index + found.length).replace(/^[_. -]+/, '')]
  return parts.filter(Boolean).join('_')
}

const numbered =
  (pattern: RegExp) =>
  (name: string): Split => {
    const match = pattern.exec(name)
    const time = Number(match?.[1])
    return match ? { variable: around(name, match), order: time, wave: { label: String(time), time } } : undefined
  }

const SCHEMES: [WaveGrid['scheme'], (name: string) => Split][] = [
  [
    'liss',
    // A study, a year, a letter that counts the waves, and a question: cp17i010.
    (name) => {
      const [, study, year, question] = /^([a-z]{2})(\d\d)[a-z](\d{3})$/i.exec(name) ?? []
      const time = 2000 + Number(year)
      return study ? { variable: study + question, order: time, wave: { label: String(time), time } } : undefined
    },
  ],
  // The last mark counts, since a join adds one: dep_w2, T1_x, depT2, q1w3.
  [
    'marked',
    numbered(
      /(?:(?<![a-zA-Z])(?:[wW]ave|WAVE|[tT]ime|TIME|[gG]olf|[mM]eting|[vV]isit|[wWtT])|(?<=[a-z])(?:Wave|Time|W|T))[_. ]?(\d{1,4})(?!\d|.*_w\d+$)/,
    ),
  ],
  [
    'marked',
    (name) => {
      const match = PHASE.exec(name)
      return match
        ? { variable: around(name, match), order: phaseOrder(match[0]) ?? 0, wave: { label: match[0] } }
        : undefined
    },
  ],
  ['bare', numbered(/(?<!\d)(\d{1,4})(?=\D*$)/)],
  ['bare', numbered(/(?<=^\D*)(\d{1,4})(?!\d)/)],
]

const LONGEST_NAME = 200

/** By the first scheme that makes a whole panel, or else by the first that finds any variable at two waves. */
export function findWaves(names: string[]): WaveGrid | undefined {
  const short = names.filter(({ length }) => length <= LONGEST_NAME)
  const grids = SCHEMES.map(([scheme, split]) => gridOf(short, scheme, split)).filter(({ waves }) => waves.length > 1)
  const [marked] = grids.filter(
    ({ scheme, variables }) => scheme !== 'bare' && variables.length >= FEWEST_PANEL_VARIABLES,
  )
  return marked ?? grids.find(isPanel) ?? grids[0]
}

export function isPanel(grid: WaveGrid): boolean {
  const { waves, variables } = completePart(grid)
  return waves.length >= FEWEST_WAVES && variables.length >= FEWEST_PANEL_VARIABLES
}

/** The largest block without gaps whose waves are those of one of the variables. A whole panel goes before any other. */
export function completePart({ scheme, waves, variables }: WaveGrid): WaveGrid {
  const patterns = new Map(
    variables.map(({ columns }) => [
      columns.map(Boolean).join(),
      columns.flatMap((column, at) => (column ? [at] : [])),
    ]),
  )
  const blocks = [...patterns.values()].slice(0, 200).map((used) => {
    const present = variables.filter(({ columns }) => used.every((at) => columns[at]))
    const isWhole = used.length >= FEWEST_WAVES && present.length >= FEWEST_PANEL_VARIABLES
    return { used, present, size: used.length * present.length + (isWhole ? 1e9 : 0) }
  })
  const { used, present } = blocks.reduce((best, block) => (block.size > best.size ? block : best))
  return {
    scheme,
    waves: used.map((at) => waves[at]),
    variables: present.map(({ name, columns }) => ({ name, columns: used.map((at) => columns[at]) })),
  }
}

/** More numbers than this count items, not waves. */
const MOST_FOUND_WAVES = 60

function gridOf(names: string[], scheme: WaveGrid['scheme'], split: (name: string) => Split): WaveGrid {
  const byVariable = new Map<string, { name: string; columns: Map<number, string> }>()
  const waves = new Map<number, Wave>()
  for (const name of names) {
    const { variable, order, wave } = split(name) ?? {}
    if (!variable || order === undefined || !wave) continue
    const found = byVariable.get(variable.toLowerCase()) ?? { name: variable, columns: new Map<number, string>() }
    byVariable.set(variable.toLowerCase(), found)
    if (!found.columns.has(order)) found.columns.set(order, name)
    if (!waves.has(order)) waves.set(order, wave)
  }
  const repeated = [...byVariable.values()].filter(
    ({ columns }) => columns.size > 1 && columns.size <= MOST_FOUND_WAVES,
  )
  const used = [...waves]
    .filter(([order]) => repeated.some(({ columns }) => columns.has(order)))
    .sort(([a], [b]) => a - b)
  if (used.length > MOST_FOUND_WAVES) return { scheme, waves: [], variables: [] }
  return {
    scheme,
    waves: used.map(([, wave]) => wave),
    variables: repeated.map(({ name, columns }) => ({
      name,
      columns: used.map(([order]) => columns.get(order) ?? null),
    })),
  }
}
