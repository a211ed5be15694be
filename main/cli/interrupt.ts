const INTERRUPTED = 130
/** npm passes a Ctrl-C on to a command that has had it from the terminal already. */
const SAME_PRESS_MS = 500

/** The first Ctrl-C during `work` aborts its signal. A second one ends the command at once. */
export async function stoppableByCtrlC<Value>(
  work: (stop: AbortSignal) => Promise<Value>,
  onStop: () => void,
): Promise<Value> {
  const stop = new AbortController()
  let pressedAt = 0
  const onInterrupt = (): void => {
    if (!stop.signal.aborted) {
      pressedAt = performance.now()
      stop.abort()
      onStop()
    } else if (performance.now() - pressedAt > SAME_PRESS_MS) {
      process.exit(INTERRUPTED)
    }
  }
  process.on('SIGINT', onInterrupt)
  return work(stop.signal).finally(() => process.off('SIGINT', onInterrupt))
}
