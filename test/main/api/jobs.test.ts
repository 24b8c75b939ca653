import { existsSync, mkdirSync, readFileSync, rmdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { api, type ImportRequest, type JobInput } from '../../../main/api/index.js';
import type { PoolOptions, Work } from '../../../main/production/pool.js';
import { refreshTask } from '../../../main/production/refresh-task.js';
import { tryLock } from '../../../main/workspace/lock.js';
import { withWorkspace } from '../../../main/workspace/workspace.js';
import { exampleCsv } from '../../e2e/solstice.js';
import { DAILY, testClock, WATCH } from '../production/schedule/office.js';
import { scratch } from '../scratch.js';

// Starting workers would take most of the time.
vi.mock('../../../main/production/pool.js', async (original) => ({
  ...(await original<object>()),
  async inPool(work: Work<unknown, 'refreshTask'>, { signal }: PoolOptions) {
    signal?.throwIfAborted();
    for (const item of work.items) work.onOutput(item, await refreshTask(work.inputOf(item)));
  },
}));

const csv = (months: number) => exampleCsv(months, 1);

async function office(job: JobInput, terms: Partial<ImportRequest> = {}, files: Record<string, string> = {}) {
  const folder = scratch({ 'data-1.csv': csv(100), ...files });
  const at = (name: string) => join(folder, name);
  const workspace = at('w.solstice');
  const clock = testClock();
  await api.import({ workspace, file: at('data-1.csv'), spec: 'RSA0', ...terms });
  const add = (changes: object) =>
    api.addJob({
      workspace,
      name: 'job',
      job: { settle: 0, exports: [{ out: 'sa.csv' }], ...job, ...changes },
      replace: true,
    });
  await add({});
  return {
    ...{ at, workspace, clock, add },
    drop: (name: string, text: string) => writeFileSync(at(name), text),
    due: async () => (await api.runDueJobs({ workspace }, { clock })).attempts,
    byHand: () => api.runJob({ workspace, name: 'job' }, { clock }),
    log: async () =>
      (await api.jobLog({ workspace }))
        .at(-1)!
        .lines.map(({ text }) => text)
        .join('\n'),
  };
}

describe("a job's steps", () => {
  test("wait for an analyst's run", async () => {
    const { workspace, clock, due, log } = await office({ trigger: DAILY });
    const unlock = await withWorkspace(workspace, (opened) => tryLock(opened, 'run')!);
    clock.set('2027-01-01T06:00Z');
    clock.onSleep = unlock;
    expect(await due()).toMatchObject([{ status: 'done', run: 1 }]);
    expect(await log()).toContain('Waiting for another run');
  });

  test('postpone a source that is cut off', async () => {
    const { drop, clock, due, workspace } = await office({ trigger: DAILY });
    drop('data-1.csv', csv(101).slice(0, -2));
    clock.set('2027-01-01T06:00Z');
    expect([await due(), await api.runs({ workspace })]).toMatchObject([[{ status: 'postponed' }], []]);
    drop('data-1.csv', csv(101));
    clock.set('2027-01-01T06:01Z');
    expect(await due()).toMatchObject([{ status: 'done' }]);
  });

  test('deliver nothing while one file cannot be written, and then go on with the same run', async () => {
    const exports = [{ out: '{month}/sa.csv' }, { out: 'sa.json' }];
    const { at, clock, due } = await office({ trigger: DAILY, exports, release: { name: 'r {date}' } });
    mkdirSync(at('sa.json'));
    clock.set('2027-01-01T06:00Z');
    expect(await due()).toMatchObject([{ status: 'failed', run: 1, release: null, files: [] }]);
    rmdirSync(at('sa.json'));
    clock.set('2027-01-01T06:05Z');
    const files = ['2027-01/sa.csv', 'sa.json'];
    expect(await due()).toMatchObject([{ status: 'done', run: 1, release: 'r 2027-01-01', files }]);
    clock.set('2027-01-02T06:00Z');
    expect(await due()).toMatchObject([{ status: 'done', run: 1, release: 'r 2027-01-01' }]);
  });

  test('without news, make a new run unless that would repeat a release', async () => {
    const { byHand, add, drop } = await office({ trigger: DAILY });
    expect([await byHand(), await byHand()]).toMatchObject([{ run: 1 }, { run: 2 }]);
    await add({ release: {} });
    expect([await byHand(), await byHand()]).toMatchObject(Array(2).fill({ run: 3, release: '2008-04' }));
    drop('data-1.csv', csv(101));
    expect(await byHand()).toMatchObject({ run: 4, release: '2008-05' });
  });

  test('after a failed gate, run again only if the data have changed, and honour an acceptance', async () => {
    const { workspace, at, drop, byHand } = await office({ trigger: DAILY, gate: { maxRevision: 0 } });
    await byHand();
    await api.publish({ workspace });
    rmSync(at('sa.csv'));
    for (const run of [2, 3]) {
      drop('data-1.csv', csv(100 + run));
      expect(await byHand()).toMatchObject({ status: 'gate-failed', run });
    }
    expect(existsSync(at('sa.csv'))).toBe(false);
    await api.accept({ workspace, series: [csv(0).trim().split(',')[1]] });
    expect(await byHand()).toMatchObject({ status: 'done', run: 3 });
  });
});

describe('a new file in a watched folder', () => {
  test('succeeds the source of its series, on the same terms, latest vintage last', async () => {
    const { at, drop, due, workspace } = await office(
      { trigger: WATCH },
      { prefix: 'US ' },
      { 'data-0.csv': csv(99) },
    );
    expect(await due()).toEqual([]);
    drop('april.csv', csv(101));
    drop('may.csv', csv(102));
    utimesSync(at('may.csv'), 1, 1);
    rmSync(at('data-1.csv'));
    expect([await due(), await due()]).toMatchObject([[{ status: 'done' }], []]);
    const { length } = readFileSync(at('sa.csv'), 'utf8').match(/^US /gm)!;
    expect([length, (await api.runs({ workspace }))[0].series]).toEqual([102, 1]);
  });

  test('adds its series if they are new', async () => {
    const { drop, due, workspace } = await office({ trigger: WATCH });
    drop('other.csv', csv(100).replace(',', ',Other '));
    await due();
    expect(await api.runs({ workspace })).toMatchObject([{ series: 2 }]);
  });

  test.each([
    ['data-2.csv', csv(90), 'cut off'],
    ['data-2.csv', csv(101).slice(0, -2), 'line break'],
    ['south.csv', csv(101).replace(/(\d)\n/g, '$10\n'), 'other data'],
    ['notes.csv', 'Call me\n', 'one line'],
  ])('is refused: %s, %#', async (name, text, cause) => {
    const { at, drop, due, log } = await office({ trigger: WATCH });
    drop(name, text);
    expect(await due()).toMatchObject([{ run: null }]);
    expect(await log()).toMatch(new RegExp(`${cause}[^]*until ${name} is mended`));
    expect(existsSync(at('sa.csv'))).toBe(false);
  });
});

describe('adding a job', () => {
  test('refuses what would fail in the night', async () => {
    const { add, workspace } = await office({ trigger: DAILY });
    const faults: [object, string][] = [
      [{ trigger: { ...DAILY, folder: '.' } }, '"cron" or "folder"'],
      [{ trigger: { folder: 'nowhere' } }, 'watched folder'],
      [{ policy: 'lastoutlier' }, 'lastoutlier'],
      [{ export: [] }, 'export'],
      [{ exports: [{ out: 'data-1.csv' }] }, 'it is the input'],
      [{ exports: [{ out: 'sa.txt' }] }, 'format'],
      [{ exports: [{ out: 'a.xlsx' }], reports: ['a.xlsx'] }, 'twice'],
      [{ reports: ['quality.pdf'] }, '.html'],
      [{ release: { name: 'May' } }, 'Only one release'],
    ];
    for (const [changes, cause] of faults) await expect(add(changes)).rejects.toThrow(cause);
    await expect(api.addJob({ workspace, name: 'job', job: { trigger: WATCH } })).rejects.toThrow(
      '--replace',
    );
    expect(await api.jobs({ workspace })).toMatchObject([
      { version: 1, due: { at: '2027-01-01T06:00:00.000Z' } },
    ]);
  });

  test('keeps versions, and the log of one that is removed', async () => {
    const { add, workspace, byHand } = await office({ trigger: DAILY });
    expect(await add({ policy: 'l' })).toMatchObject({ version: 2, job: { policy: 'lastoutliers' } });
    await byHand();
    await api.removeJob({ workspace, name: 'job' });
    expect(await api.jobLog({ workspace, name: 'job' })).toMatchObject([{ version: 2, status: 'done' }]);
    await expect(byHand()).rejects.toThrow('no job "job"');
  });
});
