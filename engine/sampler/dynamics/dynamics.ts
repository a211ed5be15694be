import type { Recorder } from '../recorder'

/** An event on the current path: when, counted from now, and for which effect or rate. */
export interface PathEvent {
  time: number
  index: number
}

/** The signed rates of reflection along the current path. Each rate's positive part drives a Poisson process. */
export interface RateSource {
  /** One for a dynamics that reflects the whole velocity; one per coordinate for one that flips them singly. */
  readonly rateCount: number
  /** Writes the rates at a time ahead, and their derivatives in time if asked. */
  ratesAt(time: number, rates: Float64Array, slopes?: Float64Array): void
}

/** How a walker moves between events, and what each event does to its velocity. Event times are not its concern. */
export interface Dynamics extends RateSource {
  /** The path from x is x + travel(t) velocity + bend(t) (centre − x). A straight one has no bend. */
  readonly straight: boolean
  readonly velocity: Float64Array
  readonly centre: Float64Array
  travel(time: number): number
  bend(time: number): number
  /** Draws a fresh velocity for the walker's state, which other moves may have changed. Held effects get none. */
  refresh(): void
  positionAt(time: number, out: Float64Array): void
  /** Moves the walker along the path, and reports the moving effects' integrals in closed form. */
  advance(time: number, recorder?: Recorder): void
  /** The first included effect to reach zero before the horizon. */
  nextZero(horizon: number): PathEvent | undefined
  /** Reflects on the gradient that fired the event. Unless given, that is the one of the last `ratesAt`. */
  reflect(rate: number, gradient?: Float64Array): void
  freeze(effect: number): void
  /** C_v: the mean absolute velocity that an excluded effect would have in the model, preconditioning included. */
  meanSpeed(effect: number): number
  /** A cheap upper bound on `meanSpeed`. */
  meanSpeedBound(effect: number): number
  /** Includes the effect, with a velocity drawn in proportion to its speed. */
  unfreeze(effect: number): void
}
