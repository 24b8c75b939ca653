import { existsSync } from 'node:fs';
import { chmod, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../../engine/errors.js';
import { checkDestination, temporaryBeside } from '../../formats/atomic-write.js';
import { errorCode, explainFileError } from '../../formats/files.js';
import type { Workspace } from '../../workspace/workspace.js';
import { sourceFiles } from './source.js';

const FIRST_STEP_PAGES = 2048;

/** Copies the workspace as it stood at one moment, and returns the copy's size in bytes. */
export async function backUp(
  workspace: Workspace,
  out: string,
  { overwrite, signal }: { overwrite?: boolean; signal?: AbortSignal },
): Promise<number> {
  await checkDestination(out, [workspace.path, ...sourceFiles(workspace)]);
  const target = await realpath(out).catch(async () =>
    join(await realpath(dirname(resolve(out))), basename(out)),
  );
  await refuseUnsafe(workspace, out, target, overwrite);
  const temporary = temporaryBeside(target);
  try {
    const file = await open(temporary, 'wx', 0o600);
    try {
      await copyPages(workspace, temporary, signal);
      await file.sync();
    } finally {
      await file.close();
    }
    // Some network drives have no permissions to keep.
    await chmod(temporary, (await stat(workspace.path)).mode).catch(() => undefined);
    await rename(temporary, target);
    return (await stat(target)).size;
  } catch (error) {
    if (!/^SQLITE_(FULL|IOERR_WRITE)/.test(errorCode(error) ?? ''))
      throw explainFileError(error, 'write', out);
    throw new InputError(
      `Cannot write ${out}: the disk is full or failing. Free some space, or choose another.`,
    );
  } finally {
    await Promise.all([temporary, `${temporary}-journal`].map((path) => rm(path, { force: true })));
  }
}

async function refuseUnsafe(
  workspace: Workspace,
  out: string,
  target: string,
  overwrite?: boolean,
): Promise<void> {
  if (target.replace(/-(journal|wal|shm|\w+\.lock)$/, '') === (await realpath(workspace.path))) {
    throw new InputError(`Will not write ${out}: the workspace needs that name itself. Choose another.`);
  }
  if (existsSync(target) && !overwrite) {
    throw new InputError(`${out} exists. Choose another name, or replace it with --overwrite.`);
  }
  // SQLite would play the old file's journal back into the new one.
  if (existsSync(`${target}-journal`)) {
    throw new InputError(
      `Will not write ${out}: a journal lies beside it, so it may be in use. Choose another name.`,
    );
  }
}

/**
 * Writers get their turn between steps, but each of their commits starts the copy again. So the steps
 * grow with each new start, until one takes the whole file.
 */
async function copyPages(workspace: Workspace, path: string, signal?: AbortSignal): Promise<void> {
  let step = FIRST_STEP_PAGES;
  let copied = -1;
  await workspace.db.backup(path, {
    progress({ totalPages, remainingPages }) {
      signal?.throwIfAborted();
      if (totalPages - remainingPages <= copied) step *= 4;
      copied = totalPages - remainingPages;
      return Math.min(step, 2 * totalPages);
    },
  });
}
