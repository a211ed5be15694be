import { test } from 'vitest'
import { dot } from '../../../engine/math/vectors'
import { bernoulli } from '../../../engine/priors/inclusion'
import { NormalSlab } from '../../../engine/priors/slab'
import { fitApproximation } from '../../../engine/sampler/approximation/fit'
import { Boomerang } from '../../../engine/sampler/dynamics/boomerang'
import { Walker } from '../../../engine/sampler/walker'
import { gaussianModel } from '../../support/gaussian'
import { expectWithinError } from '../../support/sampling'

// Frequent refreshes hide a wrong velocity from the tests of the posterior, so its law is checked here.
test("the effects' velocity keeps the law of the reference when one freezes, and when it leaves zero", () => {
  const model = gaussianModel()
  const target = { model, inclusion: bernoulli(0.5), slab: new NormalSlab(1) }
  const walker = new Walker(target, fitApproximation(target, [model.start()]))
  const boomerang = new Boomerang(walker)
  const ahead = new Float64Array(model.dimension)
  const image = new Float64Array(model.effectCount)
  /** v′(M + Λ)v, with the walker at zero. */
  const energy = () => {
    boomerang.positionAt(1e-6, ahead)
    const velocity = ahead.slice(0, model.effectCount).map((step) => step / 1e-6)
    walker.quadratic.multiply(velocity, image)
    return dot(velocity, image) + dot(velocity, velocity)
  }
  const draws = 60_000
  const means = [0, 0, 0]
  walker.included.fill(1)
  for (let draw = 0; draw < draws; draw++) {
    boomerang.refresh()
    means[0] += energy() / draws
    boomerang.freeze(draw % 6)
    means[1] += energy() / draws
    boomerang.unfreeze(draw % 6)
    means[2] += energy() / draws
  }
  // Each is chi-squared. A speed-weighted coordinate has two degrees of freedom.
  for (const [step, degrees] of [6, 5, 7].entries()) {
    expectWithinError(means[step], degrees, Math.sqrt((2 * degrees) / draws), `step ${step}`)
  }
})
