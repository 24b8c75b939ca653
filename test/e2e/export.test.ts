import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../main/scratch.js';
import { exampleCsv, solstice, succeed } from './solstice.js';

it('exports what adjust writes, and a release as it was published, but never over a source', async () => {
  const folder = scratch({ 'data.csv': exampleCsv(122, 2) });
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8');
  await succeed(folder, 'import', 'data.csv', '-w', 'w');
  await succeed(folder, 'run', '-w', 'w');
  await succeed(folder, 'adjust', 'data.csv', '--out', 'adjusted.csv', '--sheet', 'sa');
  await succeed(folder, 'export', '-w', 'w', '--out', 'run.csv', '--components', 'sa', '--layout', 'wide');
  expect(read('run.csv')).toBe(read('adjusted.csv'));

  await succeed(folder, 'publish', '-w', 'w', '--name', 'first');
  await succeed(folder, 'export', '-w', 'w', '--out', 'release.json', '--release', 'latest');
  expect(JSON.parse(read('release.json')).origin).toMatchObject({ run: 1, release: 'first' });

  expect(await solstice(folder, 'export', '-w', 'w', '--out', 'data.csv')).toMatchObject({ status: 2 });
  expect(read('data.csv')).toBe(exampleCsv(122, 2));
});
