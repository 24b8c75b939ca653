import { InputError } from '../../engine/errors.js';
import { listSome, quote } from '../formats/messages.js';
import { isoTime } from '../production/schedule/clock.js';
import { nextTime } from '../production/schedule/cron.js';
import { nextDue } from '../production/schedule/due.js';
import { baseline } from '../production/schedule/folder.js';
import { folderOf, outputsOf } from '../production/schedule/job.js';
import { findJob } from '../production/schedule/scheduler.js';
import { readJson } from '../formats/read-json.js';
import { sourceFiles } from '../production/sources/source.js';
import { define, type Definition, definitionOf, definitionsOf } from '../workspace/definitions.js';
import {
  type Attempt,
  attemptOf,
  type JobCause,
  type JobStatus,
  latestAttempts,
  linesOf,
  type LogLine,
  noteFiles,
} from '../workspace/job-log.js';
import { type Stamp, withWorkspace, type Workspace } from '../workspace/workspace.js';
import type { Observer, WorkspaceRequest } from './contract.js';
import { checkedJob, type Job, type JobInput, jobSchema } from './job-definition.js';

export { jobSchema };
export type { Attempt, Job, JobCause, JobInput, JobStatus, LogLine };

export interface JobRequest extends WorkspaceRequest {
  name: string;
}

export interface AddJobRequest extends JobRequest {
  /** Paths are absolute, or relative to the workspace. */
  job?: JobInput;
  /** A JSON file that holds the job instead. */
  file?: string;
  /** Make a new version of a job of this name. */
  replace?: boolean;
}

export interface JobListing extends Stamp {
  name: string;
  version: number;
  job: Job;
  /** When and why the clock next makes it due; a time that has passed is that of a missed run. */
  due: { at: string; cause: JobCause } | null;
  /** The next times of its cron expression. */
  upcoming: string[];
  last: Attempt | null;
}

export interface JobLogRequest extends WorkspaceRequest {
  /** One job, which may have been removed; by default all. */
  name?: string;
  /** One attempt, by its number. */
  attempt?: number;
  /** How many of the latest; by default 20. */
  last?: number;
}

export type LoggedAttempt = Attempt & { lines: LogLine[] };

const UPCOMING = 3;

export async function addJob(request: AddJobRequest, observer: Observer = {}): Promise<JobListing> {
  const name = request.name.trim().normalize();
  if (!/^\P{Cc}{1,100}$/u.test(name)) {
    throw new InputError("A job's name is one line of 1 to 100 characters. Choose another.");
  }
  const given = request.file === undefined ? request.job : await readJson(request.file);
  return withWorkspace(request.workspace, async (workspace) => {
    const job = await checkedJob(workspace, given);
    const earlier = definitionOf<Job>(workspace, 'job', name)?.value;
    if (earlier && !request.replace && JSON.stringify(earlier) !== JSON.stringify(job)) {
      throw new InputError(`There is already a job ${quote(name)}. Give --replace, or another name.`);
    }
    const folder = folderOf(job);
    const isNewWatch = folder !== undefined && folder !== (earlier && folderOf(earlier));
    const present = isNewWatch ? await baseline(workspace, folder, outputsOf(job)) : [];
    workspace.transaction(() => {
      define(workspace, 'job', name, job);
      noteFiles(workspace, name, present);
    });
    const sources = new Set(sourceFiles(workspace));
    const strays = present.filter(({ path }) => !sources.has(workspace.locate(path)));
    if (strays.length > 0) {
      observer.onWarning?.(
        `${listSome(strays.map(({ path }) => path))}: already in the folder and no source, so left alone ` +
          'unless changed. To use one, import it.',
      );
    }
    return listingOf(workspace, findJob<Job>(workspace, name));
  });
}

/** Its log and its earlier versions stay. */
export async function removeJob(request: JobRequest): Promise<void> {
  await withWorkspace(request.workspace, (workspace) =>
    define(workspace, 'job', findJob(workspace, request.name).name, null),
  );
}

export async function jobs(request: WorkspaceRequest): Promise<JobListing[]> {
  return withWorkspace(request.workspace, (workspace) =>
    definitionsOf<Job>(workspace, 'job').map((job) => listingOf(workspace, job)),
  );
}

function listingOf(workspace: Workspace, definition: Definition<Job>): JobListing {
  const { name, version, at, actor, value: job } = definition;
  const now = Date.now();
  const due = nextDue(workspace, definition, now);
  const upcoming: number[] = [];
  while ('cron' in job.trigger && upcoming.length < UPCOMING) {
    upcoming.push(nextTime(job.trigger, upcoming.at(-1) ?? now)!);
  }
  return {
    ...{ name, version, at, actor, job },
    due: due ? { at: isoTime(due.at), cause: due.cause } : null,
    upcoming: upcoming.map(isoTime),
    last: latestAttempts(workspace, 1, name)[0] ?? null,
  };
}

/** Oldest first. */
export async function jobLog(request: JobLogRequest): Promise<LoggedAttempt[]> {
  const name = request.name?.trim().normalize();
  return withWorkspace(request.workspace, (workspace) => {
    const attempts =
      request.attempt === undefined
        ? latestAttempts(workspace, request.last ?? 20, name).reverse()
        : [oneAttempt(workspace, request.attempt, name)];
    if (attempts.length === 0 && name !== undefined) findJob(workspace, name);
    return attempts.map((attempt) => ({ ...attempt, lines: linesOf(workspace, attempt.attempt) }));
  });
}

function oneAttempt(workspace: Workspace, number: number, job?: string): Attempt {
  const attempt = attemptOf(workspace, number);
  if (attempt && (job ?? attempt.job) === attempt.job) return attempt;
  const of = job === undefined ? '' : ` of the job ${quote(job)}`;
  throw new InputError(`There is no attempt ${number}${of}. "solstice schedule log" lists them.`);
}
