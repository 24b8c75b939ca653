import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { api, type CompareRequest } from '../../../main/api/index.js';
import { exampleCsv } from '../../e2e/solstice.js';
import { spoilt, vintages } from './vintages.js';

test('the sides are the latest run and the last release, or else the run before', async () => {
  const { workspace, run } = vintages();
  const sides = async (request: Partial<CompareRequest> = {}): Promise<string> => {
    const { from, to } = await api.compareRevisions({ workspace, ...request });
    return `${from.label}, ${to.label}`;
  };
  await run(exampleCsv(100, 1));
  await expect(sides()).rejects.toThrow(/need a second run/);
  await run(exampleCsv(101, 1));
  expect(await sides()).toBe('run 1, run 2');
  await api.publish({ workspace, run: 1, name: '2' });
  await run(exampleCsv(102, 1));
  expect(await sides()).toBe('release "2", run 3');
  await api.publish({ workspace, name: '2008' });
  expect(await sides()).toBe('release "2", release "2008"');
  expect(await sides({ from: 'run:2', to: '2008' })).toBe('run 2, release "2008"');
  expect(await sides({ from: { release: '2' }, to: '3' })).toBe('release "2", run 3');
  await expect(sides({ from: '2' })).rejects.toThrow(/"run:2" or "release:2"/);
  for (const bad of [
    { from: '9' },
    { to: 'run:x' },
    { measures: ['x'] },
    { since: 'May' },
    { series: ['x'] },
  ])
    await expect(sides(bad)).rejects.toMatchObject({ name: 'InputError' });
});

test('a comparison gives the stored figures, and names what it cannot compare', async () => {
  const { workspace, folder, run, results } = vintages();
  await run(exampleCsv(100, 2));
  await run(spoilt(exampleCsv(103, 3)));
  const [[old], [now]] = [await results({ run: 1 }), await results({ run: 2 })];
  const request = { workspace, components: ['t'], measures: ['yearly'], since: '2008', eachPeriod: true };
  const { series, skipped } = await api.compareRevisions(request);
  const revisions = [96, 97, 98, 99].map((k) => 100 * (now.t[k] / now.t[k - 12] - old.t[k] / old.t[k - 12]));
  expect(series[0].newPeriods).toBe(3);
  expect(series[0].subjects[0].periods!.map(({ revision }) => revision)).toEqual(
    revisions.map((one) => expect.closeTo(one, 10)),
  );
  expect(series[0].subjects[0].rms).toBeCloseTo(Math.hypot(...revisions) / 2, 10);
  expect(skipped.map(({ reason }) => reason)).toEqual(['It is not in run 1.']);

  await api.compareRevisions({ ...request, out: join(folder, 'r.csv') });
  const lines = readFileSync(join(folder, 'r.csv'), 'utf8').trim().split('\n');
  expect(lines).toHaveLength(1 + 2 * 4);
  expect(Number(lines[4].split(',').at(-1))).toBe(series[0].subjects[0].periods![3].revision);
  await api.compareRevisions({ ...request, out: join(folder, 'r.xlsx') });
  const book = await new ExcelJS.Workbook().xlsx.readFile(join(folder, 'r.xlsx'));
  expect(book.worksheets.map(({ name }) => name)).toEqual(['Periods', 'Summary', 'About']);
  for (const out of ['data.csv', 'link.csv'].map((name) => join(folder, name))) {
    if (out.endsWith('link.csv')) symlinkSync(workspace, out);
    await expect(api.compareRevisions({ workspace, out })).rejects.toThrow(/Will not write/);
  }
});

test('the triangle, the statistics and the models follow the releases or the runs', async () => {
  const { workspace, run, results } = vintages();
  for (let months = 100; months < 110; months++) {
    await run(months === 103 ? spoilt(exampleCsv(months, 2)) : exampleCsv(months, 2));
    if (months % 3 === 1) await api.publish({ workspace, limit: { periods: 0 } });
  }
  const runs = await Promise.all(Array.from({ length: 10 }, (_, k) => results({ run: k + 1 })));

  const published = await api.revisionTriangle({ workspace, since: '2008-04' });
  expect(published.editions.map(({ release }) => release)).toEqual([
    '2008-04',
    '2008-07',
    '2008-10',
    '2009-01',
  ]);
  expect(published.series[1].revisions[0]).toEqual([null, null, 0, 0]);
  const triangle = await api.revisionTriangle({ workspace, over: 'runs', last: 3, since: '2008-12' });
  expect(triangle.series[0].estimates[0]).toEqual([7, 8, 9].map((k) => runs[k][0].sa[107] ?? null));

  const { series } = await api.revisionStatistics({
    workspace,
    over: 'runs',
    measures: ['level'],
    horizons: [1],
  });
  const total = runs.slice(1).reduce((sum, [next], k) => sum + next.sa[99 + k] - runs[k][0].sa[99 + k], 0);
  expect(series[0]).toMatchObject({ compared: 9, mean: expect.closeTo(total / 9, 10), bias: { lags: 2 } });

  const models = await api.modelHistory({ workspace, series: [runs[0][1].name] });
  expect(models.series[0].model).toMatchObject({ arima: '(0 1 1)(0 1 1)', to: '2008-04' });
  expect(models.series).toContainEqual(expect.objectContaining({ edition: 'run 4', model: null }));
  expect((await api.modelHistory({ workspace, all: true })).series).toHaveLength(20);
});
