import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { importFile } from '../../main/api/sources.js';
import { scratch } from '../main/scratch.js';
import { exampleCsv, outcome, solstice, start, succeed } from './solstice.js';

const W = ['-w', 'w.solstice'];

async function office(...job: string[]) {
  const folder = join(scratch({}), 'office');
  mkdirSync(folder);
  const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
  write('data.csv', exampleCsv(110, 2));
  await importFile({ workspace: join(folder, 'w.solstice'), file: join(folder, 'data.csv'), spec: 'RSA1' });
  await succeed(folder, 'schedule', 'add', 'job', ...W, '--watch', '.', '--out', 'sa.csv', ...job);
  return { folder, write };
}

function hears(child: ChildProcessWithoutNullStreams, words: string): Promise<void> {
  let told = '';
  return new Promise((resolve) =>
    child.stderr.on('data', (text) => (told += text).includes(words) && resolve()),
  );
}

describe('solstice schedule', () => {
  test('delivers once, also after a move; a failed gate exits 3 and leaves the files alone', async () => {
    const { folder: first, write } = await office('--settle', '0', '--publish', '--report', 'q-{run}.html');
    write('data.csv', exampleCsv(111, 2));
    const folder = `${first} moved`;
    renameSync(first, folder);
    await succeed(folder, 'schedule', '--once', ...W);
    const delivered = readFileSync(join(folder, 'sa.csv'), 'utf8');
    expect(delivered).toContain('2009-03');
    expect(JSON.parse(await succeed(folder, 'schedule', ...W, '--once', '--json')).attempts).toEqual([]);

    writeFileSync(join(folder, 'data.csv'), exampleCsv(112, 2).replace(/\d+\n$/, '12x\n'));
    expect((await solstice(folder, 'schedule', '--once', ...W)).status).toBe(3);
    expect(readFileSync(join(folder, 'sa.csv'), 'utf8')).toBe(delivered);
    expect(readdirSync(folder).sort()).toEqual(['data.csv', 'q-1.html', 'sa.csv', 'w.solstice']);
    expect(JSON.parse(await succeed(folder, 'schedule', 'log', ...W, '--json')).attempts).toMatchObject([
      { status: 'done', run: 1, release: '2009-03', files: ['sa.csv', 'q-1.html'] },
      { status: 'gate-failed', run: 2, release: null, files: [] },
    ]);
  });

  test('takes up a job that was killed, and stops cleanly', async () => {
    const { folder, write } = await office('--settle', '0');
    write('data.csv', exampleCsv(111, 2));
    const killed = start(folder, 'schedule', ...W);
    onTestFinished(() => void killed.kill('SIGKILL'));
    await hears(killed, 'Refreshed');
    killed.kill('SIGKILL');
    await outcome(killed);
    expect(existsSync(join(folder, 'sa.csv'))).toBe(false);

    const scheduler = start(folder, 'schedule', ...W);
    onTestFinished(() => void scheduler.kill('SIGKILL'));
    const ending = outcome(scheduler);
    await hears(scheduler, 'Wrote sa.csv');
    scheduler.kill('SIGTERM');
    expect(await ending).toMatchObject({ status: 0, stderr: expect.stringContaining('never finished') });
    expect(await succeed(folder, 'schedule', 'log', ...W)).toMatch(/: interrupted\n[^]*: done\n/);
  });
});
