import type { CallInput, CallName, CallOutput, Host } from '../engine/host/host'
import { fromFailure } from '../engine/input-error'

const { host } = globalThis as typeof globalThis & { host: Host }

/** The input must be plain data: a reactive object cannot cross. */
export async function callHost<Name extends CallName>(name: Name, input: CallInput<Name>): Promise<CallOutput<Name>> {
  const outcome = await host.call(name, input)
  if (!outcome.ok) throw fromFailure(outcome.failure)
  return outcome.output
}

export const onHostEvent = host.on
