import { execFile } from 'node:child_process'
import { mkdir } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { groupBy } from '../../../engine/group-by'
import { InputError } from '../../../engine/input-error'
import type { Cell } from '../../../engine/study/cells'
import { counted } from '../../../engine/words'
import { saveFile, withFileErrors } from '../../files'
import type { StudyFolder } from './folder'
import { COMMAND_PATH } from './processes'

export const LOGS = 'logs'
const SCRIPT = 'job.sh'
/** Well within the 1,000 tasks that Slurm allows an array by default. */
const USUAL_PARTS = 100

export interface SlurmOptions {
  parts?: number
  sbatch?: string[]
}

/** Deals the cells out to parts 1, 2, …, in order of part. Each round starts one further, so that slow conditions spread. */
export function partsOf(cells: Cell[], parts: number): Map<number, Cell[]> {
  const dealt = groupBy([...cells.keys()], (at) => 1 + ((at + Math.floor(at / parts)) % parts))
  return new Map([...dealt].map(([part, own]) => [part, own.map((at) => cells[at])]))
}

/** Submits a job array with a task for each part that still lacks a fit. */
export async function submit(
  folder: StudyFolder,
  { parts: wanted = USUAL_PARTS, sbatch = [] }: SlurmOptions,
): Promise<void> {
  const collect = `edgewise study collect ${shellWord(folder.path)}`
  const unfitted = new Set(await folder.unfitted())
  if (unfitted.size === 0) return console.log(`Every fit is done already. For the results, run: ${collect}`)
  const parts = Math.min(wanted, folder.cells.length)
  const tasks = [...partsOf(folder.cells, parts)].flatMap(([part, own]) =>
    own.some((cell) => unfitted.has(cell)) ? [part] : [],
  )
  const path = resolve(folder.path)
  await withFileErrors('write to', path, () => mkdir(join(path, LOGS), { recursive: true }))
  await saveFile(join(path, SCRIPT), jobScript(path, tasks, parts))
  await folder.noteParts(parts)
  // Slurm expands % in the whole path of a log, even a relative one's folder.
  const log = `--output=${join(path.replaceAll('%', '%%'), LOGS, 'part-%a.log')}`
  const job = await runSbatch([log, ...sbatch, SCRIPT], path)
  console.log(
    `Submitted job ${job}: ${counted(unfitted.size, 'fit')} in ${counted(tasks.length, 'part')}. When it has ended, run: ${collect}`,
  )
}

function jobScript(path: string, tasks: number[], parts: number): string {
  const command = [process.execPath, COMMAND_PATH, 'study', 'part', path].map(shellWord).join(' ')
  return [
    '#!/bin/sh',
    '#SBATCH --job-name=edgewise',
    `#SBATCH --array=${tasks.length === parts ? `1-${parts}` : tasks.join()}`,
    '#SBATCH --ntasks=1',
    '#SBATCH --cpus-per-task=1',
    '#SBATCH --open-mode=append',
    `exec ${command} "$SLURM_ARRAY_TASK_ID" ${parts}`,
    '',
  ].join('\n')
}

/** Returns the job's number. */
async function runSbatch(words: string[], folder: string): Promise<string> {
  try {
    const { stdout, stderr } = await promisify(execFile)('sbatch', ['--parsable', ...words], { cwd: folder })
    process.stderr.write(stderr)
    return stdout.trim().split(';')[0]
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string }
    throw new InputError(
      code === 'ENOENT'
        ? "There is no sbatch on this computer. Run the command on the cluster's login node, or leave out --slurm."
        : `Slurm refused the job: ${stderr?.trim() || message}\nGive what your cluster needs with --sbatch, such as --sbatch=--partition=NAME.`,
    )
  }
}

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`
}
