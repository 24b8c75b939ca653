import { InputError } from '../../../engine/errors.js';
import { quote } from '../../formats/messages.js';
import { listRuns } from '../../workspace/runs.js';
import { select, type Selection } from '../../workspace/series.js';
import { type Entry, listReleases, type Snapshot, snapshotOf, type Which } from '../../workspace/snapshot.js';
import type { Workspace } from '../../workspace/workspace.js';

/** As text: a run's number, a release's name or "latest"; "run:3" and "release:3" settle a doubt. */
export type Reference = Which | string;

/** A run or a release, as an answer names it. */
export interface Edition {
  /** "run 3" or 'release "2024-05"'. */
  label: string;
  run: number;
  release: string | null;
  at: string;
}

export interface Pair {
  from: Snapshot;
  to: Snapshot;
  /** The chosen series that have figures on both sides. */
  matched: { name: string; before: Entry; after: Entry }[];
  skipped: Skipped[];
}

export interface Skipped {
  name: string;
  reason: string;
}

export function editionOf({ label, run, release }: Snapshot): Edition {
  return { label, run: run.run, release: release?.name ?? null, at: (release ?? run).at };
}

export function pairOf(
  workspace: Workspace,
  request: { from?: Reference; to?: Reference } & Selection,
): Pair {
  const to = request.to === undefined ? newest(workspace) : resolve(workspace, request.to);
  const from = request.from === undefined ? predecessor(workspace, to) : resolve(workspace, request.from);
  const [earlier, later] = [from, to].map(({ entries }) => new Map(entries.map((one) => [one.series, one])));
  const pair: Pair = { from, to, matched: [], skipped: [] };
  const all = [...new Map([...earlier, ...later]).values()];
  for (const { name, series } of select(all, request, `The comparison of ${from.label} with ${to.label}`)) {
    const [before, after] = [earlier.get(series), later.get(series)];
    const reason = whyNoFigures(before, from) ?? whyNoFigures(after, to);
    if (reason) pair.skipped.push({ name, reason });
    else pair.matched.push({ name, before: before!, after: after! });
  }
  return pair;
}

function whyNoFigures(entry: Entry | undefined, { label }: Snapshot): string | undefined {
  if (!entry) return `It is not in ${label}.`;
  return entry.summary.status === 'failed' ? `It failed in ${label}.` : undefined;
}

function resolve(workspace: Workspace, reference: Reference): Snapshot {
  if (typeof reference !== 'string') return snapshotOf(workspace, reference);
  const [, kind, name] = /^(?:(run|release):)?(.*)$/s.exec(reference.normalize())!;
  const run = /^[1-9]\d*$/.test(name) ? Number(name) : undefined;
  if (kind === 'run' && run === undefined)
    throw new InputError(`${quote(reference)} is not a run. Give its number, as in "run:3".`);
  if (kind === 'run') return snapshotOf(workspace, { run });
  if (kind === 'release' || run === undefined) return snapshotOf(workspace, { release: name });
  if (!listReleases(workspace).some((release) => release.name === name))
    return snapshotOf(workspace, { run });
  if (run > listRuns(workspace).length) return snapshotOf(workspace, { release: name });
  throw new InputError(
    `Both a run and a release are called ${name}. Write "run:${name}" or "release:${name}".`,
  );
}

/** The latest run; as it was published, if it has been. */
function newest(workspace: Workspace): Snapshot {
  const latest = snapshotOf(workspace);
  const release = listReleases(workspace).findLast(({ run }) => run === latest.run.run);
  return release ? snapshotOf(workspace, { release: release.name }) : latest;
}

/** The last release before it, or else the run before. */
function predecessor(workspace: Workspace, to: Snapshot): Snapshot {
  const releases = listReleases(workspace);
  const release = releases.findLast(({ id, run }) => (to.release ? id < to.release.id : run < to.run.run));
  if (release) return snapshotOf(workspace, { release: release.name });
  const before = listRuns(workspace).findLast(({ run, status }) => status === 'finished' && run < to.run.run);
  if (before) return snapshotOf(workspace, { run: before.run });
  throw new InputError(
    `Nothing comes before ${to.label} to compare it with. Revisions need a second run: see "solstice run".`,
  );
}
