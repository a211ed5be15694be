// From a node's responses to its column in the model, for each kind of node.
import erfcinv from '@stdlib/math-base-special-erfcinv'
import type { ColumnProfile } from '../../data/columns/profile'
import { tallyNumbers, totalOf } from '../../data/columns/tally'
import { describeColumns } from '../../data/descriptives'
import { MISSING_SCORE } from './model/layout'

/** Left empty, it is an ordinal item. */
export interface NodeKind {
  /** Makes it a Blume-Capel item: its neutral response. */
  neutral?: number
  continuous?: { rankNormal: boolean }
}

export interface ScoredNode extends NodeKind {
  /** The responses that are scored 0, 1, …: those that occur, or a Blume-Capel item's whole range. None if it is continuous. */
  categories: number[]
}

export interface ScoredColumns {
  /** One column of scores per node. It is empty for a continuous one. */
  scores: Uint8Array[]
  /** If any node is continuous: their standardised values, with NaN for a missing one. It is empty for an item. */
  values?: Float32Array[]
}

/** Fewer continuous columns than this are likelier to be background variables than the network itself. */
export const FEWEST_SCALE_SCORES = 3

/** Whether a column has too many values for an item by default, and is proposed as a continuous node. */
export const isAmount = ({ kind }: ColumnProfile): boolean => kind === 'continuous' || kind === 'whole-numbers'

/** `columns` hold the responses, with NaN for a missing one. None may be constant. */
export function scoreNodes(columns: Float64Array[], kinds: NodeKind[]): ScoredColumns & { nodes: ScoredNode[] } {
  const nodes = kinds.map((kind, at) => ({ categories: categoriesOf(columns[at], kind), ...kind }))
  const scores = nodes.map(({ categories, continuous }, at) =>
    continuous ? new Uint8Array() : rankAmong(categories, columns[at]),
  )
  if (!kinds.some(({ continuous }) => continuous)) return { nodes, scores }
  const values = kinds.map(({ continuous }, at) =>
    continuous ? standardised(continuous.rankNormal ? normalScores(columns[at]) : columns[at]) : new Float32Array(),
  )
  return { nodes, scores, values }
}

function categoriesOf(column: Float64Array, { continuous, neutral }: NodeKind): number[] {
  if (continuous) return []
  const given = tallyNumbers(column).map(({ code }) => code)
  if (neutral === undefined) return given
  return Array.from({ length: given[given.length - 1] - given[0] + 1 }, (_, score) => given[0] + score)
}

function rankAmong(categories: number[], answers: Float64Array): Uint8Array {
  const scores = new Uint8Array(answers.length)
  for (let person = 0; person < scores.length; person++)
    scores[person] = Number.isNaN(answers[person]) ? MISSING_SCORE : categories.indexOf(answers[person])
  return scores
}

/** Rounding to single precision hides the last digits, in which one unit of measurement would differ from another. */
function standardised(column: Float64Array): Float32Array {
  const [{ mean, sd }] = describeColumns([column], [column]).columns
  return Float32Array.from(column, (value) => (Math.abs(value - mean) < 1e-9 * sd ? 0 : (value - mean) / sd))
}

/** Φ⁻¹((rank − ½) / n), where ties share their mean rank. */
export function normalScores(column: Float64Array): Float64Array {
  const tally = tallyNumbers(column)
  const responses = totalOf(tally)
  const scores = new Map<number, number>()
  tally.reduce((below, { code, count }) => {
    scores.set(code, -Math.SQRT2 * erfcinv((2 * below + count) / responses))
    return below + count
  }, 0)
  return column.map((value) => scores.get(value) ?? NaN)
}
