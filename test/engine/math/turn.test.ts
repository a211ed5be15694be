import { expect, test } from 'vitest'
import { cosineOf, sineOf } from '../../../engine/math/turn'

test('the sine and the cosine are exact to rounding, up to a quarter turn', () => {
  for (let angle = 0; angle < 1.6; angle += 0.01) {
    expect(Math.abs(sineOf(angle) - Math.sin(angle))).toBeLessThan(5e-16)
    expect(Math.abs(cosineOf(angle) - Math.cos(angle))).toBeLessThan(5e-16)
  }
})
