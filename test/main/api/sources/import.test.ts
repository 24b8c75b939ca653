import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { api } from '../../../../main/api/index.js';
import { exampleCsv } from '../../../e2e/solstice.js';
import { csv, office, statuses } from './office.js';

const FIRST = csv({ a: [1, 2, 3, 4], b: [5, 6, 7, 8] });

it('makes no workspace from a bad file or spec', async () => {
  const here = office({ 'spec.json': '{"calendar": {"holidays": {"use": "ours"}}}' });
  await expect(here.import('d.csv', 'nonsense')).rejects.toThrow('only one line');
  await expect(here.import('d.csv', FIRST, { spec: 'RSA9' })).rejects.toThrow('not a preset');
  await expect(here.import('d.csv', FIRST, { spec: here.path('spec.json') })).rejects.toThrow(
    'no calendar "ours"',
  );
  expect(readdirSync(here.folder).sort()).toEqual(['d.csv', 'spec.json']);
});

it('stores nothing for unchanged data, however they are written', async () => {
  const here = office();
  await here.import('d.csv', FIRST, { spec: 'RSA3', group: 'G' });
  const bytes = readFileSync(here.workspace);
  const again = await here.import('d.csv', FIRST.replaceAll(',', ';').replace(';8', ';8,0'), {
    spec: 'rsa3',
  });
  expect([again.changed, (await here.refresh()).changed]).toEqual([false, false]);
  expect(readFileSync(here.workspace).equals(bytes)).toBe(true);
});

it('reports added, revised and removed values, and keeps every vintage', async () => {
  const here = office();
  await here.import('d.csv', FIRST);
  const report = await here.import('d.csv', csv({ a: [1, 2.5, 1, 4, 9], b: [5, '', 7, 8, ''] }));
  const [a, b] = report.sources[0].series;
  expect(a.added).toEqual({ count: 1, from: '2020-05', to: '2020-05' });
  expect(a.revised).toEqual({
    count: 2,
    from: '2020-02',
    to: '2020-03',
    largest: { period: '2020-03', before: 3, after: 1 },
  });
  expect(b).toMatchObject({ status: 'changed', removed: { count: 1, from: '2020-02' }, to: '2020-04' });
  expect(here.warnings.join()).toContain('lacks values that series "b" had');
  expect([await here.values('b', 1), await here.values('b')]).toEqual([
    [5, 6, 7, 8],
    [5, null, 7, 8],
  ]);
});

it('tells of series that come, vanish, fail and return', async () => {
  const here = office();
  await here.import('d.csv', FIRST, { spec: 'RSA1', group: 'G' });
  const second = await here.import('d.csv', csv({ a: [1, '2x', 3, 4], c: [1, 1, 2, 2] }));
  expect([statuses(second), second.failed]).toEqual([{ a: 'failed', b: 'vanished', c: 'new' }, 1]);
  expect(await here.series()).toMatchObject([
    { status: 'failed' },
    { status: 'vanished' },
    { spec: 'RSA1', group: 'G' },
  ]);
  expect(await here.refresh()).toMatchObject({ changed: false, failed: 1 });
  expect(statuses(await here.import('d.csv', FIRST))).toEqual({
    a: 'returned',
    b: 'returned',
    c: 'vanished',
  });
  const vintages = await api.vintages({ workspace: here.workspace, name: 'a' });
  expect(vintages.map(({ status }) => status)).toEqual(['ok', 'failed', 'ok']);
});

it('fails an unreadable series in the next run, rather than use its old data', async () => {
  const here = office();
  await here.import('d.csv', exampleCsv(60, 2), { spec: 'X11' });
  await here.import('d.csv', exampleCsv(61, 2).replace(',430,', ',43O,'));
  expect(await here.run()).toMatchObject([
    { status: 'failed', error: expect.stringContaining('43O') },
    { status: 'ok' },
  ]);
});

it("lets next month's file take over under another name", async () => {
  const here = office();
  await here.import('april.csv', FIRST, { spec: 'RSA3' });
  const { sources } = await here.import('may.csv', csv({ a: [1, 2, 3, 4, 5], b: [5, 6, 7, 8, 9] }));
  expect(sources[0].series[0]).toMatchObject({ status: 'changed', previousSource: 'april.csv' });
  expect((await here.series())[0]).toMatchObject({ source: 'may.csv', spec: 'RSA3', vintages: 2 });
  expect(await api.sources(here)).toMatchObject([{ source: 'may.csv', series: 2 }]);
});

