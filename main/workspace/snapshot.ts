import { InputError } from '../../engine/errors.js';
import type { Result } from '../../engine/result.js';
import { listSome, quote } from '../formats/messages.js';
import { loadContent } from './contents.js';
import { finishedRun, listRuns, type PlanItem, type Run } from './runs.js';
import { latestAttribute } from './series.js';
import type { ResultSummary } from './stored-result.js';
import type { Stamp, Workspace } from './workspace.js';

export interface Release extends Stamp {
  id: number;
  name: string;
  run: number;
}

/** A run by its number or a release by its name; with neither, the latest finished run. */
export interface Which {
  run?: number;
  release?: string;
}

/** One series of a snapshot. Its figures stay on disk until `load` asks for them. */
export interface Entry extends PlanItem {
  name: string;
  /** As it is now. */
  group: string | null;
  summary: ResultSummary;
  /** The content of the raw data; null if they could not be read. */
  data: number | null;
  /** The content of the engine's own result. */
  computed: number;
  /** The content of the figures that count: after reconciliation, and as published. */
  shown: number;
}

/** The whole of a run or release. */
export interface Snapshot {
  /** "run 3" or 'release "2024-05"'. */
  label: string;
  run: Run;
  release?: Release;
  entries: Entry[];
  load(entry: Entry): Result;
}

export function listReleases(workspace: Workspace): Release[] {
  return workspace.all(
    'SELECT r.id, name, run, at, actor FROM releases r JOIN events e ON e.id = r.event ORDER BY r.id',
  );
}

export function snapshotOf(workspace: Workspace, which: Which = {}): Snapshot {
  if (which.run !== undefined && which.release !== undefined) {
    throw new InputError('Name a run or a release, not both.');
  }
  const release = which.release === undefined ? undefined : findRelease(workspace, which.release);
  return assemble(workspace, finishedRun(workspace, release?.run ?? which.run), release);
}

/** The results so far of a run that may not have finished. */
export function runInProgress(workspace: Workspace, run: number): Snapshot {
  return assemble(
    workspace,
    listRuns(workspace).find((other) => other.run === run)!,
  );
}

function findRelease(workspace: Workspace, name: string): Release {
  const releases = listReleases(workspace);
  const found = name === 'latest' ? releases.at(-1) : releases.find((release) => release.name === name);
  if (found) return found;
  const names = releases.map((release) => quote(release.name)).reverse();
  const remedy = names.length > 0 ? `Choose among ${listSome(names)}` : 'Make one with "solstice publish"';
  throw new InputError(`There is no release ${quote(name)}. ${remedy}.`);
}

function assemble(workspace: Workspace, run: Run, release?: Release): Snapshot {
  const rows = workspace.all<Omit<Entry, 'summary'> & { summary: string }>(
    `SELECT i.series, s.name, i.vintage, v.content AS data, i.spec, i.previous, i.origin, r.content AS computed,
       coalesce(p.content, f.content, r.content) AS shown, coalesce(f.summary, r.summary) AS summary,
       ${latestAttribute('group')}
     FROM run_items i JOIN series s ON s.id = i.series JOIN vintages v ON v.id = i.vintage
       JOIN results r ON r.run = i.origin AND r.series = i.series
       LEFT JOIN finals f ON f.run = i.run AND f.series = i.series
       LEFT JOIN release_items p ON p.release = :release AND p.series = i.series
     WHERE i.run = :run AND (:release IS NULL OR p.content IS NOT NULL) ORDER BY i.series`,
    { run: run.run, release: release?.id ?? null },
  );
  return {
    label: release ? `release ${quote(release.name)}` : `run ${run.run}`,
    run,
    release,
    entries: rows.map((row) => ({ ...row, summary: summaryIn(workspace, row.summary, row.name) })),
    load: ({ shown }) => loadContent<Result>(workspace, shown),
  };
}

function summaryIn(workspace: Workspace, text: string, name: string): ResultSummary {
  try {
    return JSON.parse(text) as ResultSummary;
  } catch {
    throw new InputError(
      `The workspace ${workspace.path} is damaged (series ${quote(name)}). Restore a backup.`,
    );
  }
}
