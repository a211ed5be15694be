// Loaded before the command. The figures cover all its threads, from the start of the process.
if (process.getBuiltinModule('node:worker_threads').isMainThread) {
  process.on('exit', () => process.stderr.write(`\n${JSON.stringify(process.resourceUsage())}\n`))
}
