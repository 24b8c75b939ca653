import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../main/scratch.js';
import { exampleCsv, solstice, succeed } from './solstice.js';

it('takes a workspace through a month on the command line', async () => {
  const folder = scratch({ 'd.csv': exampleCsv(84) });
  const run = (...args: string[]) => succeed(folder, ...args, '-w', 'w');
  expect(await run('import', 'd.csv', '--spec', 'RSA1')).toContain('d.csv: 3 series (3 new)');
  await run('run');
  const next = exampleCsv(85)
    .replace(',430,', ',473,')
    .replace(/(2007-01,\d+)/, '$10');
  writeFileSync(join(folder, 'd.csv'), next.replace(',19,745', ',19,745x'));
  const { status, stdout, stderr } = await solstice(folder, 'refresh', '-w', 'w');
  expect([status, stderr]).toEqual([1, expect.stringContaining('Series "Construction"')]);
  expect(stdout).toMatch(/Government +1 +2000-01 +2000-01 +430 +473 +\+10\.00%/);
  expect(stdout).toMatch(/Government +2007-01 +extreme/);

  await run('series', 'set', '--series', 'Government', '--to-group', 'Public', '--weight', '2');
  await run('spec', 'set', 'public', 'RSA3', '--group', 'Public');
  const { series } = JSON.parse(await run('series', '--group', 'Public', '--json'));
  expect(series).toMatchObject([
    { name: 'Government', spec: 'public', weight: 2, to: '2007-01', vintages: 2 },
  ]);
  expect(await run('series', 'show', 'Government', '--vintage', '1')).toMatch(/2000-01 +430\n/);
  await run('backup', '--out', 'copy');
  await succeed(folder, 'check', '-w', 'copy');
});

it('reports on many series in a screenful, with their names as mere text', async () => {
  const names = Array.from({ length: 300 }, (_, k) => `\u001b[2J'; DROP TABLE series; ${k}`);
  const file = (last: number) =>
    [
      `period,${names}`,
      ...[1, 2, 3].map((month) => `2020-0${month},${names.map(() => (month < 3 ? month : last))}`),
    ].join('\n');
  const folder = scratch({ 'a.csv': file(3), 'b.csv': file(4) });
  await succeed(folder, 'import', 'a.csv', '-w', 'w');
  const report = await succeed(folder, 'import', 'b.csv', '-w', 'w');
  expect(report.split('\n').length).toBeLessThan(24);
  expect(report).toContain('300 series, until now read from a.csv');
  expect(report).not.toContain('\u001b');
});
