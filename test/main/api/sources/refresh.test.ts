import { appendFileSync, cpSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { api } from '../../../../main/api/index.js';
import { sourceFiles, SourceNotReady } from '../../../../main/api/sources.js';
import { whenSettled } from '../../../../main/production/sources/settled.js';
import { withWorkspace } from '../../../../main/workspace/workspace.js';
import { scratch } from '../../scratch.js';
import { csv, office, statuses } from './office.js';

async function twoSources() {
  const here = office();
  await here.import('a.csv', csv({ a: [11, 12, 13, 14] }));
  await here.import('b.csv', csv({ b: [21, 22, 23, 24] }));
  here.write('a.csv', csv({ a: [11, 12, 13, 14, 15] }));
  return here;
}

it('stores nothing while a source is missing, unless another is named', async () => {
  const here = await twoSources();
  rmSync(here.path('b.csv'));
  await expect(here.refresh()).rejects.toThrow(/b\.csv is missing/);
  expect(await here.series()).toMatchObject([{ vintages: 1 }, { vintages: 1, status: 'ok' }]);
  expect(statuses(await here.refresh({ source: 'a.csv' }))).toEqual({ a: 'changed' });
  await expect(here.refresh({ source: 'c.csv' })).rejects.toThrow('Choose among a.csv, b.csv');
});

it('reads the sources beside a workspace that has moved', async () => {
  const here = await twoSources();
  const there = scratch();
  cpSync(here.folder, there, { recursive: true });
  rmSync(here.path('a.csv'));
  const workspace = join(there, 'w.solstice');
  expect(statuses(await api.refresh({ workspace }))).toEqual({ a: 'changed', b: 'unchanged' });
  expect(await withWorkspace(workspace, sourceFiles)).toEqual([join(there, 'a.csv'), join(there, 'b.csv')]);
});

it.each([
  ['within its last number', csv({ b: [21, 22, 23, 24, 25] }).slice(0, -2)],
  ['after a line', csv({ b: [21, 22, 23] })],
  ['at its oldest end', csv({ b: [22, 23, 24] }, 2)],
])('refuses all while one file is cut off %s', async (_, text) => {
  const here = await twoSources();
  await expect(here.import('b.csv', text, { settle: 0 })).rejects.toThrow(SourceNotReady);
  await expect(here.refresh()).rejects.toThrow(SourceNotReady);
  expect(await here.series()).toMatchObject([{ vintages: 1 }, { vintages: 1 }]);
  expect(statuses(await here.refresh({ replace: true }))).toEqual({ a: 'changed', b: 'changed' });
});

it('takes a window that rolls forward', async () => {
  const here = await twoSources();
  here.write('b.csv', csv({ b: [22, 23, 24, 25] }, 2));
  expect((await here.refresh()).sources[1].series[0]).toMatchObject({
    added: { count: 1 },
    removed: { count: 1 },
  });
});

it('reads again what changed during the wait or the reading, and gives up in the end', async () => {
  const file = office().write('d.csv', '');
  const grow = () => appendFileSync(file, 'x');
  let reads = 0;
  const disturbedOnce = async () => {
    if (++reads > 1) return 'whole';
    grow();
    throw new Error('half a file');
  };
  expect(await whenSettled([file], 0.01, disturbedOnce)).toBe('whole');
  await expect(whenSettled([file], 0, async () => grow())).rejects.toThrow('still being written');
  await expect(whenSettled([file], 60, async () => grow(), AbortSignal.abort())).rejects.toThrow('aborted');
});

it('moves and withdraws sources', async () => {
  const here = await twoSources();
  const { workspace } = here;
  renameSync(here.path('a.csv'), here.path('c.csv'));
  await expect(api.moveSource({ workspace, source: 'a.csv', to: here.path('b.csv') })).rejects.toThrow(
    'already',
  );
  await api.moveSource({ workspace, source: 'a.csv', to: here.path('c.csv') });
  expect(statuses(await here.refresh())).toEqual({ a: 'changed', b: 'unchanged' });
  await api.removeSource({ workspace, source: 'c.csv', keepSeries: true });
  await api.removeSource({ workspace, source: 'b.csv' });
  expect(await here.series()).toMatchObject([{ status: 'ok', source: null }, { status: 'vanished' }]);
  await expect(here.refresh()).rejects.toThrow('has no sources');
});
