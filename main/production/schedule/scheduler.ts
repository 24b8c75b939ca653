import { InputError } from '../../../engine/errors.js';
import { listSome, quote } from '../../formats/messages.js';
import { definitionOf, definitionsOf } from '../../workspace/definitions.js';
import { type Attempt, noteFiles, unfinishedAttempt } from '../../workspace/job-log.js';
import { tryLock } from '../../workspace/lock.js';
import { withWorkspace, type Workspace } from '../../workspace/workspace.js';
import { attemptJob, closeKilledAttempt, type Context, wordingOf } from './attempt.js';
import { mayBeDue, nextDue } from './due.js';
import { listFolder, type Survey, survey } from './folder.js';
import { type DefinedJob, folderOf, type JobOutline } from './job.js';

const POLL_MS = 5000;
const LOCK_POLL_MS = 1000;

export interface Pass {
  attempts: Attempt[];
  /** Why some job could not even be looked at, or must wait for its folder. */
  problems: string[];
}

export function findJob<Job = JobOutline>(workspace: Workspace, name: string): DefinedJob & { value: Job } {
  const job = definitionOf<JobOutline & Job>(workspace, 'job', name.trim().normalize());
  if (job) return job;
  const names = definitionsOf(workspace, 'job').map((other) => quote(other.name));
  const remedy =
    names.length > 0 ? `Choose among ${listSome(names)}` : 'Add one with "solstice schedule add"';
  throw new InputError(`${workspace.path} has no job ${quote(name)}. ${remedy}.`);
}

/** Until the signal is aborted. The workspace is opened anew each time, as its share may come and go. */
export async function keepSchedule(path: string, context: Context): Promise<void> {
  const { clock, signal } = context;
  let told: string[] = [];
  while (!signal?.aborted) {
    const { problems } = await doWhatIsDue(path, context).catch((error: unknown) => ({
      problems: [wordingOf(error)],
    }));
    if (signal?.aborted) return;
    for (const problem of problems) if (!told.includes(problem)) context.onWarning?.(problem);
    told = problems;
    await clock.sleep(POLL_MS, signal).catch(() => undefined);
  }
}

/** Each job at most once, in the order in which they were added. Once stopped, it tells what it has done. */
export async function doWhatIsDue(path: string, context: Context): Promise<Pass> {
  return withWorkspace(path, async (workspace) => {
    const pass: Pass = { attempts: [], problems: [] };
    if (unfinishedAttempt(workspace)) noticeKill(workspace, context);
    for (const { name } of definitionsOf(workspace, 'job')) {
      try {
        context.signal?.throwIfAborted();
        // Looking first spares a share the lock, which is a file made and removed.
        if (!(await dueJob(workspace, name, context))) continue;
        const attempt = await inTurn(workspace, context, () => attemptIfDue(workspace, name, context));
        if (attempt) pass.attempts.push(attempt);
      } catch (error) {
        if (context.signal?.aborted) break;
        if (!(error instanceof InputError)) throw error;
        pass.problems.push(`Job ${quote(name)}: ${error.message}`);
      }
    }
    return pass;
  });
}

/** Due or not. If it was due, it no longer is. */
export async function attemptByHand(path: string, name: string, context: Context): Promise<Attempt> {
  return withWorkspace(path, (workspace) => {
    findJob(workspace, name);
    return inTurn(workspace, context, async () => {
      const job = findJob(workspace, name);
      let found: Survey | undefined;
      try {
        found = await surveyAtRest(workspace, job, context);
      } catch (error) {
        // A run that was asked for leaves a log, even if it cannot begin.
        const perform = (): Promise<never> => Promise.reject(error);
        return attemptJob(workspace, job, { cause: null, byHand: true }, { ...context, perform });
      }
      const now = context.clock.now();
      const due = nextDue(workspace, job, now);
      const served = due && (due.at <= now || due.cause === 'retry') ? due.cause : null;
      return attemptJob(
        workspace,
        job,
        { cause: found?.hasNews ? 'folder' : served, byHand: true, found },
        context,
      );
    });
  });
}

function noticeKill(workspace: Workspace, context: Context): void {
  const unlock = tryLock(workspace, 'job');
  if (!unlock) return;
  try {
    closeKilledAttempt(workspace, context);
  } finally {
    unlock();
  }
}

/** Waits until no other job of the workspace is under way, in this process or any other. */
async function inTurn<Value>(
  workspace: Workspace,
  context: Context,
  work: () => Promise<Value>,
): Promise<Value> {
  let unlock = tryLock(workspace, 'job');
  if (!unlock) context.onWarning?.(`Waiting for another job of ${workspace.path} to finish.`);
  while (!unlock) {
    await context.clock.sleep(LOCK_POLL_MS, context.signal);
    unlock = tryLock(workspace, 'job');
  }
  try {
    closeKilledAttempt(workspace, context);
    return await work();
  } finally {
    unlock();
  }
}

async function dueJob(
  workspace: Workspace,
  name: string,
  { clock }: Context,
): Promise<DefinedJob | undefined> {
  const job = definitionOf<JobOutline>(workspace, 'job', name);
  return job && (await mayBeDue(workspace, job, clock.now())) ? job : undefined;
}

/** Asks again, since another scheduler may have done the job meanwhile, or somebody changed it. */
async function attemptIfDue(
  workspace: Workspace,
  name: string,
  context: Context,
): Promise<Attempt | undefined> {
  const job = await dueJob(workspace, name, context);
  if (!job) return undefined;
  const found = await surveyAtRest(workspace, job, context);
  const now = context.clock.now();
  const due = nextDue(workspace, job, now);
  const cause = found?.hasNews ? 'folder' : due && due.at <= now ? due.cause : undefined;
  if (cause) return attemptJob(workspace, job, { cause, byHand: false, found }, context);
  noteFiles(workspace, name, found?.updates ?? []);
  return undefined;
}

/** How many quiet periods are awaited before other jobs get their turn. */
const MOST_WAITS = 5;

/** The whole folder must rest, so that a delivery of several files makes one run. */
async function surveyAtRest(
  workspace: Workspace,
  job: DefinedJob,
  context: Context,
): Promise<Survey | undefined> {
  const folder = folderOf(job.value);
  if (folder === undefined) return undefined;
  let before = await listFolder(workspace, folder);
  for (let waits = 0; waits < MOST_WAITS; waits++) {
    await context.clock.sleep(1000 * job.value.settle, context.signal);
    const after = await listFolder(workspace, folder);
    if (JSON.stringify(after) === JSON.stringify(before)) return survey(workspace, job.name, after);
    before = after;
  }
  throw new InputError(
    `Files in ${workspace.locate(folder)} are still being written. The job waits for them.`,
  );
}
