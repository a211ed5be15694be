import * as z from 'zod'

/** One measured column, in the data's own units. */
export const columnSummarySchema = z.object({
  /** Among all rows, before any was dropped for a missing response. */
  missing: z.number(),
  /** This and the rest are of the participants who were analysed. */
  responses: z.number(),
  mean: z.number(),
  sd: z.number(),
  lowest: z.number(),
  highest: z.number(),
  /** m₃ / m₂^1.5, of the central moments. */
  skewness: z.number(),
})
export type ColumnSummary = z.output<typeof columnSummarySchema>

/** Totals for the write-up, with nothing of any one participant. */
export interface Descriptives {
  /** Before any was dropped for a missing response. */
  rows: number
  columns: ColumnSummary[]
}

/** `kept` holds the same columns as `all`, for the participants who are analysed. NaN is missing. */
export function describeColumns(all: Float64Array[], kept: Float64Array[]): Descriptives {
  return { rows: all[0].length, columns: kept.map((column, at) => summarise(all[at], column)) }
}

function summarise(all: Float64Array, kept: Float64Array): ColumnSummary {
  let missing = 0
  for (let row = 0; row < all.length; row++) missing += Number(Number.isNaN(all[row]))
  let [responses, total, lowest, highest] = [0, 0, Infinity, -Infinity]
  for (let row = 0; row < kept.length; row++) {
    if (Number.isNaN(kept[row])) continue
    responses++
    total += kept[row]
    lowest = Math.min(lowest, kept[row])
    highest = Math.max(highest, kept[row])
  }
  if (responses === 0) return { missing, responses, mean: 0, sd: 0, lowest: 0, highest: 0, skewness: 0 }
  const mean = total / responses
  let [squares, cubes] = [0, 0]
  for (let row = 0; row < kept.length; row++) {
    const deviation = kept[row] - mean
    if (Number.isNaN(deviation)) continue
    squares += deviation * deviation
    cubes += deviation * deviation * deviation
  }
  const sd = Math.sqrt(squares / Math.max(1, responses - 1))
  const skewness = squares > 0 ? cubes / responses / (squares / responses) ** 1.5 : 0
  return { missing, responses, mean, sd, lowest, highest, skewness }
}
