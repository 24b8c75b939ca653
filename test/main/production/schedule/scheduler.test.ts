import { renameSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../../engine/errors.js';
import { attemptByHand, keepSchedule } from '../../../../main/production/schedule/scheduler.js';
import { SourceNotReady } from '../../../../main/production/sources/settled.js';
import { latestAttempts, linesOf, startAttempt } from '../../../../main/workspace/job-log.js';
import { withWorkspace } from '../../../../main/workspace/workspace.js';
import { DAILY, office } from './office.js';

describe('what is due', () => {
  test('a job runs when its time comes, and once', async () => {
    const { passAt } = await office(DAILY);
    expect(await passAt('2027-01-01T05:59:59Z')).toEqual([]);
    expect(await passAt('2027-01-01T06:00:00Z')).toEqual(['time done']);
    expect(await passAt('2027-01-01T06:00:00Z')).toEqual([]);
    expect(await passAt('2027-01-02T06:00:04Z')).toEqual(['time done']);
  });

  test('forty missed times make one run, even if the exports were changed meanwhile', async () => {
    const { passAt, add, clock } = await office(DAILY);
    clock.set('2027-02-10T12:00Z');
    await add('job', { exports: [{ out: 'other.csv' }] });
    expect([await passAt(), await passAt()]).toEqual([['time done'], []]);
  });

  test('a new trigger owes nothing for the past', async () => {
    const { passAt, add, clock } = await office(DAILY);
    clock.set('2027-02-10T12:00Z');
    await add('job', { trigger: { ...DAILY, cron: '0 7 * * *' } });
    expect([await passAt(), await passAt('2027-02-11T07:00Z')]).toEqual([[], ['time done']]);
  });

  test('a clock that is behind repeats nothing, and one that was years ahead blocks nothing', async () => {
    const { passAt } = await office(DAILY);
    await passAt('2027-01-01T06:00:30Z');
    expect(await passAt('2027-01-01T06:00:05Z')).toEqual([]);
    await passAt('2037-01-01T06:00Z');
    expect(await passAt('2027-01-02T06:00Z')).toEqual(['time done']);
  });

  test('a failure is logged and tried three times more; a failed gate is not', async () => {
    const { passAt, perform, path } = await office(DAILY);
    perform.mockRejectedValue(new InputError('No source.'));
    const passes = [];
    for (const time of ['06:00', '06:04', '06:05', '06:34', '06:35', '08:35', '23:00']) {
      passes.push((await passAt(`2027-01-01T${time}Z`)).join());
    }
    expect(passes).toEqual(['time failed', '', 'retry failed', '', 'retry failed', 'retry failed', '']);
    const lines = await withWorkspace(path, (workspace) => linesOf(workspace, 1));
    expect(lines.slice(1).map(({ text }) => text)).toEqual([
      'No source.',
      'It is due again at 2027-01-01 06:05 (UTC).',
    ]);
    perform.mockResolvedValue('gate-failed');
    expect([await passAt('2027-01-02T06:00Z'), await passAt('2027-01-02T23:00Z')]).toEqual([
      ['time gate-failed'],
      [],
    ]);
  });

  test('a job whose source is not ready stays due', async () => {
    const { passAt, perform } = await office({ ...DAILY, cron: '0 0 2 1 *' });
    perform.mockRejectedValue(new SourceNotReady('Still being written.'));
    for (let day = 2; day < 9; day++) expect(await passAt(`2027-01-0${day}T00:00Z`)).toHaveLength(1);
    perform.mockResolvedValue('done');
    expect(await passAt('2027-01-08T01:00Z')).toEqual(['retry done']);
  });

  test('a run by hand serves a time that is due, and is not retried if none was', async () => {
    const { passAt, perform, path, context, clock } = await office(DAILY);
    perform.mockRejectedValueOnce(new InputError('No source.'));
    expect(await attemptByHand(path, 'job', context)).toMatchObject({ cause: null, status: 'failed' });
    expect(await passAt('2027-01-01T05:00Z')).toEqual([]);
    clock.set('2027-01-01T07:00Z');
    expect(await attemptByHand(path, 'job', context)).toMatchObject({ cause: 'time', byHand: true });
    expect(await passAt()).toEqual([]);
  });
});

describe('interruptions', () => {
  const kill = (path: string, cause: 'time' | 'take-up') =>
    withWorkspace(path, (workspace) =>
      startAttempt(workspace, { job: 'job', version: 1, cause, byHand: false, at: new Date().toISOString() }),
    );

  test('a killed job is noticed and taken up', async () => {
    const { passAt, path } = await office(DAILY);
    await kill(path, 'time');
    expect([await passAt(), await passAt()]).toEqual([['take-up done'], []]);
    const attempts = await withWorkspace(path, (workspace) => latestAttempts(workspace, 5));
    expect(attempts.map(({ status }) => status)).toEqual(['done', 'interrupted']);
  });

  test('but not a third time', async () => {
    const { passAt, path } = await office(DAILY);
    for (const cause of ['time', 'take-up', 'take-up'] as const) {
      await kill(path, cause);
      await passAt(undefined, { signal: AbortSignal.abort() });
    }
    expect([await passAt(), await passAt('2027-01-01T06:00Z')]).toEqual([[], ['time done']]);
  });

  test('a job that is stopped stays due, unless it was only started by hand', async () => {
    const { passAt, path, context } = await office(DAILY);
    const stopping = () => {
      const controller = new AbortController();
      return {
        signal: controller.signal,
        perform: () => (controller.abort(), Promise.reject(controller.signal.reason)),
      };
    };
    await attemptByHand(path, 'job', { ...context, ...stopping() });
    expect(await passAt()).toEqual([]);
    expect(await passAt('2027-01-01T06:00Z', stopping())).toEqual(['time cancelled']);
    expect(await passAt()).toEqual(['take-up done']);
  });
});

describe('schedulers', () => {
  test('two fire each job once, and never at the same time', async () => {
    const { passAt, perform, add, clock, tasks } = await office(DAILY);
    await add('other', {});
    const running = { now: 0, most: 0 };
    perform.mockImplementation(async () => {
      running.most = Math.max(running.most, ++running.now);
      for (let k = 0; k < 5; k++) await clock.sleep(1);
      running.now--;
      return 'done';
    });
    clock.set('2027-01-01T06:00Z');
    await Promise.all([passAt(), passAt()]);
    expect([tasks.map(({ job }) => job.name), running.most]).toEqual([['job', 'other'], 1]);
  });

  test('one outlives a crashing job and a lost share, finds a new job, and stops when told', async () => {
    const { path, folder, context, perform, clock, add, tasks, warnings } = await office(DAILY);
    const controller = new AbortController();
    perform.mockRejectedValueOnce(new TypeError('A bug.'));
    const script = [
      () => clock.set('2027-01-01T06:00Z'),
      () => renameSync(folder, `${folder} away`),
      () => clock.set('2027-01-02T07:00Z'),
      () => renameSync(`${folder} away`, folder),
      () => add('new', { trigger: { ...DAILY, cron: '30 7 * * *' } }),
      () => clock.set('2027-01-02T07:30Z'),
      () => controller.abort(),
    ];
    clock.onSleep = () => script.shift()!();
    await keepSchedule(path, { ...context, signal: controller.signal });
    expect(tasks.map(({ job }) => job.name)).toEqual(['job', 'job', 'new']);
    expect(warnings).toEqual([expect.stringContaining('There is no workspace')]);
  });
});