it('never goes back to an old file that still feeds other series', async () => {
  const here = office();
  await here.import('april.csv', FIRST);
  await here.import('may.csv', csv({ a: [1, 2, 3, 4, 5] }));
  expect(here.warnings.join()).toMatch(/"b": not in .*may\.csv, and so still read from/);
  expect(await here.refresh()).toMatchObject({ changed: false, sources: [{ ignored: ['a'] }, {}] });
  here.write('april.csv', csv({ a: [1, 2, 3, 4, 5, 6], b: [5, 6, 7, 8, 9, 9] }));
  await here.refresh();
  expect(here.warnings.at(-1)).toMatch(/"a": .*april\.csv has later periods/);
  expect(await here.values('a')).toHaveLength(5);
});

it('keeps namesakes apart by a prefix, and doubts them without one', async () => {
  const here = office();
  const south = csv({ a: [9, 9, 8, 8] });
  await here.import('north.csv', FIRST);
  await here.import('south.csv', south, { prefix: 'S.' });
  expect(statuses(await here.import('south.csv', south))).toEqual({ 'S.a': 'unchanged' });
  await here.import('west.csv', south);
  expect(here.warnings.join()).toContain('nearly every value differs');
});

it('refuses the latest periods alone, or another frequency, unless told what they are', async () => {
  const here = office();
  await here.import('d.csv', FIRST);
  const latest = csv({ a: [4.5, 5], b: ['', 9] }, 4);
  const quarterly = 'period,a\n2020-Q1,1\n2020-Q2,2\n';
  await expect(here.import('latest.csv', latest)).rejects.toThrow('--merge');
  await expect(here.import('q.csv', quarterly)).rejects.toThrow('--prefix');
  expect(await api.sources(here)).toHaveLength(1);

  await here.import('latest.csv', latest, { merge: true });
  expect([await here.values('a'), await here.values('b')]).toEqual([
    [1, 2, 3, 4.5, 5],
    [5, 6, 7, 8, 9],
  ]);
  here.write('latest.csv', csv({ a: [6], b: [''] }, 6));
  expect(statuses(await here.refresh())).toEqual({ a: 'changed', b: 'unchanged' });
  here.write('latest.csv', csv({ a: [7], b: [7] }, 7));
  expect((await here.refresh()).sources[0].series[1].error).toContain('nor the file has 2020-06');

  const { sources } = await here.import('q.csv', quarterly, { replace: true });
  expect(sources[0].series[0]).toMatchObject({ frequency: 'quarterly', previousFrequency: 'monthly' });
});

it('points out a name that is merely spelled anew', async () => {
  const here = office();
  await here.import('d.csv', FIRST);
  await here.import('d.csv', FIRST.replace(',a,', ',A,'));
  expect(here.warnings).toEqual([expect.stringContaining('has "A" for "a"')]);
});

it('remembers how a file is read', async () => {
  const here = office();
  await here.import('d.csv', csv({ a: [1, -1, 3] }), { read: { missing: ['-1'] } });
  await here.import('d.csv', csv({ a: [1, -1, 3, 4] }), { read: { decimal: 'point' } });
  here.write('d.csv', csv({ a: [1, -1, 3, 4, 5] }));
  await here.refresh();
  expect(await here.values('a')).toEqual([1, null, 3, 4, 5]);
});

it('takes the data and spec of a .spc, and later only its data', async () => {
  const here = office({ 'a.dat': '1 2 3 4 5\n' });
  const spc = (more: string) => `series{ name="a" file="a.dat" start=2020.1 }\n${more}`;
  await here.import('a.spc', spc('x11{ mode=add }'));
  here.write('a.dat', '1 2 3 4 5 6\n');
  expect(statuses(await here.refresh())).toEqual({ a: 'changed' });
  expect(here.warnings).toEqual([]);
  await here.import('a.spc', spc('x11{ mode=mult }'));
  expect(here.warnings.join()).toContain('keeps its spec');
  const { spec } = await api.specOfSeries({ workspace: here.workspace, name: 'a' });
  expect(spec.x11.mode).toBe('additive');
});

it("screens new values against the last run's forecasts", async () => {
  const here = office();
  await here.import('d.csv', exampleCsv(84, 2), { spec: 'RSA1' });
  const [government] = await here.run();
  const slipped = exampleCsv(85, 2).replace(/(2007-01,\d+)/, '$10');
  const { suspects } = await here.import('d.csv', slipped);
  expect(suspects).toMatchObject([{ name: 'Government', period: '2007-01', verdict: 'extreme', run: 1 }]);
  expect(suspects[0].forecast).toBeCloseTo(government.forecast.y[0], 6);
  await here.run();
  const { workspace } = here;
  expect((await api.screen({ workspace })).values).toEqual([]);
  expect(await api.screen({ workspace, run: 1 })).toMatchObject({
    suspects,
    values: [{}, { verdict: 'ok' }],
  });
});
