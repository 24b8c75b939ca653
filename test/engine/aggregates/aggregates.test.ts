import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { discrepancies } from '../../../engine/aggregates/discrepancy.js';
import {
  type Approach,
  type Hierarchy,
  reconciliationsOf,
  tiedTo,
} from '../../../engine/aggregates/hierarchy.js';
import { IndirectSum } from '../../../engine/aggregates/indirect.js';
import { rawTotal } from '../../../engine/aggregates/raw-total.js';
import { reconciled, Reconciler } from '../../../engine/aggregates/reconcile.js';
import type { Series } from '../../../engine/index.js';
import { mean } from '../../../engine/numerics/statistics.js';
import { timelineIn } from '../../../engine/pipeline/levels.js';
import { withLeftoversTested } from '../../../engine/pipeline/retest.js';
import { adjusted, AIRLINE, example, incoherence } from '../benchmarking/example.js';
import { largestGap, normals } from '../simulation.js';

describe('a raw total', () => {
  const quarters = (name: string, start: string, values: (number | null)[]): Series => ({
    name,
    frequency: 'quarterly',
    start,
    values,
  });
  const a = { series: quarters('A', '2000-Q1', [1, 2, null, 4, 5]), weight: 2 };

  it('covers the shared span, and says what it lacks', () => {
    const total = rawTotal([a, { series: quarters('B', '2000-Q1', [null, 10, 20, 30, null]), weight: -1 }]);
    expect([total.start, ...total.values]).toEqual(['2000-Q2', -6, NaN, -22]);
    expect(total.notes.join(' ')).toMatch(
      /starts in 2000-Q2, with its part "B".*ends in 2000-Q4.*no value in 2000-Q3/,
    );
  });

  it('refuses parts that do not fit', () => {
    expect(() => rawTotal([a, { series: quarters('B', '2010-Q1', [1]), weight: 1 }])).toThrow(
      /"A" and "B" have no period/,
    );
    expect(() => rawTotal([a, { series: example(1), weight: 1 }])).toThrow(
      /is monthly, but "A" is quarterly/,
    );
  });
});

describe('a hierarchy', () => {
  const of = (totals: Record<string, [Approach, Record<string, number>]>): Hierarchy =>
    new Map(
      Object.entries(totals).map(([name, [approach, parts]]) => [
        name,
        { approach, parts: Object.entries(parts).map(([name, weight]) => ({ name, weight })) },
      ]),
    );

  it('is reconciled from the top, through indirect totals', () => {
    const hierarchy = of({
      R: ['reconciled', { c: 1, d: 1 }],
      T: ['reconciled', { I: 2, R: 1, b: 2 }],
      I: ['indirect', { a: 3, b: -1 }],
    });
    const [top, below] = reconciliationsOf(hierarchy);
    expect(top).toEqual([
      'T',
      [
        { name: 'a', weight: 6 },
        { name: 'R', weight: 1 },
      ],
    ]);
    expect(below[0]).toBe('R');
  });

  it('may hold no cycle, and no part of two reconciled totals', () => {
    expect(() => reconciliationsOf(of({ A: ['direct', { B: 1 }], B: ['direct', { A: 1 }] }))).toThrow(
      '"A" > "B" > "A"',
    );
    const shared = of({
      A: ['reconciled', { I: 1 }],
      I: ['indirect', { x: 1 }],
      B: ['reconciled', { x: 1 }],
    });
    expect(() => reconciliationsOf(shared)).toThrow(/"x" would be reconciled to both/);
  });

  it('ties nothing through a direct total', () => {
    expect(tiedTo(of({ I: ['indirect', { a: 1, b: 1 }], D: ['direct', { b: 1, c: 1 }] }), ['a'])).toEqual(
      new Set(['a', 'I', 'b']),
    );
  });
});

