/** min(1, exp logRatio), and 0 for a proposal whose potential is not a number. */
export function metropolisProbability(logRatio: number): number {
  return logRatio >= 0 ? 1 : Math.exp(logRatio) || 0
}
