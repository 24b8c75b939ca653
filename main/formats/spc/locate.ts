import { readdir, stat } from 'node:fs/promises';
import { dirname, isAbsolute, join, posix } from 'node:path';
import type { Argument } from './block.js';

async function isFile(path: string): Promise<boolean> {
  return stat(path).then(
    (found) => !found.isDirectory(),
    () => false,
  );
}

/** The path as Windows would find it, in any letter case, provided that only one file fits. */
async function inAnyCase(folder: string, [name, ...rest]: string[]): Promise<string | undefined> {
  const entries = ['.', '..', ...(await readdir(folder).catch(() => []))];
  const alike = entries.filter((entry) => entry.normalize().toLowerCase() === name.normalize().toLowerCase());
  const match = alike.length === 1 ? alike[0] : alike.find((entry) => entry === name);
  if (match === undefined) return undefined;
  const path = join(folder, match);
  if (rest.length > 0) return inAnyCase(path, rest);
  return (await isFile(path)) ? path : undefined;
}

/** Finds the file that a spec names: from the spec's folder, from the working folder, or beside the spec. */
export async function locateFile(argument: Argument, specPath: string, warnings: string[]): Promise<string> {
  const written = argument.single().text.trim().replaceAll('\\', '/');
  const folder = dirname(specPath);
  const named = isAbsolute(written) ? undefined : await inAnyCase(folder, written.split(/\/+/));
  if (named) return named;
  if (await isFile(written)) return written;
  const name = posix.basename(written);
  const beside = await inAnyCase(folder, [name]);
  if (!beside) argument.refuse(`cannot be found. Correct the path, or put "${name}" beside the spec.`);
  warnings.push(argument.describe(`cannot be found; ${beside} is used instead.`));
  return beside;
}
