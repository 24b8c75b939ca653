import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { api } from '../../../main/api/index.js';
import { exampleCsv } from '../../e2e/solstice.js';
import { spoilt, vintages } from './vintages.js';

test('a release is named after its last period, and repeating the command writes nothing', async () => {
  const { workspace, run } = vintages();
  await run(exampleCsv(100));
  const before = readFileSync(workspace);
  expect(await api.publish({ workspace, dryRun: true })).toMatchObject({
    status: 'dry-run',
    name: '2008-04',
  });
  expect(readFileSync(workspace).equals(before)).toBe(true);
  expect(await api.publish({ workspace })).toMatchObject({
    status: 'published',
    name: '2008-04',
    run: 1,
    series: 3,
  });
  expect(await api.publish({ workspace })).toMatchObject({ status: 'existing', name: '2008-04' });
  await expect(api.publish({ workspace, limit: { years: 1 } })).rejects.toThrow(/give a new --name/);
  await run(exampleCsv(100));
  await expect(api.publish({ workspace, name: '2008-04' })).rejects.toThrow(/already a release/);
  await api.publish({ workspace });
  await expect(api.publish({ workspace, run: 1, name: 'back' })).rejects.toThrow(/--allow-older/);
  await api.publish({ workspace, run: 1, allowOlder: true });
  expect((await api.releases({ workspace })).map(({ name, run }) => [name, run])).toEqual([
    ['2008-04', 1],
    ['2008-04-v2', 2],
    ['2008-04-v3', 1],
  ]);
});

test('bad names and limits are refused, and any other name stays text', async () => {
  const { workspace, run } = vintages();
  await run(exampleCsv(100, 1));
  const requests = [
    ...[' ', 'latest', 'run:1', 'a\nb'].map((name) => ({ name })),
    ...[{ periods: -1 }, { years: 0.5 }, { from: '2020-13' }, { periods: 1, years: 1 }].map((limit) => ({
      limit,
    })),
    { exempt: ['Government'] },
    { limit: { years: 1 }, exempt: ['nobody'] },
    { run: 2 },
  ];
  for (const request of requests)
    await expect(api.publish({ workspace, ...request })).rejects.toMatchObject({ name: 'InputError' });
  const name = `'); DROP TABLE releases; --`;
  await api.publish({ workspace, name });
  expect(await api.releases({ workspace })).toMatchObject([{ name }]);
});

test('a limit keeps what was last published, through further releases and a failure', async () => {
  const { workspace, run, results } = vintages();
  const limit = { periods: 2 };
  await run(exampleCsv(100));
  await api.publish({ workspace, name: 'a' });
  await run(spoilt(exampleCsv(101)));
  await expect(api.publish({ workspace, strict: true })).rejects.toThrow(/was not published/);
  expect((await api.publish({ workspace, name: 'b', limit })).failed).toHaveLength(1);
  await run(exampleCsv(102));
  const own = await results({ run: 3 });
  const { limited } = await api.publish({ workspace, name: 'c', limit, exempt: [own[1].name] });

  const [a, b, c] = await Promise.all(['a', 'b', 'c'].map((release) => results({ release })));
  expect(c[0].sa).toEqual([...a[0].sa.slice(0, 98), b[0].sa[98], ...own[0].sa.slice(99)]);
  expect(c[1]).toEqual(own[1]);
  expect(b[2].status).toBe('failed');
  expect(c[2].sa).toEqual([...a[2].sa.slice(0, 98), ...own[2].sa.slice(98)]);
  expect(limited.map(({ joins }) => joins[0].period)).toEqual(['2008-04', '2008-03']);
  expect(await results({ run: 3 })).toEqual(own);
  expect(await api.releases({ workspace })).toMatchObject([
    { failed: 0, limited: 0, limit: null },
    { failed: 1, limited: 2, limit },
    { failed: 0, limited: 2, revises: 'the last 2 periods' },
  ]);
});

test('of two publications at once only one is made, and a cancelled one leaves none', async () => {
  const { workspace, run } = vintages();
  await run(exampleCsv(100, 1));
  await expect(api.publish({ workspace }, { signal: AbortSignal.abort() })).rejects.toThrow();
  const { publish } = await import('../../../main/api/releases.js');
  const outcomes = await Promise.allSettled(['a', 'b'].map((name) => publish({ workspace, name })));
  expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  expect(await api.releases({ workspace })).toHaveLength(1);
});
