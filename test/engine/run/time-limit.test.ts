// The clock is moved by hand, so nothing here depends on how fast the computer is.
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { memoryWorkspace, resultOf, survey } from '../../support/projects'

const SPEC = { sampler: { chains: 2, precision: 0.003, maxSeconds: 600 } }
const HOUR = 3600
let now
beforeEach(() => {
  now = 0
  vi.spyOn(performance, 'now').mockImplementation(() => 1000 * now)
})
afterEach(() => vi.restoreAllMocks())

async function opened(intercept = undefined) {
  const made = memoryWorkspace({ intercept })
  await made.host.openFiles([survey()])
  const whenSampling = (action) => {
    made.user.onEvent = (name, progress) => {
      if (name !== 'progress' || progress.phase !== 'sampling') return
      made.user.onEvent = () => undefined
      action()
    }
  }
  return { ...made, whenSampling }
}

test('neither a pause nor restarting the workers after it counts against the time limit', async () => {
  const { host, start, whenSampling } = await opened(({ task }) => void (task === 'restoreLedger' && (now += 3)))
  whenSampling(() => {
    now += 2
    void host.pauseRun()
  })
  expect(await start(SPEC)).toBe('paused')
  now += HOUR
  const run = await host.resumeRun({ stop: false })
  expect([now, run.seconds, resultOf(run).converged]).toEqual([HOUR + 5, 2, true])
})

test('a run goes on after the computer has slept for longer than the time limit', async () => {
  const { start, whenSampling } = await opened()
  whenSampling(() => (now += HOUR))
  const run = await start(SPEC)
  expect([run.seconds, resultOf(run).converged]).toEqual([5, true])
})
