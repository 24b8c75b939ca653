// A watched folder is polled, since a network share sends no events.
import { createHash } from 'node:crypto';
import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { explainFileError, readBytes } from '../../formats/files.js';
import { jobsEverDefined, type KnownFile, knownFiles } from '../../workspace/job-log.js';
import type { Workspace } from '../../workspace/workspace.js';
import { sourceFiles } from '../sources/source.js';
import { type JobOutline, outputsOf } from './job.js';
import { namesFrom } from './placeholders.js';

export type ListedFile = Pick<KnownFile, 'path' | 'size' | 'modified'>;

/** Hidden files and Excel's lock files are not data, whatever they end in. */
const DATA_FILE = /^(?!\.|~\$).*\.(csv|tsv)$/i;

/** The folder's sources and other data files, without the workspace and what any job writes. */
export async function listFolder(
  workspace: Workspace,
  folder: string,
  alsoWritten: string[] = [],
): Promise<ListedFile[]> {
  const place = workspace.locate(folder);
  try {
    const names = await readdir(place);
    const sources = await within(place, sourceFiles(workspace));
    const outputs = jobsEverDefined<JobOutline>(workspace).flatMap(outputsOf).concat(alsoWritten);
    const own = await within(place, [workspace.path, ...outputs.map((path) => workspace.locate(path))]);
    const patterns = own.map((path) => namesFrom(basename(path)));
    const isData = (name: string): boolean => DATA_FILE.test(name) && !patterns.some((one) => one.test(name));
    // A source keeps the path by which the workspace knows it, which may lead through a link.
    const sourceNamed = new Map(sources.map((path) => [basename(path), path]));
    const paths = names
      .sort()
      .flatMap((name) => sourceNamed.get(name) ?? (isData(name) ? join(place, name) : []));
    return (await Promise.all(paths.map((path) => listed(workspace, path)))).flat();
  } catch (error) {
    throw explainFileError(error, 'read', `the watched folder ${place}`);
  }
}

async function listed(workspace: Workspace, path: string): Promise<ListedFile[]> {
  const stats = await stat(path).catch(() => undefined);
  return stats?.isFile()
    ? [{ path: workspace.storedPath(path), size: stats.size, modified: stats.mtimeMs }]
    : [];
}

async function within(folder: string, paths: string[]): Promise<string[]> {
  const real = await realpath(folder);
  // There may be a file for every series, and this is asked at every poll.
  const parents = [...new Set(paths.map((path) => dirname(path)))];
  const resolved = await Promise.all(parents.map((parent) => realpath(parent).catch(() => undefined)));
  const same = new Set(parents.filter((_, k) => resolved[k] === real));
  return paths.filter((path) => same.has(dirname(path)));
}

export function looksSame(file: ListedFile, known: ListedFile | undefined): boolean {
  return file.size === known?.size && file.modified === known.modified;
}

/** Whether a file seems new or changed, or one that held the job up has been taken away. Reads no file. */
export function hasStirred(workspace: Workspace, job: string, listing: ListedFile[]): boolean {
  const known = knownFiles(workspace, job);
  return (
    listing.some((file) => !looksSame(file, known.get(file.path))) || withdrawn(known, listing).length > 0
  );
}

/** An empty folder may be a share that is not mounted, so nothing counts as taken from it. */
function withdrawn(known: Map<string, KnownFile>, listing: ListedFile[]): KnownFile[] {
  const present = new Set(listing.map(({ path }) => path));
  return [...known.values()].filter(({ path, pending }) => pending && present.size > 0 && !present.has(path));
}

export interface Survey {
  /** What there is to note down. */
  updates: KnownFile[];
  /** False if files have only been touched, or copied over themselves. */
  hasNews: boolean;
  /** Those that have yet to be read. */
  pending: KnownFile[];
}

/** Compares the contents of a folder that has come to rest with what the job knows. */
export async function survey(workspace: Workspace, job: string, listing: ListedFile[]): Promise<Survey> {
  const known = knownFiles(workspace, job);
  // Without its hash, a file that is put back is new again.
  const updates = withdrawn(known, listing).map((file) => ({ ...file, size: -1, hash: '', pending: false }));
  let hasNews = updates.length > 0;
  for (const file of listing) {
    const before = known.get(file.path);
    if (looksSame(file, before)) continue;
    const hash = await hashOf(workspace, file);
    const current = { ...file, hash, pending: hash !== before?.hash || before.pending };
    hasNews ||= current.pending;
    updates.push(current);
    known.set(file.path, current);
  }
  return {
    updates,
    hasNews,
    pending: listing.map(({ path }) => known.get(path)!).filter(({ pending }) => pending),
  };
}

/** The files that a folder holds when the watch begins, none of which is news. */
export async function baseline(
  workspace: Workspace,
  folder: string,
  outputs: string[],
): Promise<KnownFile[]> {
  const files: KnownFile[] = [];
  for (const file of await listFolder(workspace, folder, outputs)) {
    files.push({ ...file, hash: await hashOf(workspace, file), pending: false });
  }
  return files;
}

async function hashOf(workspace: Workspace, { path }: ListedFile): Promise<string> {
  const bytes = await readBytes(workspace.locate(path));
  return createHash('sha256').update(bytes).digest('hex');
}
