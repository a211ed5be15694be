import { expect } from 'vitest'
import { emptyHistory, extendHistory } from '../../engine/posterior/history'
import { Posterior } from '../../engine/posterior/posterior'
import { BatchLayout } from '../../engine/posterior/time-averages'
import { ChainRunner } from '../../engine/run/chain'
import { addCounts, zeroCounts } from '../../engine/sampler/counts'
import { quantityCount } from '../../engine/sampler/target'

/** Every way to sample, as changes to the moves that warm-up tuned for `auto`. */
export const SAMPLERS = {
  'Zig-Zag alone': { flow: 'zigzag', jumps: false, nuisanceSpeed: 0.4 },
  'the Bouncy Particle alone': { flow: 'bps', jumps: false, nuisanceSpeed: 0.4 },
  'the Boomerang alone': { flow: 'boomerang', jumps: false },
  'Zig-Zag and jumps': { flow: 'zigzag', jumps: true },
  'the Bouncy Particle and jumps': { flow: 'bps', jumps: true },
  'the Boomerang and jumps': { flow: 'boomerang', jumps: true },
  'the Metropolis step and jumps': { flow: 'metropolis', jumps: true },
  'the Hamiltonian step and jumps': { flow: 'hamiltonian', jumps: true, kickStep: 0.6 },
  'reversible jump': { flow: 'reversible-jump', jumps: false },
}

export const isStickyAlone = ({ flow, jumps }) => !jumps && flow !== 'reversible-jump'

/** Four chains of at least this many cycles each, on this thread. */
export function sample(target, tuning, cycles, seed = 1) {
  const runner = new ChainRunner(target, tuning)
  const counts = zeroCounts()
  const histories = [0, 1, 2, 3].map((index) => {
    const history = emptyHistory()
    for (let chain = runner.start(seed, index); chain.cycles < cycles;) {
      const slice = runner.advance(chain)
      extendHistory(history, slice.trace)
      addCounts(counts, slice.counts)
      chain = slice.chain
    }
    return history
  })
  const layout = new BatchLayout(target.model.effectCount, quantityCount(target))
  return { posterior: new Posterior(layout, histories, tuning.cyclesPerSwitch), counts, histories }
}

/** The suite makes about three thousand such comparisons, so a correct sampler exceeds this in about 2% of all seeds. */
const LARGEST_Z = 4.5

export function expectWithinError(estimate, exact, error, name = 'the estimate') {
  expect(Math.abs(estimate - exact), `${name}: ${estimate} ± ${error}, exact ${exact}`).toBeLessThanOrEqual(
    LARGEST_Z * error,
  )
}

/** Also demands a small error, because a run with a large one would agree with anything. */
export function expectPosterior(posterior, exact, largestInclusionError = 0.008) {
  exact.inclusion.forEach((inclusion, effect) => {
    const { mean, meanMcse } = posterior.inclusion(effect)
    expect(meanMcse, `error of inclusion ${effect}`).toBeLessThan(largestInclusionError)
    expectWithinError(mean, inclusion, Math.max(meanMcse, 1 / posterior.looks), `inclusion ${effect}`)
  })
  // A gap in the list is a quantity with no exact answer.
  exact.mean?.forEach((exactMean, at) => {
    const { mean, meanMcse, sd, sdMcse } = posterior.summary(at)
    expectWithinError(mean, exactMean, meanMcse, `mean ${at}`)
    expectWithinError(sd, exact.sd[at], sdMcse, `sd ${at}`)
  })
  const size = posterior.estimate(posterior.layout.sizeQuantity)
  const exactSize = exact.inclusion.reduce((total, inclusion) => total + inclusion)
  expectWithinError(size.mean, exactSize, Math.max(size.meanMcse, 1 / posterior.looks), 'model size')
}
