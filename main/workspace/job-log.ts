import { hostname } from 'node:os';
import type { Stamp, Workspace } from './workspace.js';

/** Why a job is due: its time has come, its folder has changed, or its last attempt was cut short or failed. */
export type JobCause = 'time' | 'folder' | 'take-up' | 'retry';

export type JobStatus =
  'done' | 'some-failed' | 'gate-failed' | 'failed' | 'postponed' | 'cancelled' | 'interrupted';

/** What an attempt left behind, as far as it got. */
export interface JobProducts {
  run: number | null;
  release: string | null;
  /** Relative to the workspace. */
  files: string[];
}

export interface Attempt extends Stamp, JobProducts {
  attempt: number;
  job: string;
  /** Of the job's definition. */
  version: number;
  /** Null if it was started by hand without being due. */
  cause: JobCause | null;
  byHand: boolean;
  host: string;
  status: JobStatus | 'unfinished';
  endedAt: string | null;
}

export interface LogLine {
  at: string;
  level: 'info' | 'warning' | 'error';
  text: string;
}

export interface KnownFile {
  /** Relative to the workspace. */
  path: string;
  size: number;
  modified: number;
  hash: string;
  /** It has arrived, and has yet to be read into the workspace. */
  pending: boolean;
}

export const noProducts = (): JobProducts => ({ run: null, release: null, files: [] });

type AttemptRow = Omit<Attempt, 'byHand' | keyof JobProducts> & { byHand: number; products: string | null };

/** Newest first. */
function selectAttempts(workspace: Workspace, condition: string, values: object, limit = -1): Attempt[] {
  const rows = workspace.all<AttemptRow>(
    `SELECT a.id AS attempt, job, version, cause, by_hand AS byHand, a.at, actor, host,
       coalesce(n.status, 'unfinished') AS status, n.at AS endedAt, products
     FROM job_attempts a JOIN events e ON e.id = a.event LEFT JOIN job_ends n ON n.attempt = a.id
     WHERE ${condition} ORDER BY a.id DESC LIMIT :limit`,
    { ...values, limit },
  );
  return rows.map(({ products, ...row }) => ({
    ...row,
    byHand: row.byHand === 1,
    ...(products === null ? noProducts() : (JSON.parse(products) as JobProducts)),
  }));
}

/** The latest attempts, at one job or at all, newest first. */
export function latestAttempts(workspace: Workspace, limit: number, job?: string): Attempt[] {
  return selectAttempts(workspace, job === undefined ? 'true' : 'job = :job', { job }, limit);
}

/** Those that settle what is due, newest first. One that nobody needed, and that was cancelled, does not. */
export function attemptsThatCount(
  workspace: Workspace,
  job: string,
  until: string,
  limit: number,
): Attempt[] {
  const condition = `job = :job AND a.at <= :until AND NOT (cause IS NULL AND n.status IS 'cancelled')`;
  return selectAttempts(workspace, condition, { job, until }, limit);
}

export function attemptOf(workspace: Workspace, attempt: number): Attempt | undefined {
  return selectAttempts(workspace, 'a.id = :attempt', { attempt })[0];
}

/** Attempts never overlap, so only the last can be unfinished. */
export function unfinishedAttempt(workspace: Workspace): Attempt | undefined {
  return latestAttempts(workspace, 1).find(({ status }) => status === 'unfinished');
}

export function startAttempt(
  workspace: Workspace,
  { job, version, cause, byHand, at }: Pick<Attempt, 'job' | 'version' | 'cause' | 'byHand' | 'at'>,
): number {
  const event = workspace.record('job', `Started the job "${job}".`);
  const sql = 'INSERT INTO job_attempts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)';
  return workspace.insert(sql, job, version, cause, Number(byHand), at, hostname(), event);
}

export function endAttempt(
  workspace: Workspace,
  { attempt, job }: Pick<Attempt, 'attempt' | 'job'>,
  end: { at: string; status: JobStatus; products: JobProducts },
): void {
  workspace.transaction(() => {
    const event = workspace.record('job', `The job "${job}" ended: ${end.status}.`);
    const sql = 'INSERT INTO job_ends VALUES (?, ?, ?, ?, ?)';
    workspace.insert(sql, attempt, end.at, end.status, JSON.stringify(end.products), event);
  });
}

export function addLine(workspace: Workspace, attempt: number, { at, level, text }: LogLine): void {
  workspace.insert('INSERT INTO job_lines VALUES (NULL, ?, ?, ?, ?)', attempt, at, level, text);
}

export function linesOf(workspace: Workspace, attempt: number): LogLine[] {
  return workspace.all('SELECT at, level, text FROM job_lines WHERE attempt = ? ORDER BY id', attempt);
}

export function knownFiles(workspace: Workspace, job: string): Map<string, KnownFile> {
  const rows = workspace.all<Omit<KnownFile, 'pending'> & { pending: number }>(
    `SELECT path, size, modified, hash, pending FROM job_files
     WHERE id IN (SELECT max(id) FROM job_files WHERE job = ? GROUP BY path)`,
    job,
  );
  return new Map(rows.map((row) => [row.path, { ...row, pending: row.pending === 1 }]));
}

export function noteFiles(workspace: Workspace, job: string, files: KnownFile[]): void {
  const sql = 'INSERT INTO job_files VALUES (NULL, ?, ?, ?, ?, ?, ?)';
  workspace.transaction(() => {
    for (const { path, size, modified, hash, pending } of files) {
      workspace.insert(sql, job, path, size, modified, hash, Number(pending));
    }
  });
}

/** The latest run, if it is finished and whole, and no vintage, spec or other input has changed after it. */
export function currentRun(workspace: Workspace): number | undefined {
  const sql = `
    SELECT r.id AS run FROM runs r JOIN run_ends n ON n.run = r.id AND n.status = 'finished'
    WHERE r.id = (SELECT max(id) FROM runs)
      AND NOT EXISTS (SELECT 1 FROM run_items WHERE run = r.id AND origin <> run)
      AND NOT EXISTS (SELECT 1 FROM vintages WHERE event > r.event)
      AND NOT EXISTS (SELECT 1 FROM attributes WHERE event > r.event)
      AND NOT EXISTS (SELECT 1 FROM definitions WHERE event > r.event AND kind NOT IN ('job', 'source'))`;
  return workspace.get<{ run: number }>(sql)?.run;
}

/** The event that started a job's first attempt after its last delivery; null if there is no such attempt. */
export function undeliveredSince(workspace: Workspace, job: string): number | null {
  const sql = `SELECT min(event) AS event FROM job_attempts WHERE job = :job AND id > (
    SELECT coalesce(max(id), 0) FROM job_attempts JOIN job_ends ON attempt = id
    WHERE job = :job AND status IN ('done', 'some-failed'))`;
  return workspace.get<{ event: number | null }>(sql, { job })!.event;
}

/** Every version of every job, withdrawn ones included. */
export function jobsEverDefined<Job>(workspace: Workspace): Job[] {
  const sql = "SELECT DISTINCT value FROM definitions WHERE kind = 'job' AND value IS NOT NULL";
  return workspace.all<{ value: string }>(sql).map(({ value }) => JSON.parse(value) as Job);
}
