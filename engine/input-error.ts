/** A fault in what the user gave us. Its message names the cause and the remedy, and is shown as it is. */
export class InputError extends Error {
  override readonly name = 'InputError'
}

/** A thrown error as plain data, to cross from one thread or process to another. */
export interface Failure {
  isInputError: boolean
  message: string
}

export type Outcome<Value> = { ok: true; output: Value } | { ok: false; failure: Failure }

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { isInputError: true, message: error.message }
  return { isInputError: false, message: error instanceof Error ? error.message : String(error) }
}

export function fromFailure({ isInputError, message }: Failure): Error {
  return isInputError ? new InputError(message) : new Error(message)
}

/** What to tell the user. */
export function describeError(error: unknown): string {
  const { isInputError, message } = toFailure(error)
  return isInputError ? message : `Edgewise failed, through no fault of your input: ${message}`
}
