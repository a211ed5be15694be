#!/usr/bin/env node
import { Command, CommanderError } from 'commander'
import { InputError, describeError } from '../../engine/input-error'
import { version } from '../../package.json'
import { fit } from './fit'
import { inspect } from './inspect'

const BAD_INPUT = 2
const OUR_FAULT = 1

const program = new Command('edgewise')
  .description('Bayesian variable selection for networks of ordinal survey items')
  .version(version)
  .showHelpAfterError('Run "edgewise --help" to see the commands and their options.')
  .exitOverride()

program
  .command('fit')
  .description('fit a network to the items in a CSV file')
  .argument('<data...>', 'the CSV file, with one row per person')
  .option('--spec <file>', 'a JSON file with the items, the prior and the sampler')
  .option('--json', 'print the result as JSON')
  .option('--out <folder>', 'write result.json, effects.csv and network.svg there')
  .action(fit)

program
  .command('inspect')
  .description('show how a file is read')
  .argument('<data>', 'the CSV file')
  .option('--json', 'print every column as JSON')
  .action(inspect)

// A reader that stops early, such as `head`, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT
    return
  }
  console.error(describeError(error))
  process.exitCode = error instanceof InputError ? BAD_INPUT : OUR_FAULT
})
