import { InputError } from '../../engine/errors.js';
import type { PolicyId } from '../../engine/spec/policies.js';
import { storeContent } from './contents.js';
import type { Vintage } from './series.js';
import type { StoredResult } from './stored-result.js';
import type { Stamp, Workspace } from './workspace.js';

export interface RunSettings {
  policy: PolicyId;
  /** For the controlled policy, in percent. */
  tolerance: number | null;
  /** For the policy lastoutliers: how many old periods are searched again. */
  outlierWindow: number | null;
  /** Of Solstice. */
  version: string;
  /** Node's version and the processor's family, on which the last bits can depend. */
  runtime: string;
}

export interface Run extends RunSettings, Stamp {
  run: number;
  /** The event that started it. */
  event: number;
  /** An unfinished run is under way or can be resumed; an abandoned one gave way to a later run. */
  status: 'finished' | 'unfinished' | 'abandoned';
  endedAt: string | null;
}

/** What a run does with one series. See the table run_items. */
export interface PlanItem {
  series: number;
  vintage: number;
  spec: number;
  previous: number | null;
  origin: number;
}

export type RunItem = PlanItem & Vintage & { name: string };

export function listRuns(workspace: Workspace): Run[] {
  return workspace.all(`
    SELECT r.id AS run, policy, tolerance, outlier_window AS outlierWindow, version, runtime, r.event, e.at, e.actor,
      coalesce(n.status, 'unfinished') AS status, (SELECT at FROM events WHERE id = n.event) AS endedAt
    FROM runs r JOIN events e ON e.id = r.event LEFT JOIN run_ends n ON n.run = r.id ORDER BY r.id`);
}

/** A finished run: the one named, or the latest. */
export function finishedRun(workspace: Workspace, number?: number): Run {
  const runs = listRuns(workspace);
  const found = runs.findLast(({ run, status }) =>
    number === undefined ? status === 'finished' : run === number,
  );
  if (found?.status === 'finished') return found;
  if (found) {
    const remedy =
      found.status === 'unfinished' ? 'Finish it with "solstice run --resume"' : 'Choose another';
    throw new InputError(`Run ${found.run} is ${found.status}. ${remedy}.`);
  }
  throw new InputError(
    number === undefined || runs.length === 0
      ? `${workspace.path} has no finished run. Make one with "solstice run".`
      : `There is no run ${number}; the latest is ${runs.length}. "solstice runs" lists them.`,
  );
}

export function itemsOf(workspace: Workspace, run: number): RunItem[] {
  return workspace.all(
    `SELECT i.series, s.name, i.vintage, v.content, v.error, i.spec, i.previous, i.origin
     FROM run_items i JOIN series s ON s.id = i.series JOIN vintages v ON v.id = i.vintage
     WHERE i.run = ? ORDER BY i.series`,
    run,
  );
}

/** The number that the next run will have. */
export function nextRun(workspace: Workspace): number {
  return workspace.get<{ run: number }>('SELECT coalesce(max(id), 0) + 1 AS run FROM runs')!.run;
}

export function startRun(workspace: Workspace, run: number, settings: RunSettings, items: PlanItem[]): void {
  const { policy, tolerance, outlierWindow, version, runtime } = settings;
  const count = items.filter(({ origin }) => origin === run).length;
  const event = workspace.record('run', `Started run ${run} on ${count} series, under the policy ${policy}.`);
  workspace.insert(
    'INSERT INTO runs VALUES (?, ?, ?, ?, ?, ?, ?)',
    run,
    policy,
    tolerance,
    outlierWindow,
    version,
    runtime,
    event,
  );
  for (const { series, vintage, spec, previous, origin } of items) {
    workspace.insert(
      'INSERT INTO run_items VALUES (?, ?, ?, ?, ?, ?)',
      run,
      series,
      vintage,
      spec,
      previous,
      origin,
    );
  }
}

export function endRun(workspace: Workspace, run: number, status: 'finished' | 'abandoned'): void {
  const event = workspace.record('run', `${status === 'finished' ? 'Finished' : 'Abandoned'} run ${run}.`);
  workspace.insert('INSERT INTO run_ends VALUES (?, ?, ?)', run, status, event);
}

export function seriesDoneIn(workspace: Workspace, run: number): Set<number> {
  return new Set(
    workspace
      .all<{ series: number }>('SELECT series FROM results WHERE run = ?', run)
      .map(({ series }) => series),
  );
}

/** The latest finished run that adjusted a series without failing. */
export function lastGoodRun(workspace: Workspace, series: number): number | null {
  const sql = `SELECT r.run FROM results r JOIN run_ends n ON n.run = r.run AND n.status = 'finished'
    WHERE r.series = ? AND r.ok = 1 ORDER BY r.run DESC LIMIT 1`;
  return workspace.get<{ run: number }>(sql, series)?.run ?? null;
}

/** The contents of what the engine gave for a series in a run, and of the reference spec behind it. */
export function outcomeOf(
  workspace: Workspace,
  run: number,
  series: number,
): { result: number; spec: number } {
  const sql = `SELECT r.content AS result, i.spec FROM results r JOIN run_items i USING (run, series)
    WHERE run = ? AND series = ?`;
  return workspace.get(sql, run, series)!;
}

export function addResult(workspace: Workspace, run: number, series: number, result: StoredResult): void {
  const { summary } = result;
  const content = storeContent(workspace, result);
  workspace.insert(
    'INSERT INTO results VALUES (?, ?, ?, ?, ?)',
    run,
    series,
    Number(summary.status === 'ok'),
    content,
    JSON.stringify(summary),
  );
}

export function addFinal(workspace: Workspace, run: number, series: number, result: StoredResult): void {
  workspace.insert(
    'INSERT INTO finals VALUES (?, ?, ?, ?)',
    run,
    series,
    storeContent(workspace, result),
    JSON.stringify(result.summary),
  );
}
