import type { Random } from '../../math/random'
import { sum } from '../../math/vectors'

export interface Network {
  /** For each item, μ of every category but the first. */
  thresholds: number[][]
  /** Symmetric, with a zero diagonal. */
  weights: number[][]
}

const GIBBS_SWEEPS = 100

/** Draws persons from the network, each by a Gibbs chain of its own. Returns one column of scores per item. */
export function simulateOmrf({ thresholds, weights }: Network, persons: number, random: Random): Uint8Array[] {
  const columns = thresholds.map(() => new Uint8Array(persons))
  const logits = thresholds.map((item) => [0, ...item])
  for (let person = 0; person < persons; person++) {
    const scores = logits.map(({ length }) => random.index(length))
    for (let sweep = 0; sweep < GIBBS_SWEEPS; sweep++) {
      logits.forEach((own, item) => {
        const restScore = scores.reduce((total, score, other) => total + score * weights[item][other], 0)
        const shifted = own.map((logit, category) => logit + category * restScore)
        const largest = Math.max(...shifted)
        const odds = shifted.map((logit) => Math.exp(logit - largest))
        scores[item] = random.weightedIndex(odds, odds.length, sum(odds))
      })
    }
    scores.forEach((score, item) => (columns[item][person] = score))
  }
  return columns
}