describe('an indirect adjustment', () => {
  const gapped = example(2, 6);
  gapped.values[20] = null;
  const [a, b] = [adjusted(example(1, 0, 110), { ...AIRLINE, forecast: { backcasts: 5 } }), adjusted(gapped)];

  it.each([
    [0.5, 'multiplicative'],
    [-1, 'additive'],
  ])('with a weight of %d is %s, and recombines', (weight, mode) => {
    const total = new IndirectSum();
    total.add(a, 1);
    total.add(b, weight);
    const result = total.result('T', a.spec);
    expect([result.mode, result.periods[0], result.periods.length, result.y[20]]).toEqual([
      mode,
      '2000-07',
      104,
      null,
    ]);
    expect(result.sa).toEqual(result.sa.map((_, t) => a.sa[t + 6] + weight * b.sa[t]));
    expect(incoherence(result)).toBeLessThan(1e-14);
  });

  it('shows the seasonality that a part kept', () => {
    const total = new IndirectSum();
    total.add({ ...a, sa: a.y as number[] }, 1);
    expect(total.result('T', a.spec).quality.tests.find(({ id }) => id === 'seasonalFAdjusted')!.grade).toBe(
      'Severe',
    );
  });

  it.each(['log', 'none'])('is tested as the engine tests, with the transform %s', (transform) => {
    const specified = ['AO', 'LS', 'TC'].map((type, k) => ({ type, period: `200${k + 3}-04` }));
    const direct = adjusted(example(3), { ...AIRLINE, transform, outliers: { types: [], specified } });
    const again = withLeftoversTested(direct);
    expect(again.quality.tests.map(({ id, grade }) => [id, grade])).toEqual(
      direct.quality.tests.map(({ id, grade }) => [id, grade]),
    );
    expect(
      largestGap(
        ...([again, direct].map(({ quality }) => quality.tests.map(({ value }) => value ?? 0)) as [
          number[],
          number[],
        ]),
      ),
    ).toBeLessThan(1e-8);
  });
});

it('reconciles as the dense least-squares problem does', () => {
  const [n, rho, weights] = [40, 0.9, [1, 2, -0.5]];
  const parts = [1, 2, 3].map((column) => adjusted(example(column, 0, column === 1 ? n + 5 : n), 'X11'));
  const gaps = normals(n, 3).map((gap) => 10 * gap);
  const total = gaps.map((gap, t) => parts.reduce((all, { sa }, j) => all + weights[j] * sa[t], gap));
  const reconciler = new Reconciler(timelineIn(parts[1]), total);
  parts.forEach((part, j) => reconciler.add(part, weights[j]));
  const reconciliation = reconciler.solve();

  const starts = [0, n + 5, 2 * n + 5, 3 * n + 5];
  const system = Matrix.zeros(starts[3] + n, starts[3] + n);
  parts.forEach(({ sa }, j) => {
    const filter = Matrix.eye(sa.length).set(0, 0, Math.sqrt(1 - rho ** 2));
    for (let t = 1; t < sa.length; t++) filter.set(t, t - 1, -rho);
    system.setSubMatrix(
      filter
        .transpose()
        .mmul(filter)
        .mul(Math.abs(weights[j]) * mean(sa.slice(0, n))),
      starts[j],
      starts[j],
    );
    for (let t = 0; t < n; t++)
      system
        .set(starts[3] + t, starts[j] + t, weights[j] * sa[t])
        .set(starts[j] + t, starts[3] + t, weights[j] * sa[t]);
  });
  const dense = solve(system, Matrix.columnVector([...new Float64Array(starts[3]), ...gaps]));
  parts.forEach((part, j) => {
    const moved = reconciled(part, weights[j], reconciliation);
    expect(
      largestGap(
        moved.sa,
        part.sa.map((value, t) => value * (1 + dense.get(starts[j] + t, 0))),
      ),
    ).toBeLessThan(1e-9);
    expect(incoherence(moved)).toBeLessThan(1e-14);
  });
});

it('measures the discrepancy', () => {
  const periods = ['2000', '2001', '2002'];
  const found = discrepancies(periods, Float64Array.of(100, 110, 99), Float64Array.of(100, 95, 76));
  expect(found.level).toEqual({ mean: 38 / 3, rms: Math.sqrt(754 / 3), largest: 23, at: '2002' });
  expect(found).toMatchObject({
    growth: { mean: expect.closeTo(12.5), largest: expect.closeTo(15), at: '2001' },
    oppositeSigns: 0.5,
  });
  expect(discrepancies(periods, Float64Array.of(-1, 1, 2), Float64Array.of(1, 2, 3))).toMatchObject({
    percent: null,
    growth: null,
  });
});
