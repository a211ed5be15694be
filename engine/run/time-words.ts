import type { SamplingProgress } from './coordinator'

/** As exact as a forecast deserves. */
export function roughDuration(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${Number((seconds / 3600).toPrecision(2))} h`
}

export function describeTimeLeft({ secondsLeft, outOfTime }: SamplingProgress): string {
  return outOfTime ? `time limit in ${roughDuration(secondsLeft)}` : `about ${roughDuration(secondsLeft)} left`
}
