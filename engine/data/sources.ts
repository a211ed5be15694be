import { InputError } from '../input-error'
import { counted, listedNames, quoted } from '../words'
import { findJoinColumn, joinTables } from './join'
import { readTable, sheetsOf } from './read-table'
import type { Preparation } from './schema'
import type { OnProgress, SourceFile, Table } from './table'

/** The user's files, and the one table that they make. Each is read again only if another sheet is asked for. */
export class Sources {
  readonly fileName: string
  private readonly read: ({ sheet?: string; table: Table } | undefined)[] = []
  private joined?: { tables: Table[]; key: string; table: Table }

  constructor(readonly files: SourceFile[]) {
    if (files.length === 0) throw new InputError('No data are open. Open a file first.')
    this.fileName =
      files.length === 1 ? files[0].name : `${files[0].name} and ${counted(files.length - 1, 'other file')}`
    const copy = files.find((file, at) => files.slice(0, at).some(({ bytes }) => sameBytes(bytes, file.bytes)))
    if (copy) throw new InputError(`${quoted(copy.name)} is the same as another of the files. Use each file once.`)
  }

  tables({ sheet: wanted }: Pick<Preparation, 'sheet'>, onProgress: OnProgress = () => {}): Table[] {
    const { files } = this
    const sheets = new Map(
      typeof wanted === 'string' ? files.map(({ name }) => [name, wanted]) : Object.entries(wanted ?? {}),
    )
    const stray = [...sheets.keys()].find((name) => files.every((file) => file.name !== name))
    if (stray !== undefined)
      throw new InputError(`"sheet" names the file ${quoted(stray)}. Use ${listedNames(files, 8, 'or')}.`)
    return files.map((file, at) => {
      const sheet = sheets.get(file.name)
      let read = this.read[at]
      if (!read || read.sheet !== sheet) {
        const table = readTable(file, { sheet, onProgress: (fraction) => onProgress((at + fraction) / files.length) })
        read = this.read[at] = { sheet, table }
      }
      return read.table
    })
  }

  table(options: Pick<Preparation, 'sheet' | 'join'>): Table {
    const tables = this.tables(options)
    if (tables.length === 1 && options.join === undefined) return tables[0]
    const key = options.join ?? findJoinColumn(tables)
    if (this.joined?.key !== key || this.joined.tables.some((table, at) => table !== tables[at]))
      this.joined = { tables, key, table: joinTables(tables, key, this.fileName) }
    return this.joined.table
  }

  sheets(): string[][] {
    return this.files.map(sheetsOf)
  }
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length > 0 && a.length === b.length && a.every((byte, at) => byte === b[at])
}
