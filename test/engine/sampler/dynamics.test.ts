import { describe, expect, test } from 'vitest'
import { dot } from '../../../engine/math/vectors'
import { bernoulli } from '../../../engine/priors/inclusion'
import { NormalSlab } from '../../../engine/priors/independent-slabs'
import { NodeScaleSlab } from '../../../engine/priors/node-scale-slab'
import { fitApproximation } from '../../../engine/sampler/approximation/fit'
import { Boomerang } from '../../../engine/sampler/dynamics/boomerang'
import { BouncyParticle } from '../../../engine/sampler/dynamics/bouncy-particle'
import { ZigZag } from '../../../engine/sampler/dynamics/zigzag'
import { StickyFlow } from '../../../engine/sampler/events/sticky-flow'
import { dimensionOf } from '../../../engine/sampler/target'
import { Walker } from '../../../engine/sampler/walker'
import { TRIANGLE, gaussianModel } from '../../support/gaussian'
import { expectWithinError } from '../../support/sampling'

function walkerOf(shape, slab) {
  const target = { model: gaussianModel({ shape }), inclusion: bernoulli(0.5), slab }
  const wrong = gaussianModel({ shape, stretch: 0.85, shift: 0.25 })
  return new Walker(target, fitApproximation({ ...target, model: wrong }, [new Float64Array(dimensionOf(target))]))
}

// Frequent refreshes hide a wrong velocity from the tests of the posterior, so its law is checked here.
test.each([Boomerang, BouncyParticle])(
  'the velocity of %o keeps its law when an effect freezes, and when it leaves zero',
  (Dynamics) => {
    const walker = walkerOf('six', new NormalSlab(1))
    const dynamics = new Dynamics(walker, 1)
    const image = new Float64Array(6)
    /** v′(M + Λ)v */
    const energy = () => {
      walker.quadratic.multiply(dynamics.velocity, image)
      return dot(image, dynamics.velocity) + dot(dynamics.velocity, dynamics.velocity, 6)
    }
    const draws = 60_000
    const means = [0, 0, 0]
    walker.included.fill(1)
    for (let draw = 0; draw < draws; draw++) {
      dynamics.refresh()
      means[0] += energy() / draws
      dynamics.freeze(draw % 6)
      means[1] += energy() / draws
      dynamics.unfreeze(draw % 6)
      means[2] += energy() / draws
    }
    // Each is chi-squared. A speed-weighted coordinate has two degrees of freedom.
    for (const [step, degrees] of [6, 5, 7].entries()) {
      expectWithinError(means[step], degrees, Math.sqrt((2 * degrees) / draws), `step ${step}`)
    }
  },
)

describe.each([ZigZag, BouncyParticle, Boomerang])('%o', (Dynamics) => {
  function moving() {
    const walker = walkerOf('triangle', new NodeScaleSlab(1, 1, 1, TRIANGLE))
    walker.included.set([1, 0, 1])
    walker.position.set([0.4, 0, -0.2, 0.5, -1, 0.3, -0.5, 0.2, 0.1, -0.3])
    const dynamics = new Dynamics(walker, 0.5)
    dynamics.refresh()
    return { walker, dynamics }
  }

  test('gives the integrals of a weight and its square along the path', () => {
    const { walker, dynamics } = moving()
    const point = walker.position.slice()
    const sums = [0, 0]
    for (let step = 0.5; step < 9000; step++) {
      dynamics.positionAt(step * 1e-4, point)
      sums[0] += 1e-4 * point[2]
      sums[1] += 1e-4 * point[2] ** 2
    }
    const recorded = new Map()
    dynamics.advance(0.9, { addEffect: (effect, ...integrals) => recorded.set(effect, integrals) })
    expect([...recorded.keys()]).toEqual([0, 2])
    expect(recorded.get(2)).toEqual([0.9, expect.closeTo(sums[0], 7), expect.closeTo(sums[1], 7)])
  })

  test('gives the derivatives of its rates', () => {
    const { dynamics } = moving()
    const [before, after, slopes] = [0, 1, 2].map(() => new Float64Array(dynamics.rateCount))
    dynamics.ratesAt(0.4, before, slopes)
    dynamics.ratesAt(0.4 - 1e-4, before)
    dynamics.ratesAt(0.4 + 1e-4, after)
    slopes.forEach((slope, i) => expect(slope).toBeCloseTo((after[i] - before[i]) / 2e-4, 3))
  })

  test('has no more events as τ goes to zero', () => {
    const eventsAt = (globalScale) => {
      const walker = walkerOf('triangle', new NodeScaleSlab(1, globalScale, 1, TRIANGLE))
      walker.position[6] = Math.log(globalScale)
      const flow = new StickyFlow(walker, new Dynamics(walker, 1))
      for (let cycle = 0; cycle < 200; cycle++) flow.run(1.5, 0.5)
      return walker.counts.reflections + walker.counts.unfreezes
    }
    expect(eventsAt(0.001)).toBeLessThan(3 * eventsAt(1))
  })
})
