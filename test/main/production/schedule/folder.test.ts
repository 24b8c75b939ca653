import { appendFileSync, mkdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../../engine/errors.js';
import type { JobOutline } from '../../../../main/production/schedule/job.js';
import { attemptByHand } from '../../../../main/production/schedule/scheduler.js';
import { noteFiles } from '../../../../main/workspace/job-log.js';
import { DAILY, office, WATCH } from './office.js';

async function watching(outline?: Partial<JobOutline>) {
  const watch = await office(WATCH, outline);
  watch.perform.mockImplementation(async ({ workspace, job, arrivals }) => {
    noteFiles(
      workspace,
      job.name,
      arrivals.map((file) => ({ ...file, pending: false })),
    );
    return 'done';
  });
  const drop = (name: string, text = 'data\n') => writeFileSync(join(watch.folder, name), text);
  const arrivals = () => watch.tasks.at(-1)!.arrivals.map(({ path, size }) => `${path} ${size}`);
  return { ...watch, drop, arrivals };
}

describe('a watched folder', () => {
  test('fires for a new or changed file, and not for one that is touched or removed', async () => {
    const { drop, passAt, folder, arrivals } = await watching();
    expect(await passAt()).toEqual([]);
    drop('a.csv');
    expect([await passAt(), await passAt()]).toEqual([['folder done'], []]);
    utimesSync(join(folder, 'a.csv'), 1, 1);
    expect(await passAt()).toEqual([]);
    drop('a.csv', 'date\n');
    expect([await passAt(), arrivals()]).toEqual([['folder done'], ['a.csv 5']]);
    rmSync(join(folder, 'a.csv'));
    expect(await passAt()).toEqual([]);
  });

  test("ignores the workspace, any job's exports past or present, and what is not data", async () => {
    const { drop, passAt, add, folder } = await watching({ exports: [{ out: 'old.csv' }] });
    await add('job', { exports: [{ out: 'sa-{date}.csv' }] });
    await add('other', { trigger: DAILY, exports: [{ out: 'trend.csv' }] });
    ['old.csv', 'sa-2027-01-01.csv', 'trend.csv', 'trend (2).csv'].forEach((name) => drop(name));
    ['.a.csv', '~$a.csv', 'a.csv.part', 'readme.txt'].forEach((name) => drop(name));
    mkdirSync(join(folder, 'archive.csv'));
    expect(await passAt()).toEqual([]);
  });

  test('waits until a delivery is whole', async () => {
    const { drop, passAt, clock, folder, arrivals } = await watching();
    drop('a.csv');
    const writes = [() => appendFileSync(join(folder, 'a.csv'), 'more\n'), () => drop('b.csv')];
    clock.onSleep = () => writes.shift()?.();
    expect([await passAt(), arrivals()]).toEqual([['folder done'], ['a.csv 10', 'b.csv 5']]);
  });

  test('lets other jobs pass while a file keeps growing', async () => {
    const { drop, passAt, clock, folder, add } = await watching();
    await add('other', { trigger: DAILY });
    drop('a.csv');
    clock.onSleep = () => appendFileSync(join(folder, 'a.csv'), 'more\n');
    expect(await passAt('2027-01-01T06:00Z')).toEqual([
      'time done',
      expect.stringContaining('still being written'),
    ]);
    clock.onSleep = () => undefined;
    expect(await passAt()).toEqual(['folder done']);
  });

  test('does not lose a file that comes while the job runs', async () => {
    const { drop, passAt, perform } = await watching();
    drop('a.csv');
    perform.mockImplementationOnce(async () => (drop('b.csv'), 'done'));
    expect([await passAt(), await passAt(), await passAt()]).toEqual([['folder done'], ['folder done'], []]);
  });

  test('goes on once a faulty file is taken away', async () => {
    const { drop, passAt, perform, folder, arrivals } = await watching();
    ['bad.csv', 'good.csv'].forEach((name) => drop(name));
    perform.mockRejectedValueOnce(new InputError('Bad file.'));
    expect([await passAt(), await passAt()]).toEqual([['folder failed'], []]);
    rmSync(join(folder, 'bad.csv'));
    expect([await passAt(), arrivals(), await passAt()]).toEqual([['folder done'], ['good.csv 5'], []]);
  });

  test('that has gone is told of, and a run by hand logs it', async () => {
    const { passAt, path, context } = await office({ ...WATCH, folder: 'inbox' });
    expect(await passAt()).toEqual([expect.stringContaining('Cannot read the watched folder')]);
    expect(await attemptByHand(path, 'job', context)).toMatchObject({ status: 'failed' });
  });
});
