// What needs the pool: why a figure changed, and verification.
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Adjustment } from '../../engine/result.js';
import { api, type Verification, type WhyAnswer } from '../../main/api/index.js';
import { pack, unpack } from '../../main/workspace/codec.js';
import type { SeriesData } from '../../main/workspace/series.js';
import { type Entry, snapshotOf, type Which } from '../../main/workspace/snapshot.js';
import { withWorkspace, type Workspace } from '../../main/workspace/workspace.js';
import { scratch } from '../main/scratch.js';
import { exampleCsv, solstice, succeed } from './solstice.js';

const folder = mkdtempSync(join(tmpdir(), 'solstice-revisions-'));
const workspace = join(folder, 'w');
const [FIRST, SECOND, THIRD] = exampleCsv().split(/[,\n]/).slice(1);

// Run 2 has a revised value and new months, and is published under a limit. Run 3 carries all but one series over.
beforeAll(async () => {
  const file = join(folder, 'data.csv');
  writeFileSync(file, exampleCsv(100));
  await api.import({ workspace, file, spec: 'RSA0' });
  await succeed(folder, 'run', '-w', 'w');
  await succeed(folder, 'publish', '-w', 'w');
  writeFileSync(file, exampleCsv(103).replace(/^(2008-03[^,]*),\d+/m, '$1,900'));
  await api.import({ workspace, file });
  await succeed(folder, 'run', '-w', 'w');
  await api.publish({ workspace, name: 'July', limit: { periods: 3 } });
  await succeed(folder, 'run', '-w', 'w', '--series', FIRST, '--policy', 'fixed');
  rmSync(file);
}, 60_000);
afterAll(() => rmSync(folder, { recursive: true }));

test('the causes sum exactly to the revision of the published figures', async () => {
  const args = ['-w', 'w', '--to', 'July', '--since', '2008', '--json'];
  const { series } = JSON.parse(await succeed(folder, 'revisions', 'why', ...args)) as WhyAnswer;
  const compared = await api.compareRevisions({
    workspace,
    to: 'July',
    since: '2008',
    measures: ['level', 'growth'],
    eachPeriod: true,
  });
  series.forEach(({ figures }, k) => {
    const expected = compared.series[k].subjects.flatMap(({ periods }) => periods!);
    expect(figures).toMatchObject(
      expected.map((one) => ({ ...one, revision: expect.closeTo(one.revision, 11) })),
    );
    for (const { period, revision, parts } of figures) {
      expect(Object.values(parts).reduce((a, b) => a + b)).toBe(revision);
      expect(parts.revisedData !== 0).toBe(k === 0);
      expect(parts.newObservations).not.toBe(0);
      expect(parts.aggregation).toBe(0);
      expect(revision === 0).toBe(period === '2008-01');
      if (period > '2008-02') expect(parts.limit).toBe(0);
    }
  });
  expect(series[0].dataChanges[0]).toBe('The raw figure for 2008-03 was revised.');
});

test('a run is confirmed without its source, and the workspace is left as it was', async () => {
  const before = readFileSync(workspace);
  const { status, stdout, stderr } = await solstice(folder, 'verify', '-w', 'w');
  expect([status, stdout]).toEqual([0, expect.stringMatching(/Run 3 is identical.*2 of them carried over/)]);
  expect(stderr).not.toMatch(/warning/);
  expect(readFileSync(workspace).equals(before)).toBe(true);
});

/** Verifies a copy that was changed with an SQLite client. */
async function afterTampering(which: Which, change: (store: Workspace, entries: Entry[]) => void) {
  const copy = join(scratch(), 'w');
  copyFileSync(workspace, copy);
  await withWorkspace(copy, (store) => {
    store.db.exec(
      'DROP TRIGGER contents_no_update; DROP TRIGGER runs_no_update; DROP TRIGGER results_no_delete',
    );
    change(store, snapshotOf(store, which).entries);
  });
  const side = which.release ? ['--release', which.release] : ['--run', String(which.run)];
  const { status, stdout, stderr } = await solstice(folder, 'verify', '-w', copy, ...side, '--json');
  expect(status).toBe(1);
  return { ...(JSON.parse(stdout) as Verification), stderr };
}

/** The checksum is mended too, so that only computing again can tell. */
function rewrite<Value>(store: Workspace, id: number, change: (value: Value) => void): void {
  const value = unpack<Value>(
    store.get<{ data: Uint8Array }>('SELECT data FROM contents WHERE id = ?', id)!.data,
  );
  change(value);
  const { hash, data } = pack(value);
  store.insert('UPDATE contents SET hash = ?, data = ? WHERE id = ?', hash, data, id);
}

