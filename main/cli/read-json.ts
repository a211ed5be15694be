import { decodeText } from '../../engine/data/decode'
import { InputError, toFailure } from '../../engine/input-error'
import { readSourceFile } from '../files'

/** A JSON file that a user wrote. `noun` says what it is, such as "spec". */
export async function readJson(path: string, noun: string): Promise<unknown> {
  const file = await readSourceFile(path)
  try {
    return JSON.parse(decodeText(file))
  } catch (error) {
    const cause = error instanceof SyntaxError ? toFailure(error).message : 'it is not text'
    throw new InputError(
      `The ${noun} ${path} is not valid JSON: ${cause}. Check its commas and quotation marks, and remove comments.`,
    )
  }
}
