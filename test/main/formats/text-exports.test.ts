import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import type { Result } from '../../../engine/result.js';
import { prepareExport } from '../../../main/formats/write-report.js';
import { scratch } from '../scratch.js';
import { adjustment, reportOf } from './results.js';

const FAILURE: Result = { name: 'bad', status: 'failed', error: 'Too short.' };

async function exported(name: string, ...results: Result[]): Promise<string> {
  const path = join(scratch(), name);
  await (
    await prepareExport(path, [])
  )(reportOf(...results));
  return readFileSync(path, 'utf8');
}

it('writes JSON that reads back to the results', async () => {
  const results = [adjustment('=a', ['2020-01', '2020-02'], { y: [1, null] }), FAILURE];
  expect(JSON.parse(await exported('out.JSON', ...results))).toEqual({ series: results });
});

it('writes a tidy CSV at full precision', async () => {
  const text = await exported('out.csv', adjustment('a, "b"', ['2020-Q1'], { y: [null] }), FAILURE);
  expect(text).toBe('series,period,y,sa,t,s,cal,i\n"a, ""b""",2020-Q1,,200,300,0.3333333333333333,0,-1e-9\n');
});

it.each(['=1+1', '+a', '-a', '@a'])('keeps the name %s text in a CSV', async (name) => {
  const [, row] = parse(await exported('out.csv', adjustment(name, ['2020-01'])));
  expect(row[0]).toBe(`'${name}`);
});

it('refuses an unknown extension', async () => {
  await expect(prepareExport('out.xls', [])).rejects.toThrow('.xlsx, .csv, .json');
});
