import { access, constants, mkdir, readFile, stat, writeFile } from 'node:fs/promises'
import { basename } from 'node:path'
import { checkFileSize } from '../engine/data/limits'
import type { SourceFile } from '../engine/data/table'
import { InputError } from '../engine/input-error'

const NO_PERMISSION = 'permission is denied. Change its permissions, or choose another place'
const NOT_A_FOLDER = 'a file stands where a folder is needed. Choose another path'
const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  ENOTDIR: NOT_A_FOLDER,
  EEXIST: NOT_A_FOLDER,
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EROFS: 'the disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Free some space, or choose another place',
  EDQUOT: 'your share of the disk is full. Free some space, or choose another place',
  EFBIG: 'the disk takes no file this large. Choose another place',
  EIO: 'the disk does not answer. Check that it is connected, or choose another place',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one',
  EBUSY: 'another program is using it. Close it there and try again',
}

/** Runs a file operation, and turns the failures that a user can mend into input errors. */
export async function withFileErrors<Value>(verb: string, path: string, action: () => Promise<Value>): Promise<Value> {
  try {
    return await action()
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? '']
    throw cause ? new InputError(`Cannot ${verb} ${path}: ${cause}.`) : error
  }
}

export function readSourceFile(path: string): Promise<SourceFile> {
  return withFileErrors('read', path, async () => {
    const name = basename(path)
    checkFileSize(name, (await stat(path)).size)
    return { name, bytes: await readFile(path) }
  })
}

export function saveFile(path: string, contents: string | Uint8Array): Promise<void> {
  return withFileErrors('write', path, () => writeFile(path, contents))
}

export function prepareFolder(folder: string): Promise<void> {
  return withFileErrors('write to', folder, async () => {
    await mkdir(folder, { recursive: true })
    await access(folder, constants.W_OK)
  })
}
