import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import type { Result } from '../../../engine/result.js';
import { prepareExport } from '../../../main/formats/write-report.js';
import { scratch } from '../scratch.js';
import { adjustment, reportOf } from './results.js';

const FAILURE: Result = { name: 'bad', status: 'failed', error: 'Too short.' };

async function exported(name: string, results: Result[], sheet?: string): Promise<string> {
  const path = join(scratch(), name);
  const write = await prepareExport(path, [], sheet);
  await write(reportOf(...results));
  return readFileSync(path, 'utf8');
}

it('writes JSON that reads back to the results', async () => {
  const results = [adjustment('=a', ['2020-01', '2020-02'], { y: [1, null] }), FAILURE];
  expect(JSON.parse(await exported('out.JSON', results))).toEqual({ series: results });
});

it('writes a tidy CSV at full precision, with warnings and failures as notes', async () => {
  const results = [adjustment('a, "b"', ['2020-Q1'], { y: [null], warnings: ['Odd.'] }), FAILURE];
  expect((await exported('out.csv', results)).split('\n')).toEqual([
    'series,period,y,sa,t,s,cal,i,note',
    '"a, ""b""",2020-Q1,,200,300,0.3333333333333333,0,-1e-9,Odd.',
    'bad,,,,,,,,Too short.',
    '',
  ]);
});

it('adds a CSV column for what only some series have', async () => {
  const se = { sa: [0.5], t: [1], s: [1], saGrowth: [1], tGrowth: [1] };
  const details = { series: [{ id: 'D8', title: 'SI ratios', values: [7] }], tables: [] };
  const results = [adjustment('a', ['2020-01']), adjustment('b', ['2020-01'], { se, details })];
  expect(parse(await exported('out.csv', results), { columns: true })).toMatchObject([
    { series: 'a', se_sa: '', D8: '' },
    { series: 'b', se_sa: '0.5', D8: '7' },
  ]);
});

it('writes one sheet as a CSV, with periods as labels', async () => {
  const results = [adjustment('a', ['2019-Q4', '2020-Q1']), adjustment('b', ['2020-Q1']), FAILURE];
  expect(await exported('out.csv', results, 'SA')).toBe('Period,a,b\n2019-Q4,200,\n2020-Q1,201,200\n');
  expect(parse(await exported('out.csv', results, 'summary'), { columns: true })).toMatchObject([
    { Series: 'a', Grade: 'Good', From: '2019-Q4', M7: '0.25' },
    { Series: 'b' },
    { Series: 'bad', Status: 'failed', Error: 'Too short.' },
  ]);
  expect(await exported('out.csv', results, 'outliers')).toMatch(/^Series,Type,Period,.*\n$/);
  await expect(exported('out.csv', results, 'trend')).rejects.toThrow(/no sheet "trend".*Summary, y, sa, t/);
  await expect(exported('out.xlsx', results, 'sa')).rejects.toThrow('write a .csv file');
});

it.each(['=1+1', '+a', '-a', '@a'])('keeps the name %s text in every CSV', async (name) => {
  const results = [adjustment(name, ['2020-01'])];
  for (const sheet of [undefined, 'sa', 'summary']) {
    const cells = parse(await exported('out.csv', results, sheet)).flat();
    expect(cells).toContain(`'${name}`);
    expect(cells).not.toContain(name);
  }
});

it('refuses an unknown extension', async () => {
  await expect(prepareExport('out.xls', [])).rejects.toThrow('.xlsx, .csv, .json');
});
