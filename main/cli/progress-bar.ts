import type { Progress } from '../../engine/run/coordinator'
import { describeTimeLeft } from '../../engine/run/time-words'

const BAR_WIDTH = 20
const CLEAR_LINE = '\r\x1b[K'

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>

/** One line that is redrawn on a terminal. Into a file or a pipe it writes nothing. */
export function progressBar(stream: Terminal): { update(progress: Progress): void; clear(): void } {
  const show = (line: string): void => {
    if (stream.isTTY) stream.write(CLEAR_LINE + line.slice(0, (stream.columns || 80) - 1))
  }
  return { update: (progress) => show(describe(progress)), clear: () => show('') }
}

function describe(progress: Progress): string {
  if (progress.phase === 'warm-up') return 'Warming up…'
  const { fraction, largestInclusionMcse, largestRhat } = progress.convergence
  const bar = '█'.repeat(Math.floor(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')
  const percent = `${Math.floor(100 * fraction)}%`.padStart(4)
  const left = describeTimeLeft(progress)
  return `${bar} ${percent}  error ${largestInclusionMcse.toFixed(4)}  R-hat ${largestRhat.toFixed(3)}  ${left}`
}
