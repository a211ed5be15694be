import { InputError } from '../input-error'
import { counted, quoted } from '../words'

export const MOST_ITEMS = 100
export const MOST_CATEGORIES = 21
/** A scale from 0 to 10. */
export const MOST_DEFAULT_CATEGORIES = 11
export const FEWEST_PANEL_VARIABLES = 2
export const MOST_PANEL_VARIABLES = 20
export const FEWEST_WAVES = 3
export const MOST_WAVES = 30

export const LARGEST_FILE_BYTES = 600e6
export const MOST_ROWS = 5e6
export const MOST_COLUMNS = 20_000
export const MOST_CELLS = 400e6
export const LARGEST_UNPACKED_BYTES = 2e9
/** Of one row of text, or one piece of a workbook's XML. A quotation mark that is never closed ends here. */
export const LONGEST_ROW_CHARACTERS = 8e6

const SAVE_LESS = 'Save a copy with only the rows and columns that you need.'

export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= LARGEST_FILE_BYTES) return
  throw new InputError(`${quoted(name)} is larger than the limit of ${LARGEST_FILE_BYTES / 1e6} MB. ${SAVE_LESS}`)
}

export function checkUnpackedSize(name: string, bytes: number): void {
  if (bytes <= LARGEST_UNPACKED_BYTES) return
  throw new InputError(
    `${quoted(name)} unpacks to more than the limit of ${LARGEST_UNPACKED_BYTES / 1e9} GB. ${SAVE_LESS}`,
  )
}

export function checkTableSize(name: string, rows: number, columns: number): void {
  const tooMany = (limit: number, noun: string): never => {
    throw new InputError(`${quoted(name)} has more than the limit of ${counted(limit, noun)}. ${SAVE_LESS}`)
  }
  if (rows > MOST_ROWS) tooMany(MOST_ROWS, 'row')
  if (columns > MOST_COLUMNS) tooMany(MOST_COLUMNS, 'column')
  if (rows * columns > MOST_CELLS) tooMany(MOST_CELLS, 'cell')
}
