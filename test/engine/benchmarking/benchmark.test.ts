import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { forceAnnualTotals } from '../../../engine/benchmarking/annual-totals.js';
import { choletteCorrections } from '../../../engine/benchmarking/cholette.js';
import { type Adjustment, parseSpec } from '../../../engine/index.js';
import { sum } from '../../../engine/numerics/statistics.js';
import { withAdjusted } from '../../../engine/pipeline/force.js';
import { refresh } from '../../../engine/refresh/refresh.js';
import { POLICIES } from '../../../engine/spec/policies.js';
import { largestGap, normals } from '../simulation.js';
import { adjusted, AIRLINE, example, incoherence } from './example.js';

describe('the corrections', () => {
  it.each([
    { n: 43, start: 5, period: 12, years: 3, rho: 1 },
    { n: 12, start: 0, period: 12, years: 1, rho: 1 },
    { n: 24, start: 0, period: 4, years: 6, rho: 0.729 },
    { n: 13, start: 1, period: 2, years: 5, rho: 1 },
    { n: 20, start: 2, period: 3, years: 5, rho: 0 },
  ])('solve the dense problem: %j', ({ n, start, period, years, rho }) => {
    const scale = normals(n, n).map(Math.exp);
    scale[start + 1] = 0;
    const gaps = normals(years, 7);
    const benchmarks = Array.from(gaps, (gap, k) => ({
      start: start + k * period,
      end: start + (k + 1) * period,
      gap,
    }));

    const filter = Matrix.eye(n).set(0, 0, Math.sqrt(1 - rho ** 2));
    for (let t = 1; t < n; t++) filter.set(t, t - 1, -rho);
    const system = Matrix.zeros(n + years, n + years).setSubMatrix(filter.transpose().mmul(filter), 0, 0);
    benchmarks.forEach(({ start, end }, k) => {
      for (let t = start; t < end; t++) system.set(n + k, t, scale[t]).set(t, n + k, scale[t]);
    });
    const dense = solve(system, Matrix.columnVector([...new Float64Array(n), ...gaps]));
    const expected = scale.map((factor, t) => factor * dense.get(t, 0));
    expect(largestGap(choletteCorrections(scale, benchmarks, rho), expected)).toBeLessThan(1e-11);
  });

  it('refuse to scale a year of zeros', () => {
    const timeline = { frequency: 'half-yearly', first: 4000, length: 4 } as const;
    const force = (target: number[], lambda: number): Float64Array =>
      forceAnnualTotals(
        timeline,
        { start: 0, end: 4 },
        Float64Array.of(1, 1, 0, 0),
        Float64Array.from(target),
        { rho: 1, lambda },
      );
    expect(largestGap(force([2, 2, 0, 0], 1), [2, 2, 0, 0])).toBeLessThan(1e-14);
    expect(() => force([1, 1, 0, 1], 1)).toThrow(/all zero in 2001/);
    expect(() => force([1, 1, 0, 1], -1)).toThrow(/no negative power/);
  });
});

describe('a benchmarked adjustment', () => {
  // 2000-04 to 2006-05, so that the first and last years are incomplete.
  const series = example(1, 3, 77);
  const yearGap = ({ sa, cal, y }: Adjustment, start: number): number =>
    sum(sa.slice(start, start + 12).map((value, k) => value - y[start + k]! / cal[start + k]));

  // Table saa of X-13ARIMA-SEATS 1.1, with logs, the airline model and td.
  it.each([
    [
      'type=regress rho=1 lambda=1 usefcst=no target=calendaradj',
      {},
      [330.19825, 452.30337, 612.8203, 476.69662, 495.24094],
    ],
    [
      'type=regress',
      { rho: 0.9, lambda: 0, forecasts: true, target: 'original' },
      [330.14459, 453.94526, 613.82317, 475.39722, 494.03221],
    ],
    [
      'type=denton usefcst=no',
      { lambda: 0, target: 'original' },
      [333.63863, 455.20026, 613.86247, 475.35704, 493.88705],
    ],
    [
      'type=regress rho=.7 lambda=.5, with maxback=12',
      { rho: 0.7, lambda: 0.5, forecasts: true, target: 'original' },
      [334.67965, 448.12504, 614.09038, 473.34217, 494.25939],
    ],
  ])("has the figures of X-13's force{ %s }", (force, benchmark, figures) => {
    const { sa } = adjusted(series, {
      ...AIRLINE,
      benchmark,
      forecast: { backcasts: force.includes('maxback') ? 12 : 0 },
    });
    expect(
      largestGap(
        [0, 9, 40, 68, 73].map((k) => sa[k]),
        figures,
      ),
    ).toBeLessThan(2e-5);
  });

  it('keeps the trend and the unforced series, and carries its last correction into the forecasts', () => {
    const [plain, forced] = [adjusted(series), adjusted(series, { ...AIRLINE, benchmark: {} })];
    expect(plain.saUnforced).toBeUndefined();
    expect(forced).toMatchObject({ saUnforced: plain.sa, t: plain.t, periods: plain.periods });
    expect(forced.forecast.sa[11] / plain.forecast.sa[11]).toBeCloseTo(forced.sa[68] / plain.sa[68], 12);
  });

  it.each(['multiplicative', 'additive', 'log-additive', 'pseudo-additive'])(
    'recombines in the %s mode',
    (mode) => {
      const result = adjusted(series, { preset: 'X11', x11: { mode }, benchmark: { target: 'original' } });
      expect(incoherence(result)).toBeLessThan(1e-13);
      expect(result.diagnostics.annualTotals).toBeLessThan(1e-13);
    },
  );

  it('counts the estimates of missing values', () => {
    const result = adjusted(
      { ...series, values: series.values.with(15, null) },
      { ...AIRLINE, benchmark: { target: 'original' } },
    );
    expect(sum(result.sa.slice(9, 21))).toBeCloseTo(sum(result.filled!.slice(9, 21)), 8);
  });

  it.each(POLICIES.map(({ id }) => id))('stays benchmarked under the policy %s', (policy) => {
    const reference = parseSpec({ ...AIRLINE, benchmark: {} });
    const previous = { result: adjusted(example(1, 0, 83), reference), reference };
    const result = refresh({ series: example(1, 0, 84), reference, policy, previous }) as Adjustment;
    // Stored factors cannot know the year that has just been completed.
    const years = result.refresh!.applied === 'projected' ? 6 : 7;
    for (let year = 0; year < years; year++) expect(yearGap(result, 12 * year)).toBeCloseTo(0, 8);
    expect(result.spec.benchmark).toEqual(reference.benchmark);
  });

  it('refuses a value that factors cannot give', () => {
    const plain = adjusted(series);
    expect(() => withAdjusted(plain, plain.sa.with(1, -1))).toThrow(/2000-05 would become -1/);
  });
});
