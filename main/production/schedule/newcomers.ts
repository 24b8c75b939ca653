// A file that is new to a watched folder is imported with nobody looking, so it is checked more than by hand.
import { basename } from 'node:path';
import { InputError } from '../../../engine/errors.js';
import type { Dataset } from '../../formats/dataset.js';
import { readDataFile } from '../../formats/read-data.js';
import type { Definition } from '../../workspace/definitions.js';
import { listSeries } from '../../workspace/series.js';
import type { Workspace } from '../../workspace/workspace.js';
import { type Arrival, compareWithStored, withPrefix } from '../sources/intake.js';
import { refuseShortened } from '../sources/losses.js';
import { endsLine, SourceNotReady } from '../sources/settled.js';
import { type Source, sourcesOf } from '../sources/source.js';

/** A source whose series the new file holds, and what the file would do to them. */
interface Succession {
  former: Definition<Source>;
  arrivals: Arrival[];
  /** The two names differ in their digits alone. */
  isNamesake: boolean;
  /** The share of the stored values that would be revised. */
  revised: number;
}

/** Those that reach least far in time first, then the oldest, so that the latest vintage prevails. */
export async function inOrderOfVintage<File extends { path: string; modified: number }>(
  workspace: Workspace,
  files: File[],
): Promise<File[]> {
  if (files.length < 2) return files;
  const ends = new Map<File, string>();
  for (const file of files) {
    const arrivals = (await successionOf(workspace, file.path))?.arrivals ?? [];
    ends.set(
      file,
      arrivals
        .map(({ change }) => change.to ?? '')
        .sort()
        .at(-1) ?? '',
    );
  }
  return files.toSorted((a, b) => ends.get(a)!.localeCompare(ends.get(b)!) || a.modified - b.modified);
}

/** How to import a new file: as the source that it succeeds was, if it succeeds one. */
export async function termsOfImport(
  workspace: Workspace,
  path: string,
): Promise<Partial<Pick<Source, 'read' | 'prefix' | 'merge'>>> {
  const succession = await successionOf(workspace, path);
  if (!succession) return {};
  const { former, arrivals, isNamesake, revised } = succession;
  const file = workspace.locate(path);
  if (former.value.endsLine && !(await endsLine(file))) {
    throw new SourceNotReady(
      `${file} may be cut off: unlike ${former.name}, it does not end with a line break.`,
    );
  }
  refuseShortened(arrivals, file);
  if (!isNamesake && revised > 0.5) {
    throw new InputError(
      `${file} has the series of ${former.name}, but most of its values differ, so it may hold other data.`,
    );
  }
  const { read, prefix, merge } = former.value;
  return { read, prefix, merge };
}

async function successionOf(workspace: Workspace, path: string): Promise<Succession | undefined> {
  const known = new Map(listSeries(workspace).map((series) => [series.name, series]));
  const readings = new Map<string, Dataset['series']>();
  const candidates: Succession[] = [];
  for (const former of sourcesOf(workspace)) {
    const options = JSON.stringify(former.value.read);
    if (!readings.has(options)) readings.set(options, await seriesIn(workspace.locate(path), former.value));
    const series = withPrefix(readings.get(options)!, former.value.prefix).filter(
      ({ name }) => known.get(name)?.source === former.name,
    );
    if (series.length === 0) continue;
    const arrivals = compareWithStored(workspace, known, series, path, former.value);
    const isNamesake = withoutDigits(former.name) === withoutDigits(path);
    candidates.push({ former, arrivals, isNamesake, revised: shareRevised(arrivals) });
  }
  const namesakes = candidates.filter(({ isNamesake }) => isNamesake);
  return (namesakes.length > 0 ? namesakes : candidates).sort((a, b) => a.revised - b.revised)[0];
}

/** None, if the file cannot be read as this source is. */
async function seriesIn(file: string, { read }: Source): Promise<Dataset['series']> {
  try {
    return (await readDataFile(file, read)).series;
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function withoutDigits(path: string): string {
  return basename(path).replace(/\d+/g, '').toLowerCase();
}

function shareRevised(arrivals: Arrival[]): number {
  const stored = arrivals.reduce((sum, { before }) => sum + (before?.values.length ?? 0), 0);
  return arrivals.reduce((sum, { change }) => sum + (change.revised?.count ?? 0), 0) / Math.max(stored, 1);
}
