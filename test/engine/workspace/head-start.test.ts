import { expect, test } from 'vitest'
import { memoryWorkspace, resultOf, survey } from '../../support/projects'

const SPEC = { sampler: { chains: 2, precision: 0.03 } }

async function opened() {
  const warmUps = []
  const made = memoryWorkspace({
    intercept: ({ task, input }, listener) => void (task === 'warmUp' && warmUps.push({ spec: input.spec, listener })),
  })
  await made.host.openFiles([survey()])
  return { ...made, warmUps }
}
const unexpected = async (spec) => resultOf(await (await opened()).start(spec))

test.each([0, 1500])('a run that was expected %d ms before is warmed up once, to the same numbers', async (wait) => {
  const { host, start, warmUps } = await opened()
  await host.expectRun({ spec: SPEC })
  await host.expectRun({ spec: SPEC })
  await new Promise((resolve) => setTimeout(resolve, wait))
  expect(resultOf(await start(SPEC))).toEqual(await unexpected(SPEC))
  expect(warmUps).toHaveLength(1)
})

test('a run of another spec, or of other data, does not use that warm-up', async () => {
  const { host, start, warmUps } = await opened()
  const other = { ...SPEC, prior: { slab: { type: 'normal', sd: 0.2 } } }
  await host.expectRun({ spec: SPEC })
  await expect.poll(() => warmUps).toHaveLength(1)
  expect(resultOf(await start(other))).toEqual(await unexpected(other))
  await host.expectRun({ spec: SPEC })
  await expect.poll(() => warmUps).toHaveLength(3)
  const { name, bytes } = survey()
  await host.openFiles([{ name, bytes: bytes.subarray(0, bytes.lastIndexOf(10, bytes.length - 30) + 1) }])
  await start(SPEC)
  expect(warmUps).toHaveLength(4)
})

test('a worker that dies while it waits is replaced', async () => {
  const { host, start, warmUps } = await opened()
  await host.expectRun({ spec: SPEC })
  await expect.poll(() => warmUps).toHaveLength(1)
  warmUps[0].listener.onExit('killed')
  expect(resultOf(await start(SPEC))).toEqual(await unexpected(SPEC))
  expect(warmUps).toHaveLength(2)
})
