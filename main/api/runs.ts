import { InputError } from '../../engine/errors.js';
import { DEFAULT_POLICY, parsePolicy } from '../../engine/spec/policies.js';
import { listSome, quote } from '../formats/messages.js';
import { type RunOutcome, runWorkspace } from '../production/run.js';
import { itemsOf, listRuns, type Run } from '../workspace/runs.js';
import { hasGone, listSeries, type Selection } from '../workspace/series.js';
import { listReleases, runInProgress } from '../workspace/snapshot.js';
import type { ResultSummary } from '../workspace/stored-result.js';
import { withWorkspace, type Workspace } from '../workspace/workspace.js';
import type { Observer, WorkspaceRequest } from './contract.js';
import { RUNTIME, VERSION } from './version.js';

export interface RunRequest extends WorkspaceRequest, Selection {
  /** A refresh policy, by any of its names. */
  policy?: string;
  /** For the controlled policy: the difference, in percent, above which projected factors give way. */
  tolerance?: number;
  /** For the policy lastoutliers: how many old periods are searched again; by default a year. */
  outlierWindow?: number;
  /** Finish the interrupted run as it was planned. */
  resume?: boolean;
  jobs?: number;
  /** The seconds after which a series is given up. */
  timeout?: number;
}

export interface RunReport extends RunOutcome {
  policy: string;
  /** Those that this run adjusted, without the ones it carried over. */
  series: ({ name: string } & ResultSummary)[];
}

export interface RunListing extends Omit<Run, 'event'> {
  /** How many series it holds, has a result for, and failed on. */
  series: number;
  done: number;
  failed: number;
  releases: string[];
}

export async function run(request: RunRequest, observer: Observer = {}): Promise<RunReport> {
  const { resume, series, groups, jobs, timeout, tolerance = null, outlierWindow = null } = request;
  const policy = request.policy === undefined ? DEFAULT_POLICY : parsePolicy(request.policy);
  if (
    resume &&
    [request.policy, request.tolerance, request.outlierWindow, series, groups].some(
      (given) => given !== undefined,
    )
  ) {
    throw new InputError(
      'A resumed run keeps its own policy and series. Leave those out, or leave out --resume.',
    );
  }
  if (tolerance !== null && policy !== 'controlled') {
    throw new InputError(
      'A tolerance belongs to the policy "controlled". Name that policy, or leave it out.',
    );
  }
  if (outlierWindow !== null && policy !== 'lastoutliers') {
    throw new InputError(
      'An outlier window belongs to the policy "lastoutliers". Name that policy, or leave it out.',
    );
  }
  const settings = {
    policy,
    tolerance,
    outlierWindow,
    version: VERSION,
    runtime: RUNTIME,
  };
  return withWorkspace(request.workspace, async (workspace) => {
    const { signal, onProgress } = observer;
    const outcome = await runWorkspace(workspace, {
      settings,
      resume,
      series,
      groups,
      jobs,
      timeout,
      signal,
      onProgress,
    });
    const snapshot = runInProgress(workspace, outcome.run);
    for (const warning of staleWarnings(workspace, outcome.run)) observer.onWarning?.(warning);
    const own = snapshot.entries.filter(({ origin }) => origin === outcome.run);
    return {
      ...outcome,
      policy: snapshot.run.policy,
      series: own.map(({ name, summary }) => ({ name, ...summary })),
    };
  });
}

/** Where a run does not reflect the workspace's present data. */
function staleWarnings(workspace: Workspace, run: number): string[] {
  const planned = new Map(itemsOf(workspace, run).map(({ series, vintage }) => [series, vintage]));
  const before = listRuns(workspace).findLast((other) => other.status === 'finished' && other.run < run);
  const wasRun = new Set(before && itemsOf(workspace, before.run).map(({ series }) => series));
  const all = listSeries(workspace);
  const cases = [
    [
      all.filter((series) => hasGone(series) && wasRun.has(series.id) && !planned.has(series.id)),
      'no longer in the sources, and so not in this run',
    ],
    [
      all.filter(({ id, vintage }) => planned.has(id) && planned.get(id) !== vintage),
      'this run holds results from older data',
    ],
  ] as const;
  return cases
    .filter(([series]) => series.length > 0)
    .map(([series, text]) => `Series ${listSome(series.map(({ name }) => quote(name)))}: ${text}.`);
}

export async function runs(request: WorkspaceRequest): Promise<RunListing[]> {
  return withWorkspace(request.workspace, (workspace) => {
    const releases = listReleases(workspace);
    const counts = `SELECT count(*) AS series, count(r.ok) AS done, coalesce(sum(1 - r.ok), 0) AS failed
      FROM run_items i LEFT JOIN results r ON r.run = i.origin AND r.series = i.series WHERE i.run = ?`;
    return listRuns(workspace).map(
      ({ run, status, policy, tolerance, outlierWindow, at, endedAt, actor, version, runtime }) => ({
        ...{ run, status, policy, tolerance, outlierWindow, at, endedAt, actor, version, runtime },
        ...workspace.get<Pick<RunListing, 'series' | 'done' | 'failed'>>(counts, run)!,
        releases: releases.filter((release) => release.run === run).map(({ name }) => name),
      }),
    );
  });
}
