// What is due follows from the log alone, so every scheduler on a workspace agrees on it.
import { type Attempt, attemptsThatCount, type JobCause } from '../../workspace/job-log.js';
import type { Workspace } from '../../workspace/workspace.js';
import { isoTime, MINUTE } from './clock.js';
import { nextTime } from './cron.js';
import { hasStirred, listFolder } from './folder.js';
import { type DefinedJob, folderOf, triggerOrigin } from './job.js';

export interface Due {
  cause: JobCause;
  /** It may lie ahead. */
  at: number;
}

/** The minutes before each further attempt. A job whose sources are not ready keeps to the last for good. */
const DELAYS = { failed: [5, 30, 120], postponed: [1, 5, 15, 60] };
/** A job that kills its process, by exhausting the memory for one, must not do so for ever. */
const MOST_KILLS = 3;
const ATTEMPTS_RECALLED = 20;
/** Machines' clocks differ a little. An attempt dated further ahead was made with a wrong one. */
const MOST_SKEW = 24 * 60 * MINUTE;

/** When and why a job is next due, as far as the clock decides it. */
export function nextDue(workspace: Workspace, job: DefinedJob, now: number): Due | undefined {
  const origin = triggerOrigin(workspace, job);
  const attempts = attemptsThatCount(workspace, job.name, isoTime(now + MOST_SKEW), ATTEMPTS_RECALLED).filter(
    ({ version }) => version >= origin.version,
  );
  const { trigger } = job.value;
  // Counting from the last attempt, not from the time that it served, makes many missed times one.
  const time = 'cron' in trigger ? nextTime(trigger, Date.parse((attempts[0] ?? origin).at)) : undefined;
  const again = dueAgain(attempts, now);
  const isTimeFirst = time !== undefined && (!again || time <= Math.max(now, again.at));
  return isTimeFirst ? { cause: 'time', at: time } : again;
}

/** `attempts` are newest first. */
function dueAgain(attempts: Attempt[], now: number): Due | undefined {
  if (attempts.length === 0) return undefined;
  const [{ status, cause, endedAt }] = attempts;
  const first = attempts.findIndex((attempt) => attempt.cause !== 'retry' && attempt.cause !== 'take-up');
  const round = first < 0 ? attempts : attempts.slice(0, first + 1);
  const times = round.filter((attempt) => attempt.status === status).length;
  if (status === 'cancelled' || (status === 'interrupted' && times < MOST_KILLS)) {
    return { cause: 'take-up', at: Math.min(Date.parse(endedAt!), now) };
  }
  // Whoever started a job that was not due has seen it fail, and decides what follows.
  if (cause === null || (status !== 'failed' && status !== 'postponed')) return undefined;
  const delay = DELAYS[status][times - 1] ?? (status === 'postponed' ? DELAYS.postponed.at(-1) : undefined);
  return delay === undefined ? undefined : { cause: 'retry', at: Date.parse(endedAt!) + delay * MINUTE };
}

/** A folder's change is only a suspicion, until its files have come to rest and been compared. */
export async function mayBeDue(workspace: Workspace, job: DefinedJob, now: number): Promise<boolean> {
  if ((nextDue(workspace, job, now)?.at ?? Infinity) <= now) return true;
  const folder = folderOf(job.value);
  return folder !== undefined && hasStirred(workspace, job.name, await listFolder(workspace, folder));
}
