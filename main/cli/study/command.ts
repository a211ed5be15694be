import { InvalidArgumentError, type Command } from 'commander'

function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('Use a whole number of at least 1.')
  return Number(text)
}

export function addStudyCommand(program: Command): void {
  const study = program
    .command('study')
    .description('run a simulation study, or go on with one that was stopped')
    .usage('<design> --out <folder> [options]')
    .argument('<design>', 'a JSON file with the conditions, the priors and the samplers')
    .option('--out <folder>', 'where the fits, results.csv, the summary and the figures go')
    .option('--replications <number>', "in place of the design's", wholeNumber)
    .option('--cores <number>', 'how many fits run at once (default: one for each core)', wholeNumber)
    .option('--slurm', 'submit the study as a Slurm job array')
    .option('--parts <number>', 'with --slurm: the tasks of the array (default: up to 100)', wholeNumber)
    .option(
      '--sbatch <option>',
      'with --slurm: an option for sbatch, such as --sbatch=--time=2:00:00. Repeat it for more.',
      (option: string, earlier: string[] = []) => [...earlier, option],
    )
    .action(async (path, options) => (await import('./run')).study(path, options))

  study
    .command('collect')
    .description("merge a study's parts into its results, and name any that are missing")
    .argument('<folder>', "the study's --out folder")
    .action(async (path) => (await import('./collect')).collect(path))

  // What a task of the job array runs, and the process in which a fit runs.
  study
    .command('part', { hidden: true })
    .argument('<folder>')
    .argument('<part>', '', wholeNumber)
    .argument('<parts>', '', wholeNumber)
    .action(async (path, part, parts) => (await import('./run')).runPart(path, part, parts))
  study.command('worker', { hidden: true }).action(async () => (await import('./worker')).serveFits())
}
