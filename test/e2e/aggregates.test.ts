import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import type { Adjustment } from '../../engine/result.js';
import { api } from '../../main/api/index.js';
import { recomputeFinals } from '../../main/production/aggregates/index.js';
import { snapshotOf } from '../../main/workspace/snapshot.js';
import { withWorkspace } from '../../main/workspace/workspace.js';
import { scratch } from '../main/scratch.js';
import { exampleCsv, solstice, succeed } from './solstice.js';

const W = ['-w', 'w.solstice'];
const data = (months: number): string => exampleCsv(months, 4).replace(/^.*/, 'period,a,b,c,d');
const TOTALS = `aggregate;part;weight;approach
Top;Pair;;reconciled
Top;Inner;0,5;
Pair;a;;indirect
Pair;b;;
Inner;c;;reconciled
Inner;d;;
Balance;Top;;indirect
Balance;a;-1;
`;

async function prepared(): Promise<{ folder: string; workspace: string }> {
  const folder = scratch({ 'data.csv': data(100), 'totals.csv': TOTALS });
  const workspace = join(folder, 'w.solstice');
  await api.import({ workspace, file: join(folder, 'data.csv'), spec: 'RSA1' });
  await api.defineAggregates({ workspace, file: join(folder, 'totals.csv'), spec: 'RSA1' });
  return { folder, workspace };
}

function resultsIn(path: string): Promise<Record<string, Adjustment>> {
  return withWorkspace(path, (workspace) => {
    const { entries, load } = snapshotOf(workspace);
    return Object.fromEntries(entries.map((entry) => [entry.name, load(entry) as Adjustment]));
  });
}

async function expectToAddUp(workspace: string, months: number): Promise<void> {
  const { a, b, c, d, Pair, Inner, Top, Balance } = await resultsIn(workspace);
  expect(Top.sa).toHaveLength(months);
  Top.sa.forEach((top, t) => {
    expect(a.sa[t] + b.sa[t]).toBeCloseTo(Pair.sa[t], 8);
    expect(c.sa[t] + d.sa[t]).toBeCloseTo(Inner.sa[t], 8);
    expect(Pair.sa[t] + Inner.sa[t] / 2).toBeCloseTo(top, 8);
    expect(top - a.sa[t]).toBeCloseTo(Balance.sa[t], 8);
  });
  expect([Top.saUnforced, Inner.aggregation]).toEqual([undefined, { approach: 'reconciled', total: 'Top' }]);
}

it('keeps nested totals adding up from vintage to vintage, whichever series are run', async () => {
  const { folder, workspace } = await prepared();
  await succeed(folder, 'run', ...W);
  await expectToAddUp(workspace, 100);
  writeFileSync(join(folder, 'data.csv'), data(101));
  await api.refresh({ workspace });
  await succeed(folder, 'run', ...W, '--series', 'c');
  await expectToAddUp(workspace, 101);
  await api.assignSpec({ workspace, spec: 'RSA0', series: ['d'] });
  expect(JSON.parse(await succeed(folder, 'run', ...W, '--series', 'd', '--json')).series).toHaveLength(1);
  await expectToAddUp(workspace, 101);

  await succeed(folder, 'aggregate', 'define', 'Inner', ...W, '--approach', 'direct');
  await succeed(folder, 'verify', ...W);
  const { aggregates } = JSON.parse(
    await succeed(folder, 'aggregate', 'compare', 'Inner', ...W, '--json', '--out', 'c.xlsx'),
  );
  const { c, d, Inner } = await resultsIn(workspace);
  expect(aggregates[0].direct.sa).toEqual(Inner.saUnforced);
  expect(aggregates[0].indirect.sa).toEqual(c.saUnforced!.map((value, t) => value + d.saUnforced![t]));
  expect(existsSync(join(folder, 'c.xlsx'))).toBe(true);

  const cancelled = withWorkspace(workspace, (open) =>
    recomputeFinals(open, snapshotOf(open).run, AbortSignal.abort()).next(),
  );
  await expect(cancelled).rejects.toThrow(/abort/i);
}, 120_000);

it('fails or flags whatever depends on a failed part', async () => {
  const { folder, workspace } = await prepared();
  writeFileSync(join(folder, 'short.json'), '{"span": {"from": "2008-01"}}');
  await api.assignSpec({ workspace, spec: join(folder, 'short.json'), series: ['b'] });
  expect((await solstice(folder, 'run', ...W)).status).toBe(1);
  const { a, c, Pair, Top } = await resultsIn(workspace);
  expect(Pair).toMatchObject({
    status: 'failed',
    error: expect.stringContaining('Its part "b" has no adjustment'),
  });
  expect(Top.warnings.join()).toMatch(/not reconciled to it.*"b"/);
  expect([a.saUnforced, a.warnings.at(-1)]).toEqual([
    undefined,
    expect.stringContaining('could not be reconciled to "Top"'),
  ]);
  expect(c.aggregation).toEqual({ approach: 'reconciled', total: 'Inner' });
}, 120_000);

it('versions definitions, and stores nothing of one that it refuses', async () => {
  const { folder, workspace } = await prepared();
  const define = (name: string, part: string, approach?: 'reconciled', weight = 1) =>
    api.defineAggregates({ workspace, aggregates: [{ name, approach, parts: [{ name: part, weight }] }] });
  const before = await api.aggregates({ workspace });
  await expect(define('a', 'b')).rejects.toThrow(/already the name of a series/);
  await expect(define('New', 'z')).rejects.toThrow(/no series or aggregate "z"/);
  await expect(define('New', 'a', undefined, 0)).rejects.toThrow(/other than 0/);
  await expect(define('Pair', 'Top')).rejects.toThrow(/contain itself/);
  await expect(define('New', 'c', 'reconciled')).rejects.toThrow(/reconciled to both/);
  await expect(api.withdrawAggregates({ workspace, aggregates: ['Pair'] })).rejects.toThrow(
    /a part of "Top"/,
  );
  writeFileSync(join(folder, 'bad.csv'), 'aggregate,part,weight\nNew,a,"1,000"\n');
  await expect(api.defineAggregates({ workspace, file: join(folder, 'bad.csv') })).rejects.toThrow(
    /Line 2: The weight/,
  );
  expect(await api.aggregates({ workspace })).toEqual(before);

  await api.withdrawAggregates({ workspace, aggregates: ['Balance'] });
  expect(await define('Balance', 'a')).toMatchObject([{ status: 'new', version: 3 }]);
  expect(await define('Balance', 'a')).toMatchObject([{ status: 'unchanged', version: 3 }]);
  const versions = await api.aggregates({ workspace, name: 'Balance' });
  expect(versions.map(({ approach }) => approach)).toEqual(['indirect', null, 'direct']);
}, 120_000);
