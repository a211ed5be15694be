import { Random } from '../../engine/math/random'
import { emptyHistory, extendHistory } from '../../engine/posterior/history'
import { Posterior } from '../../engine/posterior/posterior'
import { BatchLayout, TimeAverages } from '../../engine/posterior/time-averages'
import { recordStill } from '../../engine/sampler/recorder'

const layout = new BatchLayout(1, 1)

/** The history of one effect, whose weight in each cycle is `next()`. Zero is excluded. */
export function historyOf(cycles, next) {
  const history = emptyHistory()
  const averages = new TimeAverages(layout)
  const trace = { pieceCycles: 1, pieces: [], draws: [] }
  for (let cycle = 1; cycle <= cycles; cycle++) {
    const weight = next()
    averages.addStretch(1, weight === 0 ? 0 : 1)
    if (weight !== 0) recordStill(averages, 0, weight, 1)
    trace.pieces.push(averages.takeBatch())
    trace.draws.push({ cycle, position: Float32Array.of(weight) })
  }
  extendHistory(history, trace)
  return history
}

/** Four chains. `start(random, chain)` returns a chain's `next`. */
export function posteriorOfChains(cycles, start, seed = 1) {
  const histories = [0, 1, 2, 3].map((chain) => historyOf(cycles, start(Random.seeded(seed, chain), chain)))
  return new Posterior(layout, histories, 1)
}

/** Standard normal draws about `mean`, each correlated with the one before. */
export function autoregression(random, correlation, mean = 0) {
  let value = random.normal()
  return () => mean + (value = correlation * value + Math.sqrt(1 - correlation ** 2) * random.normal())
}
