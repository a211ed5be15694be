import { expect, test } from 'vitest'
import { Random } from '../../../engine/math/random'
import { zeroCounts } from '../../../engine/sampler/counts'
import { ReflectionClock } from '../../../engine/sampler/events/reflection-clock'
import { expectWithinError } from '../../support/sampling'

const HORIZON = 1.5
const DRAWS = 40_000

function drawEvents(functions, cellWidth) {
  const clock = new ReflectionClock({
    rateCount: functions.length,
    ratesAt: (time, rates, slopes) =>
      functions.forEach((rate, i) => {
        rates[i] = rate(time)
        if (slopes) slopes[i] = (rate(time + 1e-6) - rate(time - 1e-6)) / 2e-6
      }),
  })
  const random = Random.seeded(1)
  const counts = zeroCounts()
  return { events: Array.from({ length: DRAWS }, () => clock.next(HORIZON, cellWidth, random, counts)), counts }
}

test('the first event of two rates has the exact law, in time and in which rate fires', () => {
  const functions = [(t) => 2 * Math.sin(4 * t), (t) => 3 * t * t - 1]
  const { events, counts } = drawEvents(functions, 0.4)
  expect(counts.boundViolations).toBe(0)
  const step = 1e-5
  const fired = [0, 0]
  let survival = 1
  for (let i = 1; i <= 150_000; i++) {
    const chances = functions.map((rate) => survival * Math.max(0, rate((i - 0.5) * step)) * step)
    chances.forEach((chance, index) => (fired[index] += chance))
    survival -= chances[0] + chances[1]
    if (i % 30_000 !== 0) continue
    fired.forEach((exact, index) => {
      const share = events.filter((event) => event?.index === index && event.time < i * step).length / DRAWS
      expectWithinError(share, exact, Math.sqrt((exact * (1 - exact)) / DRAWS), `rate ${index} by ${i * step}`)
    })
  }
})

test('a peak that the grid misses is counted as a violation', () => {
  const { counts } = drawEvents([(t) => 0.5 + 5 * Math.exp(-(((t - 0.25) / 0.03) ** 2))], 0.5)
  expect(counts.boundViolations).toBeGreaterThan(0.02 * counts.thinningProposals)
})