test('a changed result and changed data are found, with their place and size', async () => {
  const { findings, stderr } = await afterTampering({ run: 3 }, (store, [first, second]) => {
    rewrite<SeriesData>(store, first.data!, ({ values }) => (values[13]! += 5));
    rewrite<Adjustment>(store, second.computed, ({ sa }) => (sa[24] += 1e-9));
    store.insert("UPDATE runs SET runtime = 'Node 22.0.0 arm64' WHERE id = 2");
  });
  expect(findings).toMatchObject([
    { name: FIRST, kind: 'different', part: 'result' },
    {
      fields: 1,
      differences: [{ field: 'sa', period: '2002-01', count: 1, size: expect.closeTo(-1e-9, 12) }],
    },
  ]);
  expect(findings[0].differences[0]).toMatchObject({ field: 'y', period: '2001-02', size: 5 });
  expect(stderr).toMatch(/computed by Solstice .* on Node 22.0.0 arm64/);
});

test('damaged data, a missing result and a changed release are found', async () => {
  const { findings } = await afterTampering({ release: 'July' }, (store, [first, second, third]) => {
    store.insert("UPDATE contents SET data = x'00ff' WHERE id = ?", first.data);
    rewrite<Adjustment>(store, second.shown, ({ sa }) => (sa[0] += 1));
    store.insert('DELETE FROM results WHERE run = 2 AND series = ?', third.series);
  });
  expect(findings).toMatchObject([
    { part: 'data', kind: 'damaged' },
    { part: 'release', release: 'July', differences: [{ field: 'sa', period: '2000-01' }] },
    { part: 'result', kind: 'damaged', message: 'The result: missing.' },
  ]);
});

test('an indirect total is explained through its parts, and reconciliation is verified', async () => {
  const cwd = scratch();
  const [workspace, file] = [join(cwd, 'w'), join(cwd, 'data.csv')];
  const parts = (...terms: [string, number][]) => terms.map(([name, weight]) => ({ name, weight }));
  writeFileSync(file, exampleCsv(100));
  await api.import({ workspace, file, spec: 'RSA0' });
  await api.defineAggregates({
    workspace,
    spec: 'RSA0',
    aggregates: [
      { name: 'Pair', approach: 'reconciled', parts: parts([FIRST, 1], [SECOND, 1]) },
      { name: 'Inner', approach: 'indirect', parts: parts(['Pair', 0.3], [THIRD, 0.7]) },
      { name: 'Total', approach: 'indirect', parts: parts(['Inner', 3], [THIRD, -0.1]) },
    ],
  });
  await succeed(cwd, 'run', '-w', 'w');
  writeFileSync(file, exampleCsv(103));
  await api.import({ workspace, file });
  await succeed(cwd, 'run', '-w', 'w');

  const args = ['-w', 'w', '--since', '2007', '--measure', 'level', '--component', 'sa,t', '--json'];
  const { series } = JSON.parse(await succeed(cwd, 'revisions', 'why', ...args)) as WhyAnswer;
  const figuresOf = (name: string) => series.find((one) => one.name === name)!.figures;
  expect(figuresOf(FIRST)[0].parts.aggregation).not.toBe(0);
  figuresOf('Total').forEach(({ parts, revision }, k) => {
    expect(parts).toMatchObject({ revisedData: 0, aggregation: 0, limit: 0 });
    expect(Object.values(parts).reduce((a, b) => a + b)).toBe(revision);
    for (const cause of ['newObservations', 'parameters', 'model'] as const)
      expect(parts[cause]).toBeCloseTo(
        0.9 * figuresOf('Pair')[k].parts[cause] + 2 * figuresOf(THIRD)[k].parts[cause],
        9,
      );
  });

  await withWorkspace(workspace, (store) => {
    store.db.exec('DROP TRIGGER contents_no_update');
    rewrite<Adjustment>(store, snapshotOf(store).entries[0].shown, ({ sa }) => (sa[5] += 1));
  });
  const { status, stdout } = await solstice(cwd, 'verify', '-w', 'w');
  expect(status).toBe(1);
  expect(stdout).toMatch(/after aggregation: not the same.*\n {2}sa in 2000-06: .*\n.* 1 of 6 series/);
});
