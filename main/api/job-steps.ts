// A job's steps: refresh, run, gate, deliver. Each is the call that an analyst would make.
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { checkDestination } from '../formats/atomic-write.js';
import { explainFileError } from '../formats/files.js';
import { listSome, quote } from '../formats/messages.js';
import { RunInProgress } from '../production/run.js';
import type { Context, Task } from '../production/schedule/attempt.js';
import { outputsOf } from '../production/schedule/job.js';
import { fillIn, hasPlaceholder } from '../production/schedule/placeholders.js';
import { sourceFiles } from '../production/sources/source.js';
import { currentRun, undeliveredSince } from '../workspace/job-log.js';
import { finishedRun } from '../workspace/runs.js';
import { listReleases, snapshotOf } from '../workspace/snapshot.js';
import type { Observer } from './contract.js';
import { exportResults } from './export.js';
import { type Job, parseJob } from './job-definition.js';
import { takeInData } from './job-intake.js';
import { gate } from './quality.js';
import { publish } from './releases.js';
import { report } from './report.js';
import { run as runSeries } from './runs.js';
import { VERSION } from './version.js';

const RUN_POLL_MS = 2000;
const MOST_FAILURES_LOGGED = 20;

export async function performJob(
  task: Task,
  onProgress?: Observer['onProgress'],
): ReturnType<Context['perform']> {
  const { workspace, signal, log } = task;
  const job = parseJob(task.job.value);
  const observer: Observer = { signal, onWarning: (warning) => log('warning', warning) };
  await takeInData(task, observer);
  const run = reusableRun(task, job) ?? (await runInTurn(task, job, { ...observer, onProgress }));
  task.products.run = run;
  const failed = logFailures(task, run);
  if (job.gate) {
    const { passed, reasons } = await gate({ workspace: workspace.path, run, ...job.gate }, observer);
    for (const reason of reasons) log('error', reason);
    if (!passed) {
      log('error', `Run ${run} failed the quality gate, so nothing was exported or published.`);
      return 'gate-failed';
    }
    log('info', `Run ${run} passed the quality gate.`);
  }
  await deliver(task, job, run, observer);
  return failed > 0 ? 'some-failed' : 'done';
}

/**
 * A run that has yet to be delivered, since a second would refresh from it and might give other figures;
 * or one that is published, since a job without news must not add release after release.
 */
function reusableRun({ workspace, job: { name }, log }: Task, job: Job): number | undefined {
  const run = currentRun(workspace);
  if (run === undefined) return undefined;
  const { policy, tolerance, version, event } = finishedRun(workspace, run);
  const isPublished = job.release !== undefined && listReleases(workspace).at(-1)?.run === run;
  if (!isPublished && event < undeliveredSince(workspace, name)!) return undefined;
  if (policy !== job.policy || tolerance !== (job.tolerance ?? null) || version !== VERSION) return undefined;
  // A series that ran out of time, or whose worker crashed, deserves another try.
  const { entries } = snapshotOf(workspace, { run });
  if (entries.some(({ summary }) => summary.status === 'failed' && summary.error.includes('itself failed'))) {
    return undefined;
  }
  log('info', `Going on with run ${run}, since no data or specs have changed after it.`);
  return run;
}

async function runInTurn(task: Task, job: Job, observer: Observer): Promise<number> {
  const { workspace, clock, signal, log } = task;
  const { policy, tolerance, jobs, timeout } = job;
  for (let hasWaited = false; ; hasWaited = true) {
    try {
      const made = await runSeries({ workspace: workspace.path, policy, tolerance, jobs, timeout }, observer);
      signal?.throwIfAborted();
      const resumed = made.resumedAfter > 0 ? `, resumed after ${made.resumedAfter}` : '';
      log('info', `Made run ${made.run} under the policy ${policy}: ${made.series.length} series${resumed}.`);
      return made.run;
    } catch (error) {
      if (!(error instanceof RunInProgress)) throw error;
      if (!hasWaited) log('info', 'Waiting for another run of the workspace to finish.');
      await clock.sleep(RUN_POLL_MS, signal);
    }
  }
}

function logFailures({ workspace, log }: Task, run: number): number {
  const failed = snapshotOf(workspace, { run }).entries.flatMap(({ name, summary }) =>
    summary.status === 'failed' ? { name, error: summary.error } : [],
  );
  for (const { error } of failed.slice(0, MOST_FAILURES_LOGGED)) log('error', error);
  const rest = failed.slice(MOST_FAILURES_LOGGED).map(({ name }) => quote(name));
  if (rest.length > 0) log('error', `Series ${listSome(rest)} failed too.`);
  return failed.length;
}

/** The release comes first, since a limit on revisions sets the figures that are exported. */
async function deliver(task: Task, job: Job, run: number, observer: Observer): Promise<void> {
  const { workspace, products, log } = task;
  const now = task.clock.now();
  const filled = (template: string): string => fillIn(template, run, now, job.trigger.timeZone);
  // A release cannot be undone, and half a delivery misleads: every file must be writable before any is written.
  for (const template of outputsOf(job)) {
    const path = workspace.locate(filled(template));
    if (hasPlaceholder(dirname(template))) await makeFolder(dirname(path));
    await checkDestination(path, [workspace.path, ...sourceFiles(workspace)]);
  }
  if (job.release) {
    const earlier = listReleases(workspace).findLast((release) => release.run === run);
    const name = job.release.name && filled(job.release.name);
    const request = { ...job.release, workspace: workspace.path, run, name };
    products.release = (earlier ?? (await publish(request, observer))).name;
    log('info', `Run ${run} is ${earlier ? 'already ' : ''}published as ${quote(products.release)}.`);
  }
  const which = {
    workspace: workspace.path,
    ...(products.release ? { release: products.release } : { run }),
  };
  const write = async (template: string, writer: (out: string) => Promise<unknown>): Promise<void> => {
    const file = filled(template);
    await writer(workspace.locate(file));
    products.files.push(file);
    log('info', `Wrote ${file}.`);
  };
  for (const one of job.exports)
    await write(one.out, (out) => exportResults({ ...one, ...which, out }, observer));
  for (const template of job.reports) await write(template, (out) => report({ ...which, out }, observer));
}

async function makeFolder(path: string): Promise<void> {
  try {
    await mkdir(path, { recursive: true });
  } catch (error) {
    throw explainFileError(error, 'write', path);
  }
}
