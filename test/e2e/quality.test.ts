import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../main/scratch.js';
import { exampleCsv, solstice, succeed } from './solstice.js';

it('scores a real run on every test, and fails the gate until the series are accepted', async () => {
  const folder = scratch({ 'data.csv': exampleCsv() });
  const inWorkspace = (...args: string[]) => succeed(folder, ...args, '-w', 'w');
  await inWorkspace('import', 'data.csv');
  for (const policy of ['complete', 'fixed']) {
    const { series } = JSON.parse(await inWorkspace('run', '--policy', policy, '--json'));
    for (const { measures } of series)
      expect(Object.values(measures).filter(Number.isFinite)).toHaveLength(13);
  }
  const [worst] = JSON.parse(await inWorkspace('review', '--json')).series;
  const failed = await solstice(folder, 'gate', '-w', 'w', '--max-score', '0');
  expect(failed).toMatchObject({ status: 3, stdout: expect.stringContaining(worst.name) });
  await inWorkspace('accept', '--all', '--comment', 'Checked by eye.');
  await inWorkspace('gate', '--max-score', '0');
  await inWorkspace('report', '--out', 'report.html');
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain('Checked by eye.');
}, 120_000);
