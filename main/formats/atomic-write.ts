import { randomBytes } from 'node:crypto';
import { type BigIntStats, createWriteStream, existsSync, rmSync } from 'node:fs';
import { chmod, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, parse, resolve } from 'node:path';
import { addAbortSignal, type Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../engine/errors.js';
import { errorCode, explainFileError } from './files.js';

/** On Windows a virus scanner may hold a file for a moment; Excel holds it until it is closed. */
const LOCK_CODES = ['EBUSY', 'EPERM', 'EACCES'];
const RETRY_DELAYS = [50, 150, 400];
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const SQLITE_MAGIC = 'SQLite format 3\0';

/** Refuses a destination that is an input or a workspace, or cannot be written, before any work is spent on it. */
export async function checkDestination(path: string, inputs: string[]): Promise<void> {
  try {
    const existing = await statIfAny(path);
    if (existing && !existing.isFile())
      throw new InputError(`Cannot write ${path}: it is not a file. Choose another name.`);
    for (const input of inputs) {
      if (resolve(path) === resolve(input) || (existing && (await isSameFile(path, existing, input)))) {
        throw new InputError(`Will not write ${path}: it is the input ${input}. Choose another name.`);
      }
    }
    if (existing && (await startOf(path, SQLITE_MAGIC.length)) === SQLITE_MAGIC) {
      throw new InputError(
        `Will not write ${path}: it is a workspace or other database. Choose another name.`,
      );
    }
    const probe = temporaryBeside(existing ? await realpath(path) : path);
    await writeFile(probe, '', { flag: 'wx' });
    await rm(probe);
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }
}

/** Readers see the old file or the whole new one, never a part. `write` must end the stream. */
export async function writeAtomically(
  path: string,
  write: (stream: Writable) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  signal?.throwIfAborted();
  // Write through a link rather than replace it.
  const target = await realpath(path).catch(() => path);
  const temporary = temporaryBeside(target);
  const discard = (): void => rmSync(temporary, { force: true });
  const stream = createWriteStream(temporary, { flags: 'wx' });
  const closed = new Promise<void>((done) => stream.once('close', done));
  if (signal) addAbortSignal(signal, stream);
  const stopGuarding = onAbruptEnd(discard);
  try {
    await Promise.all([finished(stream), write(stream)]);
    await flush(temporary);
    signal?.throwIfAborted();
    const previous = await statIfAny(target);
    // Some network drives have no permissions to keep.
    if (previous) await chmod(temporary, Number(previous.mode)).catch(() => undefined);
    await replace(temporary, target);
  } catch (error) {
    signal?.throwIfAborted();
    throw explainFileError(error, 'write', path);
  } finally {
    stream.destroy();
    await closed;
    discard();
    stopGuarding();
  }
}

/** Cleans up if the process ends before the returned function is called. A signal still ends it. */
function onAbruptEnd(cleanUp: () => void): () => void {
  const onSignal = (signal: NodeJS.Signals): void => {
    stop();
    cleanUp();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  const stop = (): void => {
    process.off('exit', cleanUp);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  process.on('exit', cleanUp);
  // First in line, to see a listener that cancels the work and removes itself on being called.
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  return stop;
}

async function replace(temporary: string, target: string): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await rename(temporary, target);
    } catch (error) {
      if (!LOCK_CODES.includes(errorCode(error) ?? '')) throw error;
      if (attempt === RETRY_DELAYS.length) break;
      await sleep(RETRY_DELAYS[attempt]);
    }
  }
  const spare = unusedNameBeside(target);
  await rename(temporary, spare);
  throw new InputError(
    `Cannot replace ${target}: another program, such as Excel, has it open. The results are in ${spare}.`,
  );
}

async function flush(path: string): Promise<void> {
  const file = await open(path, 'r+');
  try {
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Opens the file as a writer would, and so fails if it is locked or read-only. */
async function startOf(path: string, length: number): Promise<string> {
  const file = await open(path, 'r+');
  try {
    return (await file.read(Buffer.alloc(length))).buffer.toString('latin1');
  } finally {
    await file.close();
  }
}

async function statIfAny(path: string): Promise<BigIntStats | undefined> {
  try {
    return await stat(path, { bigint: true });
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** File numbers see through hard links and letter case; real paths serve where a drive has none. */
async function isSameFile(path: string, { dev, ino }: BigIntStats, otherPath: string): Promise<boolean> {
  const other = await statIfAny(otherPath);
  if (!other) return false;
  if (ino !== 0n && other.ino === ino && other.dev === dev) return true;
  return other.isFile() && (await realpath(path)) === (await realpath(otherPath));
}

/** In the same folder, because only a rename within one drive is atomic. */
export function temporaryBeside(path: string): string {
  return join(dirname(path), `.solstice-${randomBytes(6).toString('hex')}.tmp`);
}

function unusedNameBeside(path: string): string {
  const { dir, name, ext } = parse(path);
  for (let copy = 2; ; copy++) {
    const candidate = join(dir, `${name} (${copy})${ext}`);
    if (!existsSync(candidate)) return candidate;
  }
}
