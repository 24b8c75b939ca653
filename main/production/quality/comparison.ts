// Compares every series of a snapshot with a release, which takes both results of each.
import type { Adjustment } from '../../../engine/result.js';
import { loadContent, packedContent } from '../../workspace/contents.js';
import type { Entry, Snapshot } from '../../workspace/snapshot.js';
import type { Workspace } from '../../workspace/workspace.js';
import { inPool, type PoolOptions } from '../pool.js';
import { type Changes, changesBetween } from './changes.js';

/** A worker takes this many series at a time, and fewer are done before one could start. */
const BATCH = 250;

/** By series. Failed series have none. */
export async function changesSince(
  workspace: Workspace,
  release: Snapshot,
  entries: Entry[],
  options: PoolOptions,
): Promise<Map<number, Changes>> {
  const published = new Map(release.entries.map((entry) => [entry.series, entry]));
  const changes = new Map<number, Changes>();
  const compareHere = (entry: Entry): Changes => {
    const before = published.get(entry.series);
    return changesBetween(before && release.load(before), loadContent<Adjustment>(workspace, entry.shown));
  };
  const adjusted = entries.filter(({ summary }) => summary.status === 'ok');
  if (adjusted.length <= BATCH) return new Map(adjusted.map((entry) => [entry.series, compareHere(entry)]));

  const bytesOf = ({ shown }: Entry): Uint8Array => packedContent(workspace, shown).data;
  const batches = Array.from({ length: Math.ceil(adjusted.length / BATCH) }, (_, k) =>
    adjusted.slice(k * BATCH, (k + 1) * BATCH),
  );
  await inPool(
    {
      task: 'changesTask',
      items: batches,
      inputOf: (batch) =>
        batch.map((entry) => {
          const before = published.get(entry.series);
          return { published: before && bytesOf(before), now: bytesOf(entry) };
        }),
      // Done here, a damaged result gives the error that names it.
      onFault: (batch) => batch.map(compareHere),
      onOutput: (batch, found) => batch.forEach(({ series }, k) => changes.set(series, found[k])),
    },
    options,
  );
  return changes;
}
