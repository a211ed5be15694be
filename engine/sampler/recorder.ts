/** Receives the trajectory, as integrals over stretches of process time. */
export interface Recorder {
  /** Once for each stretch. The model stays the same during it. */
  addStretch(duration: number, modelSize: number): void
  /** Time that an effect spends included, with the integrals of σ and of σ² over it. It may span several stretches. */
  addEffect(effect: number, duration: number, integral: number, squareIntegral: number): void
}

/** Records an included effect that does not move. */
export function recordStill(recorder: Recorder, effect: number, weight: number, duration: number): void {
  recorder.addEffect(effect, duration, weight * duration, weight * weight * duration)
}
