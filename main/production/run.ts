import { InputError } from '../../engine/errors.js';
import { tryLock } from '../workspace/lock.js';
import { addResult, endRun, itemsOf, type Run, type RunSettings, seriesDoneIn } from '../workspace/runs.js';
import type { Selection } from '../workspace/series.js';
import { packResult, type StoredResult } from '../workspace/stored-result.js';
import type { Workspace } from '../workspace/workspace.js';
import { prepareFinals } from './aggregates/index.js';
import { faultMessage, inPool, type PoolOptions } from './pool.js';
import { interruptedRun, openRun } from './run-plan.js';
import { refreshTaskOf } from './run-tasks.js';

export interface RunOptions extends PoolOptions, Selection {
  settings: RunSettings;
  /** Finish the interrupted run as it was planned, whatever has changed since. */
  resume?: boolean;
}

export interface RunOutcome {
  run: number;
  /** A cancelled run keeps what it has done, and can be resumed. */
  status: 'finished' | 'cancelled';
  /** How many series an earlier attempt had done. */
  resumedAfter: number;
}

/** Each commit waits for the disk, so results are saved in batches. A kill loses at most the last. */
const SAVE_EVERY_MS = 1000;

/** Another process is running this workspace. */
export class RunInProgress extends InputError {}

export async function runWorkspace(workspace: Workspace, options: RunOptions): Promise<RunOutcome> {
  const unlock = tryLock(workspace, 'run');
  if (!unlock)
    throw new RunInProgress(
      `Another run of ${workspace.path} is under way. Wait for it to finish, or cancel it.`,
    );
  try {
    const { settings, resume, signal } = options;
    const run = resume ? interruptedRun(workspace, settings.version) : openRun(workspace, settings, options);
    const done = seriesDoneIn(workspace, run.run);
    const outcome = { run: run.run, resumedAfter: done.size };
    try {
      await adjustRemaining(workspace, run, done, options);
      const addFinals = await prepareFinals(workspace, run, signal);
      workspace.transaction(() => {
        addFinals();
        endRun(workspace, run.run, 'finished');
      });
    } catch (error) {
      if (!signal?.aborted || error !== signal.reason) throw error;
      workspace.record('run', `Cancelled run ${run.run}.`);
      return { ...outcome, status: 'cancelled' };
    }
    return { ...outcome, status: 'finished' };
  } finally {
    unlock();
  }
}

async function adjustRemaining(
  workspace: Workspace,
  run: Run,
  done: Set<number>,
  options: PoolOptions,
): Promise<void> {
  const items = itemsOf(workspace, run.run).filter(
    ({ series, origin }) => origin === run.run && !done.has(series),
  );
  const unsaved: [series: number, result: StoredResult][] = [];
  let savedAt = performance.now();
  const save = (): void => {
    const batch = unsaved.splice(0);
    if (batch.length > 0)
      workspace.transaction(() => batch.forEach((each) => addResult(workspace, run.run, ...each)));
    savedAt = performance.now();
  };
  try {
    await inPool(
      {
        task: 'refreshTask',
        items,
        inputOf: (item) => refreshTaskOf(workspace, run, item),
        onFault: ({ name }, cause) =>
          packResult({ name, status: 'failed', error: faultMessage(name, cause) }),
        onOutput({ series }, result) {
          unsaved.push([series, result]);
          if (performance.now() - savedAt > SAVE_EVERY_MS) save();
        },
      },
      options,
    );
  } finally {
    save();
  }
}
