// A workspace with jobs whose steps are played by the test, under a clock that the test moves.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { onTestFinished, vi } from 'vitest';
import type { Context, Task } from '../../../../main/production/schedule/attempt.js';
import type { Clock } from '../../../../main/production/schedule/clock.js';
import type { JobOutline, Trigger } from '../../../../main/production/schedule/job.js';
import { doWhatIsDue } from '../../../../main/production/schedule/scheduler.js';
import { define } from '../../../../main/workspace/definitions.js';
import { withWorkspace } from '../../../../main/workspace/workspace.js';
import { scratch } from '../../scratch.js';

export const DAILY = { cron: '0 6 * * *', timeZone: 'UTC' };
export const WATCH = { folder: '.', timeZone: 'UTC' };

/** Sleeping moves it on at once. The audit trail's Date moves with it. */
export function testClock(start = '2027-01-01T00:00Z') {
  vi.setSystemTime(start);
  onTestFinished(() => void vi.useRealTimers());
  const clock = {
    set: (time: string) => void vi.setSystemTime(time),
    onSleep: (): unknown => undefined,
    now: () => Date.now(),
    async sleep(milliseconds: number, signal?: AbortSignal) {
      vi.setSystemTime(Date.now() + milliseconds);
      await clock.onSleep();
      await setImmediate();
      signal?.throwIfAborted();
    },
  };
  return clock satisfies Clock;
}

export async function office(trigger: Trigger, outline: Partial<JobOutline> = {}) {
  const folder = join(scratch(), 'share');
  mkdirSync(folder);
  const path = join(folder, 'w.solstice');
  const clock = testClock();
  const tasks: Task[] = [];
  const warnings: string[] = [];
  const perform = vi.fn<Context['perform']>(async () => 'done');
  const context: Context = {
    clock,
    perform: (task) => (tasks.push(task), perform(task)),
    onWarning: (warning) => warnings.push(warning),
  };
  const add = (name: string, job: Partial<JobOutline>) =>
    withWorkspace(
      path,
      (workspace) =>
        define(workspace, 'job', name, { trigger, settle: 10, exports: [], reports: [], ...job }),
      { create: true },
    );
  /** What one pass does, as "cause status". */
  const passAt = async (time?: string, changes: Partial<Context> = {}) => {
    if (time) clock.set(time);
    const { attempts, problems } = await doWhatIsDue(path, { ...context, ...changes });
    return [...attempts.map(({ cause, status }) => `${cause} ${status}`), ...problems];
  };
  await add('job', outline);
  return { folder, path, clock, tasks, warnings, perform, context, add, passAt };
}
