import { describe, expect, test } from 'vitest'
import { DEFAULT_SHAPE } from '../../../engine/analyses/panel/model/layout'
import { RiclpmModel } from '../../../engine/analyses/panel/model/model'
import { Random } from '../../../engine/math/random'
import { addScaled, dot } from '../../../engine/math/vectors'
import { bernoulli } from '../../../engine/priors/inclusion'
import { NormalSlab } from '../../../engine/priors/independent-slabs'
import { ChainRunner } from '../../../engine/run/chain'
import { tuningSchema } from '../../../engine/run/state-schemas'
import { Sampler } from '../../../engine/sampler/sampler'
import { fitSurrogate } from '../../../engine/sampler/surrogate/fit-surrogate'
import { SurrogateModel } from '../../../engine/sampler/surrogate/surrogate-model'
import { warmUp } from '../../../engine/sampler/warm-up/warm-up'
import { simulatedPanel } from '../../support/panels'
import { expectWithinError, sample } from '../../support/sampling'

const AUTO = { method: 'auto', jumps: true, seed: 1 }
const random = Random.seeded(3)
const spreadOf = (values) =>
  Math.sqrt(dot(values, values) / values.length - (values.reduce((a, b) => a + b) / values.length) ** 2)

/** Lags by wave, with a covariate and all kinds of gaps. */
function panelTarget({ persons = 300, dropout = 0.1, skip = 0.08, holes = 0.02 } = {}) {
  const columns = simulatedPanel({ variables: 3, waves: 7, persons, effect: 0.15, dropout, skip }).map((column) =>
    column.map((value) => (random.uniform() < holes ? NaN : value)),
  )
  const covariate = columns[0].map(() => random.normal())
  const shape = { ...DEFAULT_SHAPE, lagSets: 6, innovationSets: 6, covariates: 1 }
  return {
    model: new RiclpmModel([...columns, covariate], 3, shape),
    inclusion: bernoulli(0.5),
    slab: new NormalSlab(0.3),
  }
}

function gradientOf(model, position) {
  const gradient = new Float64Array(model.dimension)
  model.gradient({ position, included: new Uint8Array(model.effectCount).fill(1) }, gradient)
  return gradient
}

