import type { Imputation, Model, Nonzero, State, Term } from './model'

/**
 * The mean of two copies of a model, each with imputed values of its own.
 *
 * A pseudolikelihood counts each pair of answers twice, and so also the chance in an imputed one. With a single
 * imputation that chance reads as evidence, and the more so the faster a sampler follows it. The mean of two halves its
 * variance, which to first order is what a true likelihood would give, and then all samplers agree.
 */
export class TwoImputations implements Model {
  readonly effectCount = this.first.effectCount
  readonly dimension = this.first.dimension
  readonly quantityCount = this.first.quantityCount
  readonly terms: readonly Term[] = this.first.terms
  readonly valueWork = 2 * this.first.valueWork
  readonly unlimitedEffects: readonly number[] = this.first.unlimitedEffects
  readonly imputation: Imputation = joined([this.first, this.second].flatMap(({ imputation }) => imputation ?? []))
  private readonly secondGradient = new Float64Array(this.first.dimension)

  constructor(
    private readonly first: Model,
    private readonly second: Model,
  ) {}

  start(): Float64Array {
    return this.first.start()
  }

  termValue(term: number, position: Float64Array, nonzero?: Nonzero): number {
    return (this.first.termValue(term, position, nonzero) + this.second.termValue(term, position, nonzero)) / 2
  }

  gradient(state: State, out: Float64Array, direction?: Float64Array): number {
    const { secondGradient } = this
    const curvature =
      this.first.gradient(state, out, direction) + this.second.gradient(state, secondGradient, direction)
    for (let at = 0; at < secondGradient.length; at++) out[at] = (out[at] + secondGradient[at]) / 2
    return curvature / 2
  }

  /** It serves Q alone, for which either copy will do. */
  addTermCurvature(term: number, position: Float64Array, out: Float64Array): void {
    this.first.addTermCurvature(term, position, out)
  }

  writeQuantities(position: Float64Array, out: Float64Array): void {
    this.first.writeQuantities(position, out)
  }
}

function joined([first, second]: Imputation[]): Imputation {
  const { length } = first.values
  return {
    get values() {
      const values = new Uint8Array(2 * length)
      values.set(first.values)
      values.set(second.values, length)
      return values
    },
    work: first.work + second.work,
    set(values) {
      first.set(values.subarray(0, length))
      second.set(values.subarray(length))
    },
    redraw(position, random) {
      first.redraw(position, random)
      second.redraw(position, random)
    },
  }
}
