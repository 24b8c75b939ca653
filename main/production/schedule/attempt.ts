// One attempt at a job, from the first line of its log to the last. The caller holds the job lock.
import { InputError } from '../../../engine/errors.js';
import { explainStorageError } from '../../workspace/connection.js';
import {
  addLine,
  type Attempt,
  attemptOf,
  endAttempt,
  type JobCause,
  type JobProducts,
  type JobStatus,
  type KnownFile,
  type LogLine,
  noProducts,
  noteFiles,
  startAttempt,
  unfinishedAttempt,
} from '../../workspace/job-log.js';
import type { Workspace } from '../../workspace/workspace.js';
import { SourceNotReady } from '../sources/settled.js';
import { type Clock, isoTime } from './clock.js';
import { timeIn } from './cron.js';
import { nextDue } from './due.js';
import type { Survey } from './folder.js';
import type { DefinedJob } from './job.js';

/** What a job's steps work with. */
export interface Task {
  workspace: Workspace;
  job: DefinedJob;
  clock: Clock;
  signal?: AbortSignal;
  /** The files of the watched folder that have yet to be read. */
  arrivals: KnownFile[];
  /** To be filled in as the steps go, so that a failure still tells how far they got. */
  products: JobProducts;
  log(level: LogLine['level'], text: string): void;
}

export interface Context {
  clock: Clock;
  signal?: AbortSignal;
  /** Does a job's steps. */
  perform(task: Task): Promise<Extract<JobStatus, 'done' | 'some-failed' | 'gate-failed'>>;
  /** Each line as it is logged. */
  onLine?(job: string, line: LogLine): void;
  /** What belongs to no attempt, such as a share that cannot be reached. */
  onWarning?(warning: string): void;
}

export interface Occasion {
  cause: JobCause | null;
  byHand: boolean;
  found?: Survey;
}

const OPENINGS: Record<JobCause, string> = {
  time: 'Started, as its time has come.',
  folder: 'Started, as its folder has changed.',
  'take-up': 'Started, to take up an attempt that was cut short.',
  retry: 'Started, to try again.',
};

function logger(workspace: Workspace, attempt: number, job: string, context: Context): Task['log'] {
  return (level, text) => {
    const line = { at: isoTime(context.clock.now()), level, text };
    // Told first, so that it is heard even if the workspace has gone.
    context.onLine?.(job, line);
    addLine(workspace, attempt, line);
  };
}

export async function attemptJob(
  workspace: Workspace,
  job: DefinedJob,
  { cause, byHand, found }: Occasion,
  context: Context,
): Promise<Attempt> {
  const { clock, signal } = context;
  const { name, version } = job;
  const attempt = workspace.transaction(() => {
    noteFiles(workspace, name, found?.updates ?? []);
    return startAttempt(workspace, { job: name, version, cause, byHand, at: isoTime(clock.now()) });
  });
  const log = logger(workspace, attempt, name, context);
  const products = noProducts();
  let status: JobStatus;
  try {
    log('info', byHand || !cause ? 'Started by hand.' : OPENINGS[cause]);
    const arrivals = found?.pending ?? [];
    status = await context.perform({ workspace, job, clock, signal, arrivals, products, log });
  } catch (error) {
    status = signal?.aborted ? 'cancelled' : error instanceof SourceNotReady ? 'postponed' : 'failed';
    if (status === 'cancelled') log('warning', 'Stopped before it had finished.');
    else log('error', wordingOf(explainStorageError(error, workspace.path)));
  }
  endAttempt(workspace, { attempt, job: name }, { at: isoTime(clock.now()), status, products });
  const due = nextDue(workspace, job, clock.now());
  if (due?.cause === 'retry') {
    const { timeZone } = job.value.trigger;
    log('info', `It is due again at ${timeIn(timeZone, due.at)} (${timeZone}).`);
  }
  return attemptOf(workspace, attempt)!;
}

/** With the lock in hand, an attempt that has not ended can only have been killed. */
export function closeKilledAttempt(workspace: Workspace, context: Context): void {
  const killed = unfinishedAttempt(workspace);
  if (!killed) return;
  const log = logger(workspace, killed.attempt, killed.job, context);
  workspace.transaction(() => {
    log('error', `Attempt ${killed.attempt} never finished: its process was killed, or lost the workspace.`);
    const at = isoTime(context.clock.now());
    endAttempt(workspace, killed, { at, status: 'interrupted', products: noProducts() });
  });
}

export function wordingOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  return `Solstice itself failed. Please report this.\n${error instanceof Error ? error.stack : error}`;
}
