import { factorise, solveLower } from '../../math/dense'
import type { Random } from '../../math/random'
import { addScaled, dot, sum } from '../../math/vectors'
import type { EffectQuadratic } from '../../sampler/approximation/effect-quadratic'

const PARTICLES = 200
const MOST_DIFFERENCES = 50
/** Beyond this the answer is clear, and the quadratic is far from where it was fitted. */
export const LARGEST_FACTOR = 1000
const NEGLIGIBLE = 1e-4

/** One set of differences, with what adding each other one would do. */
interface Particle {
  members: number[]
  /** The columns of the Cholesky factor that belong to the members. */
  columns: Float64Array[]
  /** Of each difference, with the members and the mean weights integrated out. */
  precision: Float64Array
  slope: Float64Array
}

/**
 * The Bayes factor of some difference against none, under the quadratic approximation of the likelihood. Under "some", there
 * are k with probability ∝ 1 / (k (k + 1)), at any k places, each Normal(0, sd²). Independent indicators would not do here:
 * they expect so many differences that one clear one would count as evidence for none.
 *
 * The mean Bayes factor of the sets of each size comes from sequential Monte Carlo, which adds one difference at a time.
 * The first `weights` effects are always in. It stops at `LARGEST_FACTOR`.
 */
export function anyDifferenceFactor(quadratic: EffectQuadratic, weights: number, sd: number, random: Random): number {
  const { start, columnOf } = withoutMeanWeights(quadratic, weights, sd)
  const count = start.slope.length
  const factorsOf = ({ members, precision, slope }: Particle): Float64Array => {
    const factors = precision.map(
      (own, j) => Math.exp(Math.min(300, slope[j] ** 2 / (2 * own))) / (sd * Math.sqrt(own)),
    )
    for (const member of members) factors[member] = 0
    return factors
  }
  const extended = ({ members, columns, precision, slope }: Particle, j: number): Particle => {
    const column = columnOf(j).slice()
    for (const earlier of columns) addScaled(column, earlier, -earlier[j])
    const root = Math.sqrt(precision[j])
    for (let i = 0; i < count; i++) column[i] /= root
    return {
      members: [...members, j],
      columns: [...columns, column],
      precision: precision.map((own, i) => Math.max(sd ** -2, own - column[i] ** 2)),
      slope: slope.map((own, i) => own - (column[i] * slope[j]) / root),
    }
  }

  let particles = [start]
  let [ofSize, total] = [1, 0]
  for (let size = 1; size <= Math.min(count, MOST_DIFFERENCES); size++) {
    const factors = particles.map(factorsOf)
    const totals = factors.map(sum)
    const gain = sum(totals) / particles.length / (count - size + 1)
    ofSize *= gain
    total += (ofSize * (count + 1)) / (count * size * (size + 1))
    if (total >= LARGEST_FACTOR || (gain < 1 && ofSize < NEGLIGIBLE * total)) break
    particles = Array.from({ length: PARTICLES }, () => {
      const parent = random.weightedIndex(totals, totals.length, sum(totals))
      return extended(particles[parent], random.weightedIndex(factors[parent], count, totals[parent]))
    })
  }
  return Math.min(total, LARGEST_FACTOR)
}

/** The Schur complement of the mean weights, whose columns are worked out as they are needed. */
function withoutMeanWeights(
  quadratic: EffectQuadratic,
  weights: number,
  sd: number,
): { start: Particle; columnOf(difference: number): Float64Array } {
  const { linear, ridge, diagonal } = quadratic
  const slots = Int32Array.from(linear.keys())
  const rowOf = (effect: number): Float64Array => {
    const row = new Float64Array(linear.length)
    quadratic.gather(effect, slots, slots, row)
    return row
  }
  const factor = new Float64Array(weights * weights)
  for (let weight = 0; weight < weights; weight++) {
    factor.set(rowOf(weight).subarray(0, weights), weight * weights)
    factor[weight * weights + weight] += ridge[weight]
  }
  factorise(factor, weights)
  const whitened = (vector: Float64Array): Float64Array => {
    const head = vector.slice(0, weights)
    solveLower(factor, head)
    return head
  }
  const links = Array.from(slots.subarray(weights), (effect) => whitened(rowOf(effect)))
  const pull = whitened(linear)
  const columns: Float64Array[] = []
  return {
    start: {
      members: [],
      columns: [],
      precision: diagonal.slice(weights).map((own, j) => Math.max(0, own - dot(links[j], links[j])) + sd ** -2),
      slope: linear.slice(weights).map((own, j) => own - dot(links[j], pull)),
    },
    columnOf: (j) =>
      (columns[j] ??= rowOf(weights + j)
        .slice(weights)
        .map((entry, i) => entry - dot(links[i], links[j]))),
  }
}
