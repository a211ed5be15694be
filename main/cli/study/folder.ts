import { mkdir, readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod'
import { InputError } from '../../../engine/input-error'
import { cellsOf, type Cell } from '../../../engine/study/cells'
import { parseDesign, type Design } from '../../../engine/study/design'
import type { Finished } from '../../../engine/study/rows'
import { listed, quoted } from '../../../engine/words'
import { version } from '../../../package.json'
import { writeAtomically } from '../../atomic-file'
import { saveFile, withFileErrors } from '../../files'

const RECORD = 'study.json'
const FITS = 'fits'
/** These decide the numbers of a fit. The rest of a design may change between runs. */
const FIXED_KEYS = ['model', 'likelihood', 'seed', 'data', 'priors', 'everySampler', 'samplers', 'exceptions'] as const

const recordSchema = z.object({ version: z.string(), design: z.unknown(), parts: z.int().min(1).optional() })
type StudyRecord = Omit<z.output<typeof recordSchema>, 'design'> & { design: Design }

/** A study on disk: its design, and a file for each fit that has ended, so that no two machines write to one file. */
export class StudyFolder {
  readonly cells: Cell[] = cellsOf(this.record.design)

  private constructor(
    readonly path: string,
    private readonly record: StudyRecord,
  ) {}

  /** Begins a study in the folder, or takes up the one that is there. */
  static async prepare(path: string, design: Design): Promise<StudyFolder> {
    const folder = new StudyFolder(path, { version, design })
    const earlier = await readRecord(path)
    if (earlier && (await folder.fitNames()).size > 0) checkSameStudy(path, earlier, design)
    await withFileErrors('write to', path, () => mkdir(join(path, FITS), { recursive: true }))
    await folder.saveRecord()
    return folder
  }

  static async open(path: string): Promise<StudyFolder> {
    const record = await readRecord(path)
    if (!record) throw new InputError(`${path} holds no study: it has no ${RECORD}. Name the study's --out folder.`)
    checkSameStudy(path, record, record.design)
    return new StudyFolder(path, record)
  }

  get design(): Design {
    return this.record.design
  }

  /** The tasks of the job array, if the study was last sent to Slurm. */
  get parts(): number | undefined {
    return this.record.parts
  }

  noteParts(parts: number): Promise<void> {
    this.record.parts = parts
    return this.saveRecord()
  }

  save({ cell, outcome }: Finished): Promise<void> {
    const { replication, levels } = cell
    return saveFile(join(this.path, FITS, nameOf(cell)), `${JSON.stringify({ replication, levels, outcome })}\n`)
  }

  /** Those of the cells that have ended. A file that was cut off in the writing counts as missing. */
  async read(cells = this.cells): Promise<Finished[]> {
    const names = await this.fitNames()
    const finished: Finished[] = []
    for (const cell of cells.filter((each) => names.has(nameOf(each)))) {
      const path = join(this.path, FITS, nameOf(cell))
      const saved = jsonOf(await withFileErrors('read', path, () => readFile(path, 'utf8'))) as
        Partial<Finished> | undefined
      if (saved?.outcome) finished.push({ cell, outcome: saved.outcome })
    }
    return finished
  }

  /** Those of the cells that have no result. A fit that failed is among them: its cause may have passed. */
  async unfitted(cells = this.cells): Promise<Cell[]> {
    const fitted = new Set(
      (await this.read(cells)).flatMap(({ cell, outcome }) => ('failure' in outcome ? [] : [cell])),
    )
    return cells.filter((cell) => !fitted.has(cell))
  }

  private async fitNames(): Promise<Set<string>> {
    return new Set(await readdir(join(this.path, FITS)).catch(() => []))
  }

  /** A job may be reading it. */
  private saveRecord(): Promise<void> {
    const path = join(this.path, RECORD)
    return withFileErrors('write', path, () => writeAtomically(path, `${JSON.stringify(this.record, null, 2)}\n`))
  }
}

function nameOf({ spec }: Cell): string {
  return `${spec.sampler.seed}.json`
}

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

async function readRecord(folder: string): Promise<StudyRecord | undefined> {
  const path = join(folder, RECORD)
  const text = await withFileErrors('read', path, () =>
    readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw error
    }),
  )
  if (text === undefined) return undefined
  const { data } = recordSchema.safeParse(jsonOf(text))
  if (!data) throw new InputError(`${path} is not a record that Edgewise wrote, or is damaged. Choose another folder.`)
  return { ...data, design: parseDesign(data.design) }
}

function checkSameStudy(path: string, earlier: StudyRecord, design: Design): void {
  if (earlier.version !== version) {
    throw new InputError(
      `The study in ${path} was begun by Edgewise ${earlier.version}, whose numbers may differ from those of ` +
        `${version}. Go on with that version, or begin anew in another folder.`,
    )
  }
  const changed = FIXED_KEYS.filter((key) => JSON.stringify(earlier.design[key]) !== JSON.stringify(design[key]))
  if (changed.length > 0) {
    throw new InputError(
      `${path} holds fits of another design, which differs in ${listed(changed.map(quoted))}. ` +
        'Choose another folder, or undo the change.',
    )
  }
}
