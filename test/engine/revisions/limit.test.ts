import { expect, test } from 'vitest';
import { adjust } from '../../../engine/adjust.js';
import type { Adjustment } from '../../../engine/result.js';
import { limitRevisions } from '../../../engine/revisions/limit.js';
import { parseSpec } from '../../../engine/spec/parse.js';
import { normals } from '../simulation.js';

const DATA = Array.from(normals(48, 3), (noise, t) => 100 + t + 9 * Math.sin((t * Math.PI) / 2) + 2 * noise);
const MODES = ['multiplicative', 'additive', 'log-additive', 'pseudo-additive'];

function adjusted(values: (number | null)[], spec: object = {}, start = '2010-Q1'): Adjustment {
  const result = adjust(
    { name: 'a', frequency: 'quarterly', start, values },
    parseSpec({ preset: 'X11', ...spec }),
  );
  if (result.status === 'failed') throw new Error(result.error);
  return result;
}

function expectCoherent({ mode, y, filled, sa, t, s, cal, i }: Adjustment): void {
  sa.forEach((value, k) => {
    const product = mode === 'pseudo-additive' ? t[k] * (s[k] + i[k] - 1) : value * s[k];
    expect(mode === 'additive' ? value + s[k] + cal[k] : product * cal[k]).toBeCloseTo(y[k] ?? filled![k], 9);
    expect(mode === 'additive' ? t[k] + i[k] : t[k] * i[k]).toBeCloseTo(value, 9);
  });
}

const published = adjusted(DATA.slice(0, 44));
const REVISED = DATA.with(10, 150);
const run = adjusted(REVISED);

test.each([
  [{ periods: 3 }, 41],
  [{ periods: 0 }, 44],
  [{ years: 2 }, 36],
  [{ from: '2015' }, 20],
  [{ from: '2030-01' }, 44],
])('under %o the first %i periods stay as published', (limit, kept) => {
  const { result, withheld, joins } = limitRevisions(published, run, limit);
  for (const key of ['y', 'sa', 't', 's', 'cal', 'i'] as const)
    expect(result[key]).toEqual([...published[key].slice(0, kept), ...run[key].slice(kept)]);
  expect(result.saUnforced).toEqual(run.sa);
  expect(withheld).toEqual({ sa: kept, y: 1 });
  expect(joins.map(({ period }) => period)).toEqual([run.periods[kept]]);
  expect(joins[0].change.gap).toBeCloseTo(run.sa[kept - 1] - published.sa[kept - 1], 10);
  expect(joins[0].growth!.published).toBeCloseTo(100 * (run.sa[kept] / published.sa[kept - 1] - 1), 10);
  expect(joins[0].growth!.run).toBeCloseTo(100 * (run.sa[kept] / run.sa[kept - 1] - 1), 10);
});

test('a limit that closes nothing leaves the run as it is', () => {
  expect(limitRevisions(published, run, { years: 30 }).result).toBe(run);
  expect(limitRevisions(run, run, { periods: 0 }).result).toBe(run);
});

test('periods are matched by date when the series starts earlier or later', () => {
  const shorter = adjusted(DATA.slice(8, 44), {}, '2012-Q1');
  const longer = limitRevisions(shorter, run, { periods: 4 });
  expect(longer.result.sa).toEqual([...run.sa.slice(0, 8), ...shorter.sa.slice(0, 32), ...run.sa.slice(40)]);
  expect(longer.joins.map(({ period }) => period)).toEqual(['2012-Q1', '2020-Q1']);
  expect(limitRevisions(published, shorter, { periods: 0 }).result.sa).toEqual(published.sa.slice(8));
});

test('the components recombine after any change of mode', () => {
  for (const before of MODES) {
    const old = adjusted(DATA.slice(0, 44), { x11: { mode: before } });
    for (const mode of MODES) {
      const { result } = limitRevisions(old, adjusted(REVISED, { x11: { mode } }), { periods: 4 });
      expectCoherent(result);
      for (const key of ['y', 'sa', 't'] as const)
        expect(result[key].slice(0, 40)).toEqual(old[key].slice(0, 40));
    }
  }
});

test('a gap that was published stays a gap, with its estimate', () => {
  const gapped = adjusted(
    DATA.slice(0, 44).map((value, k) => (k === 9 ? null : value)),
    { preset: 'RSA0' },
  );
  const { result } = limitRevisions(gapped, adjusted(DATA, { preset: 'RSA0' }), { periods: 4 });
  expect(result.y[9]).toBeNull();
  expectCoherent(result);
});

test('a negative published figure is refused under seasonal factors', () => {
  const old = adjusted(
    DATA.slice(0, 44).map((value) => value - 110),
    { x11: { mode: 'additive' } },
  );
  expect(() => limitRevisions(old, run, { periods: 4 })).toThrow(/2010-Q1 is zero or less/);
});
