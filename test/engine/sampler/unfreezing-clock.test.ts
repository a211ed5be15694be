import { describe, expect, test } from 'vitest'
import { betaBernoulli } from '../../../engine/priors/inclusion'
import { createSlab } from '../../../engine/priors/registry'
import { fitApproximation } from '../../../engine/sampler/approximation/fit'
import { Boomerang } from '../../../engine/sampler/dynamics/boomerang'
import { BouncyParticle } from '../../../engine/sampler/dynamics/bouncy-particle'
import { ZigZag } from '../../../engine/sampler/dynamics/zigzag'
import { UnfreezingClock } from '../../../engine/sampler/events/unfreezing-clock'
import { dimensionOf } from '../../../engine/sampler/target'
import { Walker } from '../../../engine/sampler/walker'
import { expectFirstEventLaw } from '../../support/event-law'
import { TRIANGLE, gaussianModel } from '../../support/gaussian'

// Paths are short beside the changes in these densities, so the tests of the posterior miss a rate that is held still.
describe.each([
  { type: 'exchangeable', sd: 0.3, correlation: 0.8 },
  { type: 'node-scale', scale: 0.5, globalScale: 1, nodeScale: 1 },
])('under the $type slab', (spec) => {
  test.each([ZigZag, BouncyParticle, Boomerang])(
    'the first unfreezing has the exact law along the path of %o',
    (Dynamics) => {
      const slab = createSlab(spec, TRIANGLE)
      const target = { model: gaussianModel({ shape: 'triangle' }), inclusion: betaBernoulli(2, 1, 3), slab }
      const walker = new Walker(target, fitApproximation(target, [new Float64Array(dimensionOf(target))]))
      walker.included[0] = 1
      walker.position[0] = 0.6
      const dynamics = new Dynamics(walker, 1)
      dynamics.refresh()
      dynamics.velocity.fill(-0.8, 6)
      dynamics.velocity[0] = -0.3
      const ahead = { position: walker.position.slice(), included: walker.included }
      const rateAt = (time) => {
        dynamics.positionAt(time, ahead.position)
        // The odds of a second effect under Beta(2, 1) are 3 / 2.
        return (
          1.5 *
          [1, 2].reduce((total, effect) => total + dynamics.meanSpeed(effect) * slab.densityAtZero(effect, ahead), 0)
        )
      }
      expect(rateAt(1.5)).toBeGreaterThan(2 * rateAt(0))
      const clock = new UnfreezingClock(walker, dynamics)
      expectFirstEventLaw((horizon) => clock.next(horizon), rateAt, 1.5)
    },
  )
})
