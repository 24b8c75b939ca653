import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { RunInProgress, runWorkspace } from '../../../main/production/run.js';
import { define } from '../../../main/workspace/definitions.js';
import { listRuns } from '../../../main/workspace/runs.js';
import { addVintage, packSeries, setAttribute } from '../../../main/workspace/series.js';
import { runInProgress, snapshotOf } from '../../../main/workspace/snapshot.js';
import { Workspace } from '../../../main/workspace/workspace.js';
import { solstice, succeed, WORKER } from '../../e2e/solstice.js';
import { normals } from '../../engine/simulation.js';
import { scratch } from '../scratch.js';

const TROUBLED = new URL('fixtures/troubled-worker.js', import.meta.url).href;
const SETTINGS = {
  policy: 'parameters',
  tolerance: null,
  outlierWindow: null,
  version: 'test',
  runtime: 'test',
};

function addData(workspace, name, length = 60) {
  const values = normals(length, 1000 + name.charCodeAt(0)).map((noise, t) => 100 + t + 8 * (t % 4) + noise);
  const event = workspace.record('import', name);
  const id = addVintage(
    workspace,
    name,
    packSeries({ frequency: 'quarterly', start: '2000-Q1', values }),
    event,
  );
  setAttribute(workspace, id, 'spec', 'shared', event);
}

async function workspaceOf(...names) {
  const folder = scratch({ 'spec.json': '{"preset": "RSA3"}' });
  const workspace = new Workspace(join(folder, 'w'), { create: true });
  onTestFinished(() => workspace.close());
  define(workspace, 'spec', 'shared', { preset: 'RSA3' });
  for (const name of names) addData(workspace, name);
  return { folder, workspace };
}

const run = (workspace, options = {}) =>
  runWorkspace(workspace, { settings: SETTINGS, worker: WORKER, jobs: 1, ...options });
const statuses = (workspace) => snapshotOf(workspace).entries.map(({ summary }) => summary.status);
const hashes = (workspace) =>
  workspace.all('SELECT hex(hash) AS hash FROM results JOIN contents ON id = content ORDER BY run, series');

/** A run that has adjusted its first series and is stuck in its second, until it is cancelled. */
async function stuckRun(workspace) {
  const controller = new AbortController();
  let ended;
  await new Promise((resolve) => {
    ended = run(workspace, {
      worker: TROUBLED,
      signal: controller.signal,
      onProgress: (done) => done === 1 && resolve(),
    });
  });
  return () => (controller.abort(), ended);
}

it('gives the same bits with one worker or several', async () => {
  const stored = [];
  for (const jobs of [1, 3]) {
    const { workspace } = await workspaceOf('a', 'b', 'c', 'd', 'e');
    await run(workspace, { jobs });
    for (const name of 'abcde') addData(workspace, name, 61);
    await run(workspace, { jobs });
    stored.push(hashes(workspace));
  }
  expect(stored[0]).toHaveLength(10);
  expect(stored[1]).toEqual(stored[0]);
});

it.each([1, 2])('fails only the series whose worker crashes or sticks, with %i jobs', async (jobs) => {
  const { workspace } = await workspaceOf('a', 'crashes', 'b', 'hangs', 'c');
  await run(workspace, { worker: TROUBLED, jobs, timeout: 4 });
  expect(statuses(workspace)).toEqual(['ok', 'failed', 'ok', 'failed', 'ok']);
  expect(snapshotOf(workspace).entries[3].summary.error).toMatch(/"hangs".*stopped after 4 s/);
});

it('is cancelled within a second even while a worker is stuck, and resumes where it stopped', async () => {
  const { workspace } = await workspaceOf('a', 'hangs', 'c');
  const cancel = await stuckRun(workspace);
  const asked = performance.now();
  expect(await cancel()).toMatchObject({ run: 1, status: 'cancelled' });
  expect(performance.now() - asked).toBeLessThan(1000);
  expect(runInProgress(workspace, 1).entries.map(({ name }) => name)).toEqual(['a']);
  expect(() => snapshotOf(workspace, { run: 1 })).toThrow(/unfinished.*--resume/);
  expect(await run(workspace)).toEqual({ run: 1, status: 'finished', resumedAfter: 1 });
});

it('fails no series when it is cancelled before its workers have started', async () => {
  const { workspace } = await workspaceOf('a', 'b');
  const controller = new AbortController();
  const cancelled = await run(workspace, { signal: controller.signal, onProgress: () => controller.abort() });
  expect(cancelled.status).toBe('cancelled');
  await run(workspace);
  expect(statuses(workspace)).toEqual(['ok', 'ok']);
});

it.each([
  [true, ['finished'], 60],
  [false, ['abandoned', 'finished'], 61],
])('after new data, resume: %s gives the runs %j', async (resume, expected, length) => {
  const { workspace } = await workspaceOf('a', 'hangs', 'c');
  await (
    await stuckRun(workspace)
  )();
  addData(workspace, 'c', 61);
  await run(workspace, { resume });
  expect(listRuns(workspace).map(({ status }) => status)).toEqual(expected);
  const { entries, load } = snapshotOf(workspace);
  expect(load(entries[2]).sa).toHaveLength(length);
});

it('lets another process read and write during a run, but not run', async () => {
  const { folder, workspace } = await workspaceOf('a', 'hangs');
  await run(workspace);
  const cancel = await stuckRun(workspace);
  try {
    await expect(run(workspace)).rejects.toThrow(RunInProgress);
    expect(await solstice(folder, 'run', '-w', 'w')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('under way'),
    });
    await Promise.all([
      succeed(folder, 'publish', '-w', 'w'),
      succeed(folder, 'export', '-w', 'w', '--out', 'out.json'),
    ]);
  } finally {
    await cancel();
  }
  expect(snapshotOf(workspace, { release: 'latest' }).run.run).toBe(1);
  expect((await solstice(folder, 'export', '-w', 'w', '--out', 'out.json')).stderr).toContain(
    'Run 2 is unfinished',
  );
});

it('carries over the series that are not selected, and keeps a model across a failure', async () => {
  const { workspace } = await workspaceOf('a', 'b');
  await run(workspace);
  addVintage(workspace, 'b', { error: 'Series "b": unreadable.' }, workspace.record('import', 'b'));
  await run(workspace, { series: ['b'] });
  expect(statuses(workspace)).toEqual(['ok', 'failed']);
  addData(workspace, 'b', 61);
  await run(workspace, { series: ['b'] });
  expect(snapshotOf(workspace).entries).toMatchObject([
    { origin: 1 },
    { origin: 3, previous: 1, summary: { applied: 'parameters' } },
  ]);
});
