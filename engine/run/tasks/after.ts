/** What an earlier task left in the worker. */
export function after<Value>(task: string, value: Value | undefined): Value {
  if (value === undefined) throw new Error(`A worker got a task that must come after "${task}".`)
  return value
}
