import Papa from 'papaparse'
import type { FitResult } from '../run/result'

/** One row per effect, with the keys of the JSON result as its columns. */
export function effectsCsv({ effects }: FitResult): string {
  const rows = effects.map(({ bayesFactor, ...effect }) => ({
    ...effect,
    bayesFactorIs: { '=': 'estimate', '>': 'lower bound', '<': 'upper bound' }[bayesFactor.relation],
    bayesFactor: bayesFactor.value,
    bayesFactorLogMcse: bayesFactor.logMcse,
    evidence: bayesFactor.evidence,
  }))
  // An item named "=1+1" must not become a formula in a spreadsheet.
  return `${Papa.unparse(rows, { newline: '\n', escapeFormulae: true })}\n`
}
