import { expect, it } from 'vitest';
import { parseSpec } from '../../../engine/spec/parse.js';
import { runBatch } from '../../../main/production/batch.js';
import type { Task } from '../../../main/production/task.js';

const worker = new URL('fixtures/unreliable-worker.js', import.meta.url).href;
const values = Array.from({ length: 40 }, (_, k) => 100 + k + 5 * (k % 4) + Math.sin(k * k));
const tasksNamed = (...names: string[]): Task[] =>
  names.map((name) => ({
    series: { name, frequency: 'quarterly', start: '2000-Q1', values },
    spec: parseSpec('X11'),
  }));

it('returns the results in order, and counts them as they come', async () => {
  const progress: string[] = [];
  const onProgress = (done: number, total: number): void => void progress.push(`${done}/${total}`);
  const results = await runBatch(tasksNamed('slow', 'a', 'b'), { jobs: 2, worker, onProgress });
  expect(results.map(({ name }) => name)).toEqual(['slow', 'a', 'b']);
  expect(progress).toEqual(['0/3', '1/3', '2/3', '3/3']);
});

it.each([2, 3])('loses only the series whose worker throws or dies, with %i jobs', async (jobs) => {
  const results = await runBatch(tasksNamed('a', 'exits', 'b', 'throws', 'exits', 'c'), { jobs, worker });
  expect(results.map(({ status }) => status)).toEqual(['ok', 'failed', 'ok', 'failed', 'failed', 'ok']);
  expect(results[3]).toMatchObject({ error: expect.stringMatching(/"throws".*out of range/) });
});

it('loses only the culprit of a parcel', async () => {
  const names = Array.from({ length: 400 }, (_, k) => (k === 100 ? 'exits' : `s${k}`));
  const results = await runBatch(tasksNamed(...names), { jobs: 2, worker });
  expect(results.map(({ name }) => name)).toEqual(names);
  expect(results.filter(({ status }) => status === 'failed')).toMatchObject([{ name: 'exits' }]);
  expect(results.some((result) => 'inParcel' in result)).toBe(true);
});

it('fails every series, rather than hang, when no worker can start', async () => {
  const results = await runBatch(tasksNamed('a', 'b', 'c'), { jobs: 2, worker: `${worker}.missing` });
  expect(results.map(({ status }) => status)).toEqual(['failed', 'failed', 'failed']);
});

it('keeps to the number of jobs', async () => {
  const results = await runBatch(tasksNamed('a', 'b', 'c', 'd'), { jobs: 2, worker });
  expect(new Set(results.map((result) => Reflect.get(result, 'threadId'))).size).toBe(2);
});

it('needs no worker for one job, one series or none', async () => {
  const adjusted = { name: 'exits', status: 'ok', y: values };
  expect(await runBatch(tasksNamed('exits', 'exits'), { jobs: 1, worker })).toMatchObject([
    adjusted,
    adjusted,
  ]);
  expect(await runBatch(tasksNamed('exits'), { worker })).toMatchObject([adjusted]);
  expect(await runBatch([], { worker })).toEqual([]);
});
