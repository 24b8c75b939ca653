import { closeSync, existsSync, openSync, rmSync, statSync } from 'node:fs';
import { errorCode, explainFileError } from '../formats/files.js';
import { openSqlite } from './connection.js';
import type { Workspace } from './workspace.js';

/**
 * Takes a lock that no other process, here or across a share, can hold at once, and returns its release;
 * undefined if it is taken. It is SQLite's lock on an empty file beside the workspace, which the
 * operating system frees when its holder dies, so that a killed run blocks nothing.
 */
export function tryLock(workspace: Workspace, purpose: 'run' | 'job'): (() => void) | undefined {
  const path = `${workspace.path}-${purpose}.lock`;
  const identity = (): bigint | undefined => statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;
  try {
    // Closing any descriptor of a file drops this process's locks on it, so one that exists is not opened.
    if (!existsSync(path)) closeSync(openSync(path, 'a'));
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }
  const before = identity();
  const db = openSqlite(path, { timeout: 0 });
  try {
    db.pragma('journal_mode = MEMORY');
    db.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    db.close();
    if (errorCode(error) === 'SQLITE_BUSY') return undefined;
    throw error;
  }
  if (before === undefined || identity() !== before) {
    // The last holder removed the file meanwhile, so this lock excludes nobody.
    db.close();
    return tryLock(workspace, purpose);
  }
  return () => {
    // Windows cannot remove an open file; elsewhere it must go while it is still held.
    if (process.platform === 'win32') db.close();
    try {
      rmSync(path);
    } catch {
      // Another process has opened it, and will remove it in turn.
    }
    db.close();
  };
}
