import { InputError } from '../input-error'
import { quoted } from '../words'

export const MOST_ITEMS = 100

/** The whole text is parsed in memory, at about twenty times its size. */
const LARGEST_FILE_BYTES = 100e6

export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= LARGEST_FILE_BYTES) return
  throw new InputError(
    `${quoted(name)} is larger than ${LARGEST_FILE_BYTES / 1e6} MB. Save a copy with only the columns that you need.`,
  )
}

export const FEWEST_PANEL_VARIABLES = 2
export const MOST_PANEL_VARIABLES = 20
export const FEWEST_WAVES = 3
export const MOST_WAVES = 30