describe('a panel with many patterns of gaps', () => {
  const target = panelTarget()
  const { model } = target
  const tuning = warmUp(target, AUTO)
  const { surrogate: fit, ...plainApproximation } = tuning.approximation

  test('has a likeness with its gradient at the anchor, and with the slopes of its own values elsewhere', () => {
    const likeness = model.likenessAt(fit.anchor)
    const exact = gradientOf(model, fit.anchor)
    gradientOf(likeness, fit.anchor).forEach((slope, at) => expect(slope).toBeCloseTo(exact[at], 6))
    const position = fit.anchor.map((x) => x + 0.1 * random.normal())
    const at = (moved, step) =>
      likeness.termValue(
        0,
        position.map((x, i) => (i === moved ? x + step : x)),
      )
    gradientOf(likeness, position).forEach((slope, i) =>
      expect(slope).toBeCloseTo((at(i, 1e-5) - at(i, -1e-5)) / 2e-5, 3),
    )
  })

  test('has a surrogate that is closer to its potential than the likeness, and whose gradient follows its values', () => {
    const surrogate = new SurrogateModel(model, fit)
    const likeness = model.likenessAt(fit.anchor)
    const near = Array.from({ length: 200 }, () => fit.anchor.map((x) => x + 0.02 * random.normal()))
    const gap = (other) => spreadOf(near.map((position) => model.termValue(0, position) - other.termValue(0, position)))
    const centred = new SurrogateModel(model, fitSurrogate(model, [fit.anchor]))
    expect(gap(centred)).toBeLessThan(gap(likeness) / 5)
    // Half of the effects are out, which the quadratic's kernel skips.
    const included = Uint8Array.from({ length: model.effectCount }, (_, effect) => effect % 2)
    const position = near[0].map((x, at) => x * (included[at] ?? 1))
    const gradient = new Float64Array(model.dimension)
    surrogate.gradient({ position, included }, gradient)
    const at = (moved, step) =>
      surrogate.termValue(
        0,
        position.map((x, i) => (i === moved ? x + step : x)),
      )
    gradient.forEach((slope, i) =>
      expect(slope).toBeCloseTo((included[i] ?? 1) * ((at(i, 5e-4) - at(i, -5e-4)) / 1e-3), 1),
    )
  })

  test('has the same posterior with the surrogate as without, from far fewer gradients', () => {
    const [cheap, plain] = [tuning, { ...tuning, approximation: plainApproximation }].map((each, seed) =>
      sample(target, each, 1024, seed),
    )
    const compare = (name, read) => {
      const [a, b] = [read(cheap.posterior), read(plain.posterior)]
      expectWithinError(a.mean, b.mean, Math.hypot(a.meanMcse, b.meanMcse), name)
      return a.meanMcse
    }
    for (let at = 0; at < model.quantityCount; at++) compare(`quantity ${at}`, (posterior) => posterior.estimate(at))
    for (let at = 0; at < model.effectCount; at++) {
      expect(compare(`inclusion ${at}`, (posterior) => posterior.inclusion(at))).toBeLessThan(0.015)
    }
    expect(cheap.counts.gradients).toBeLessThan(plain.counts.gradients / 10)
  })

  // The bias of a series that always ran forwards is too small for a comparison of posteriors to show.
  test('runs a series of moves under the surrogate forwards and backwards equally often', () => {
    const { delayed } = new Sampler(target, tuning.approximation)
    const orders = Array.from({ length: 1000 }, () => {
      let order = ''
      delayed.run(...[...'ab'].map((name) => (backwards) => (order += backwards ? name.toUpperCase() : name)))
      return order
    })
    expect(new Set(orders)).toEqual(new Set(['ab', 'BA']))
    expectWithinError(orders.filter((order) => order === 'ab').length, 500, Math.sqrt(250))
  })

  test('gets the same slice, with the same counts, from a worker that ran the last one and from another', () => {
    const [first, second] = [0, 1].map(() => new ChainRunner(target, tuning))
    const { chain } = first.advance(first.start(1, 0))
    expect(first.advance(chain)).toEqual(second.advance(chain))
  })

  test('has a tuning that a project can hold, unless its parts do not fit together', () => {
    const isValid = (changes) => tuningSchema.safeParse({ ...tuning, ...changes }).success
    const withFit = (changes) => ({ approximation: { ...plainApproximation, surrogate: { ...fit, ...changes } } })
    const focus = { effects: Int32Array.of(0, model.effectCount), followers: new Int32Array(0) }
    expect(isValid({})).toBe(true)
    expect(isValid(withFit({ linear: fit.linear.slice(1) }))).toBe(false)
    expect(isValid({ moves: { ...tuning.moves, focus } })).toBe(false)
  })

  test('goes without a surrogate whose tests mostly fail', () => {
    // The likeness understates its curvature, so the correction makes the surrogate far too narrow.
    const likenessAt = (anchor) => {
      const likeness = model.likenessAt(anchor)
      const addTermCurvature = (term, at, out) => {
        const hessian = new Float64Array(out.length)
        likeness.addTermCurvature(term, at, hessian)
        addScaled(out, hessian, 0.6)
      }
      return Object.assign(Object.create(likeness), { addTermCurvature })
    }
    const misled = Object.assign(Object.create(model), { likenessAt })
    expect(warmUp({ ...target, model: misled }, AUTO).approximation.surrogate).toBeUndefined()
  })
})

test('a panel without gaps has no likeness, as its own likelihood is as cheap', () => {
  const { model } = panelTarget({ dropout: 0, skip: 0, holes: 0 })
  expect(model.likenessAt(model.start())).toBeUndefined()
})
