import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError } from '../../engine/errors.js';
import type { Result } from '../../engine/result.js';
import { checkDestination, writeAtomically } from '../formats/atomic-write.js';
import type { OutputFormat } from '../formats/output-format.js';
import { checkExportOptions, type ExportOptions } from '../production/export/options.js';
import { originOf } from '../production/export/origin.js';
import { streamExport } from '../production/export/write.js';
import { sourceFiles } from '../production/sources/source.js';
import { listRuns } from '../workspace/runs.js';
import { select } from '../workspace/series.js';
import { type Entry, type Snapshot, snapshotOf, type Which } from '../workspace/snapshot.js';
import { withWorkspace, type Workspace } from '../workspace/workspace.js';
import type { Observer, WorkspaceRequest } from './contract.js';

export { checkExportOptions, type ExportOptions, exportSchema } from '../production/export/options.js';

export type ExportRequest = WorkspaceRequest & Which & ExportOptions;

export interface ExportReport {
  out: string;
  format: OutputFormat;
  run: number;
  release: string | null;
  /** How many series the file holds, the failed ones included. */
  series: number;
  failed: { name: string; error: string }[];
}

const LONGEST_TURN_MS = 50;

/** Writes a run or release to a file. Cancelled, it throws the signal's reason and leaves any old file. */
export async function exportResults(request: ExportRequest, observer: Observer = {}): Promise<ExportReport> {
  const { workspace: path, run, release, ...given } = request;
  const options = checkExportOptions(given);
  const { out, format } = options;
  return withWorkspace(path, async (workspace) => {
    const snapshot = snapshotOf(workspace, { run, release });
    const entries = select(snapshot.entries, options, snapshot.label.replace(/^r/, 'R'));
    await checkDestination(out, [workspace.path, ...sourceFiles(workspace)]);
    refuseCompanion(out, workspace.path);
    const source = {
      results: { [Symbol.asyncIterator]: () => loadEach(snapshot, entries, observer.signal) },
      series: entries.map(({ name, summary }) => ({ name, status: summary.status })),
      origin: originOf(workspace.path, snapshot),
    };
    const warnings = run === undefined && release === undefined ? newerRunWarnings(workspace) : [];
    await writeAtomically(
      out,
      async (stream) => {
        for (const warning of await streamExport(source, options, stream)) warnings.push(warning);
      },
      observer.signal,
    );
    for (const warning of warnings) observer.onWarning?.(warning);
    return {
      out,
      format,
      run: snapshot.run.run,
      release: snapshot.release?.name ?? null,
      series: entries.length,
      failed: entries.flatMap(({ name, summary }) =>
        summary.status === 'failed' ? [{ name, error: summary.error }] : [],
      ),
    };
  });
}

/** Pauses now and then, or a pass that writes nothing would never hear that it was cancelled. */
async function* loadEach(snapshot: Snapshot, entries: Entry[], signal?: AbortSignal): AsyncGenerator<Result> {
  let paused = performance.now();
  for (const entry of entries) {
    if (performance.now() - paused > LONGEST_TURN_MS) {
      await nextTurn();
      paused = performance.now();
    }
    signal?.throwIfAborted();
    yield snapshot.load(entry);
  }
}

/** The journal and the locks come and go, so they cannot be known by their contents. */
function refuseCompanion(out: string, workspace: string): void {
  const target = join(realpathSync(dirname(resolve(out))), basename(out)).toLowerCase();
  const stem = realpathSync(workspace).toLowerCase();
  if (target.startsWith(stem) && /^-(journal|wal|shm|\w+\.lock)$/.test(target.slice(stem.length))) {
    throw new InputError(`Will not write ${out}: the workspace needs that name. Choose another.`);
  }
}

/** After an interrupted run, the latest finished one may be last month's. */
function newerRunWarnings(workspace: Workspace): string[] {
  const last = listRuns(workspace).at(-1);
  if (last?.status !== 'unfinished') return [];
  return [
    `Run ${last.run} is unfinished, so these are an earlier run's figures. "solstice run --resume" finishes it.`,
  ];
}
