import { mkdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { checkDestination, writeAtomically } from '../formats/atomic-write.js';
import { explainFileError } from '../formats/files.js';
import type { Context } from '../production/schedule/attempt.js';
import { type Clock, SYSTEM_CLOCK } from '../production/schedule/clock.js';
import { type Entry, entryFor, type System, systemOf } from '../production/schedule/entries/index.js';
import { attemptByHand, doWhatIsDue, keepSchedule, type Pass } from '../production/schedule/scheduler.js';
import { definitionsOf } from '../workspace/definitions.js';
import type { Attempt } from '../workspace/job-log.js';
import { withWorkspace } from '../workspace/workspace.js';
import type { Observer, WorkspaceRequest } from './contract.js';
import type { JobRequest } from './jobs.js';
import { selfCommand } from './self.js';

export type { Clock, Pass, System };

export interface JobObserver extends Observer, Pick<Context, 'onLine'> {
  clock?: Clock;
}

export interface EntriesRequest extends WorkspaceRequest {
  /** By default this machine's. */
  system?: System;
  /** The minutes between two looks at what is due; by default 5. */
  every?: number;
  /** A folder to write the files to. */
  out?: string;
}

export interface Entries extends Entry {
  system: System;
  /** The paths of the files, if they were written. */
  written: string[];
}

function contextOf({ clock = SYSTEM_CLOCK, onProgress, ...observer }: JobObserver): Context {
  // Most looks find nothing due, and need not load the engine.
  const perform: Context['perform'] = async (task) =>
    (await import('./job-steps.js')).performJob(task, onProgress);
  return { ...observer, clock, perform };
}

/** Does a workspace's jobs as they fall due, until the observer's signal is aborted. */
export async function schedule(request: WorkspaceRequest, observer: JobObserver = {}): Promise<void> {
  // A path that is wrong from the start is a mistake; one that fails later may be a share.
  const jobs = await withWorkspace(request.workspace, (workspace) => definitionsOf(workspace, 'job'));
  if (jobs.length === 0) observer.onWarning?.(noJobs(request));
  await keepSchedule(resolve(request.workspace), contextOf(observer));
}

/** A job that fails is told in the answer, and not thrown. */
export async function runDueJobs(request: WorkspaceRequest, observer: JobObserver = {}): Promise<Pass> {
  return doWhatIsDue(request.workspace, contextOf(observer));
}

export async function runJob(request: JobRequest, observer: JobObserver = {}): Promise<Attempt> {
  return attemptByHand(request.workspace, request.name, contextOf(observer));
}

/** Makes the files for an operating system's scheduler. Installing them is left to the user. */
export async function scheduleEntries(request: EntriesRequest, observer: Observer = {}): Promise<Entries> {
  const { system = systemOf(process.platform), every = 5, out } = request;
  const workspace = resolve(request.workspace);
  const jobs = await withWorkspace(request.workspace, (opened) => definitionsOf(opened, 'job'));
  const locate = (file: string): string => (out === undefined ? file : resolve(out, file));
  const entry = entryFor(system, { self: selfCommand(), workspace, every, home: homedir(), locate });
  if (jobs.length === 0) observer.onWarning?.(noJobs(request));
  if (system !== systemOf(process.platform)) {
    observer.onWarning?.("The entry holds this machine's paths. Make it on the machine that is to run it.");
  }
  if (out === undefined) return { system, ...entry, written: [] };
  await mkdir(out, { recursive: true }).catch((error: unknown) => {
    throw explainFileError(error, 'write', out);
  });
  for (const { name, text, encoding } of entry.files) {
    await checkDestination(locate(name), [workspace]);
    await writeAtomically(locate(name), async (stream) => void stream.end(text, encoding));
  }
  return { system, ...entry, written: entry.files.map(({ name }) => locate(name)) };
}

function noJobs({ workspace }: WorkspaceRequest): string {
  return `${workspace} has no jobs yet. Add one with "solstice schedule add".`;
}
