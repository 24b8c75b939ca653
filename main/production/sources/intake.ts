// Compares the series of a file with those stored, and appends what has changed.
import type { Dataset } from '../../formats/dataset.js';
import { loadContent } from '../../workspace/contents.js';
import {
  addVintage,
  hasGone,
  packSeries,
  type SeriesData,
  type StoredSeries,
} from '../../workspace/series.js';
import type { Workspace } from '../../workspace/workspace.js';
import { type Changes, changesBetween, type Extent, extentOf, merged } from './changes.js';
import type { Source } from './source.js';

const OUTCOMES = ['new', 'changed', 'unchanged', 'returned', 'vanished', 'failed'] as const;

const EMPTY_COLUMN = /column \d+ has no values\./;

/** What a file did to one series. Values are compared with the last that could be read. */
export interface SeriesChange extends Changes, Partial<Extent> {
  name: string;
  status: (typeof OUTCOMES)[number];
  error?: string;
  /** The source that it had until now, if that is another. */
  previousSource?: string;
  warnings: string[];
}

export interface Arrival {
  change: SeriesChange;
  stored?: StoredSeries;
  before?: SeriesData;
  after?: SeriesData;
}

/** Under their names in the workspace. Namesakes, which all fail, count once. */
export function withPrefix(series: Dataset['series'], prefix: string): Dataset['series'] {
  const renamed = series.map((one) => {
    const name = (prefix + one.name).normalize();
    if (one.status === 'ok') return { ...one, name };
    return { ...one, name, error: one.error.replace(`Series "${one.name}"`, () => `Series "${name}"`) };
  });
  return [...new Map(renamed.map((one) => [one.name, one])).values()];
}

/** What reading `series` from the source at `path` would change. Nothing is written. */
export function compareWithStored(
  workspace: Workspace,
  known: Map<string, StoredSeries>,
  series: Dataset['series'],
  path: string,
  { merge }: Source,
): Arrival[] {
  const arrivals = series.map((one) => arrivalOf(workspace, one, known.get(one.name), merge));
  for (const { stored, change } of arrivals) {
    if (stored?.source && stored.source !== path) change.previousSource = stored.source;
  }
  if (merge) return arrivals;
  const present = new Set(series.map(({ name }) => name));
  const vanished = [...known.values()]
    .filter((stored) => stored.source === path && !hasGone(stored) && !present.has(stored.name))
    .map((stored): Arrival => ({ stored, change: { name: stored.name, status: 'vanished', warnings: [] } }));
  return [...arrivals, ...vanished];
}

function arrivalOf(
  workspace: Workspace,
  read: Dataset['series'][number],
  stored: StoredSeries | undefined,
  merge: boolean,
): Arrival {
  const { name } = read;
  const failure = (error: string): Arrival => ({
    stored,
    change: { name, status: 'failed', error, warnings: [] },
  });
  if (read.status === 'failed') {
    const isBlank = merge && stored?.content && EMPTY_COLUMN.test(read.error);
    if (!isBlank) return failure(read.error);
    return { stored, change: { name, status: 'unchanged', warnings: ['The file has no value to merge.'] } };
  }
  const before = stored && lastReadable(workspace, stored.id);
  const values = Array.from(read.values, (value) => (Number.isNaN(value) ? null : value));
  const inFile = { frequency: read.frequency, start: read.start, values };
  const after = merge && before ? merged(before, inFile) : inFile;
  if ('fault' in after) return failure(`Series "${name}": ${after.fault}`);

  const changes = before ? changesBetween(before, after) : {};
  const differs = Object.keys(changes).length > 0;
  const status = !before ? 'new' : stored?.content === null ? 'returned' : differs ? 'changed' : 'unchanged';
  const change = { name, status, ...extentOf(after), ...changes, warnings: read.warnings } as const;
  return { stored, before, after, change };
}

export function lastReadable(workspace: Workspace, series: number): SeriesData | undefined {
  const sql =
    'SELECT content FROM vintages WHERE series = ? AND content IS NOT NULL ORDER BY id DESC LIMIT 1';
  const vintage = workspace.get<{ content: number }>(sql, series);
  return vintage && loadContent<SeriesData>(workspace, vintage.content);
}

function needsVintage({ change, stored }: Arrival): boolean {
  return change.status === 'failed' ? change.error !== stored?.error : change.status !== 'unchanged';
}

/** Returns the series' id. */
export function storeArrival(workspace: Workspace, arrival: Arrival, event: () => number): number {
  const { change, stored, after } = arrival;
  if (!needsVintage(arrival)) return stored!.id;
  const data = after ? packSeries(after) : change.error === undefined ? null : { error: change.error };
  return addVintage(workspace, change.name, data, event());
}

/** "3 new, 58 changed series", for the audit trail. */
export function describeArrivals(arrivals: Arrival[]): string {
  const counts = OUTCOMES.map((status) => ({
    status,
    count: arrivals.filter(({ change }) => change.status === status).length,
  }));
  const parts = counts.filter(({ count }) => count > 0).map(({ status, count }) => `${count} ${status}`);
  return `${parts.join(', ') || 'no'} series`;
}
