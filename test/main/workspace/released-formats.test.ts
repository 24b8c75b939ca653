// Each fixture was written by the release that introduced its format, and is never made again.
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { MIGRATIONS } from '../../../main/workspace/schema.js';
import { succeed } from '../../e2e/solstice.js';
import { scratch } from '../scratch.js';

it.each(MIGRATIONS.map((_, k) => k + 1))(
  'opens a workspace of format %i whole, and goes on from it',
  async (format) => {
    const folder = scratch();
    copyFileSync(new URL(`fixtures/format-${format}.solstice`, import.meta.url), join(folder, 'w'));
    const ask = (...args) => succeed(folder, ...args, '-w', 'w');

    await ask('check');
    await ask('export', '--release', 'first', '--out', 'first.json');
    const { series } = JSON.parse(readFileSync(join(folder, 'first.json'), 'utf8'));
    expect(series.map(({ name, sa }) => [name, sa[83]])).toEqual([
      ['Government', 456.7536934619855],
      ['Construction', 650.5444743990927],
      ['Total', 456.7536934619855 + 650.5444743990927],
    ]);
    expect(await ask('comments')).toMatch(/analyst.*Checked\./);
    expect(await ask('schedule', 'list')).toContain('0 6 15 * *');
    expect(await ask('series')).toMatch(/Government +Industries/);
    expect(await ask('revisions', 'why', '--series', 'Government')).toContain('observations');

    const run = JSON.parse(await ask('run', '--policy', 'fixed', '--json'));
    expect(run).toMatchObject({
      run: 3,
      series: [{ applied: 'fixed' }, { applied: 'fixed' }, { status: 'ok' }],
    });
  },
);
