import { readFile } from 'node:fs/promises';
import { InputError } from '../../engine/errors.js';

const DENIED = 'permission is denied, or another program holds it. Close it there, or check its permissions';
const NOT_FOUND = 'there is no such file or folder. Check the path';

const CAUSES: Record<string, string> = {
  ENOENT: NOT_FOUND,
  ENOTDIR: NOT_FOUND,
  EISDIR: 'it is a folder. Name a file',
  EACCES: DENIED,
  EPERM: DENIED,
  EBUSY: 'another program, such as Excel, has it open. Close it there',
  EROFS: 'the disk is read-only. Choose another folder',
  ENOSPC: 'the disk is full. Free some space, or choose another disk',
  EDQUOT: 'the disk quota is used up. Free some space, or choose another disk',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one',
  ELOOP: 'its links form a loop. Name the file itself',
  ERR_FS_FILE_TOO_LARGE: 'it is too large. Split it',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Words a refusal of the operating system for the user. Any other error is returned as it is. */
export function explainFileError(error: unknown, action: 'read' | 'write', path: string): unknown {
  const refused = error instanceof Error && 'syscall' in error;
  const cause = CAUSES[errorCode(error) ?? ''] ?? (refused ? error.message : undefined);
  return cause ? new InputError(`Cannot ${action} ${path}: ${cause}.`) : error;
}

export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    return await readFile(path);
  } catch (error) {
    throw explainFileError(error, 'read', path);
  }
}
