import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { testBias } from '../../../engine/revisions/bias.js';
import { revisionsBetween, sizeOf } from '../../../engine/revisions/compare.js';
import { type Figures, figuresOf, inMeasure } from '../../../engine/revisions/figures.js';
import { firstRevisions, statisticsOf, triangleOf } from '../../../engine/revisions/vintages.js';
import { adjustment } from '../../main/formats/results.js';
import { normals } from '../simulation.js';

const Q1_2020 = 4 * 2020;
const quarters = (values: number[], first = Q1_2020): Figures => ({
  frequency: 'quarterly',
  first,
  values: Float64Array.from(values),
});

describe('measures', () => {
  const measured = (values: number[], measure: Parameters<typeof inMeasure>[1]) =>
    Array.from(inMeasure(Float64Array.from(values), measure, 'half-yearly'));

  test('growth is in percent, on the period or the year before', () => {
    expect(measured([100, 125, 50, 250], 'growth')).toEqual([NaN, 25, -60, 400]);
    expect(measured([100, 125, 50, 250], 'yearly')).toEqual([NaN, NaN, -50, 100]);
    expect(measured([100, 125, 50, 250], 'change')).toEqual([NaN, 25, -75, 200]);
  });

  test('there is no growth across zero, a gap, or in an additive effect', () => {
    expect(measured([4, 0, 2, -2, -1, NaN, 3], 'growth')).toEqual([NaN, -100, NaN, NaN, NaN, NaN, NaN]);
    const effect = figuresOf(adjustment('a', ['2020-Q1', '2020-Q2']), { component: 's', measure: 'growth' });
    expect(Array.from(effect.values)).toEqual([NaN, NaN]);
  });
});

test('two estimates are compared over the periods that both have', () => {
  const [before, after] = [
    quarters([9, 10, 20, NaN, 30, 40]),
    quarters([13, 16, 7, 30, 41, 50], Q1_2020 + 1),
  ];
  expect(sizeOf(revisionsBetween(before, after))).toEqual({
    compared: 4,
    revised: 3,
    mean: 0,
    meanAbsolute: 2,
    rms: Math.sqrt(26 / 4),
    relative: 8,
    largest: { period: '2020-Q3', before: 20, after: 16, revision: -4 },
  });
  expect(revisionsBetween(before, after, Q1_2020 + 5).map(({ period }) => period)).toEqual(['2021-Q2']);
});

describe('successive vintages', () => {
  // The third repeats the second's data, and the fourth adds two quarters at once.
  const vintages = [
    [1, 2],
    [1, 3, 5],
    [1, 3.5, 6],
    [1, 4, -7, 10, 20],
    [1, 4, -8, 12, 19, 30],
  ].map((values) => quarters(values));
  const brief = (horizon: number | 'latest') =>
    firstRevisions(vintages, horizon).map(({ period, before, after }) => [period, before, after]);

  test('a horizon counts periods of data, from the first estimate', () => {
    expect(brief(1)).toEqual([
      ['2020-Q2', 2, 3],
      ['2020-Q3', 5, -7],
      ['2020-Q4', 10, 12],
      ['2021-Q1', 20, 19],
    ]);
    expect(brief(3)).toEqual([
      ['2020-Q2', 2, 4],
      ['2020-Q3', 5, -8],
    ]);
    expect(brief('latest').map(([, , after]) => after)).toEqual([4, -8, 12, 19]);
    expect(statisticsOf(firstRevisions(vintages, 1))).toMatchObject({
      mean: -2.5,
      upward: 50,
      sameSign: 75,
      bias: null,
    });
  });

  test('the triangle passes over a vintage that lacks the series', () => {
    expect(triangleOf([vintages[0], undefined, vintages[2]], Q1_2020 + 1)).toEqual({
      periods: ['2020-Q2', '2020-Q3'],
      estimates: [
        [2, null, 3.5],
        [null, null, 6],
      ],
      revisions: [
        [null, null, 1.5],
        [null, null, null],
      ],
    });
  });
});

describe('the test for bias', () => {
  test('agrees with statsmodels', () => {
    const revisions = [
      0.12, 0.31, 0.25, -0.08, -0.14, 0.05, 0.42, 0.37, 0.18, -0.21, -0.03, 0.09, 0.27, 0.33, -0.11, 0.02,
      0.19, 0.44, 0.08, -0.17, -0.05, 0.21, 0.29, 0.13,
    ];
    // 0.15.0: OLS(r, ones).fit(cov_type='HAC', cov_kwds={'maxlags': None, 'use_correction': True})
    const { se, t, p } = testBias(revisions)!;
    expect(se).toBeCloseTo(0.038845904470731836, 14);
    expect(t).toBeCloseTo(3.1749378734702387, 12);
    // SciPy: 2 * stats.t.sf(t, 12)
    expect(p).toBeCloseTo(0.007995984688124545, 12);
  });

  test("its variance is the quadratic form in Bartlett's weights", () => {
    const x = Array.from(normals(100, 5));
    const { se, lags } = testBias(x)!;
    const residuals = Matrix.columnVector(x).center();
    const weights = new Matrix(x.map((_, i) => x.map((_, j) => Math.max(0, 1 - Math.abs(i - j) / 5))));
    expect(lags).toBe(4);
    expect(se ** 2).toBeCloseTo(
      residuals.transpose().mmul(weights).mmul(residuals).get(0, 0) / (100 * 99),
      14,
    );
  });

  test('finds a bias in about one in twenty short histories that have none', () => {
    const noise = normals(24 * 4000, 11);
    const tests = Array.from({ length: 4000 }, (_, k) => testBias(noise.subarray(24 * k, 24 * k + 24))!);
    expect(Math.abs(tests.filter(({ p }) => p < 0.05).length / 4000 - 0.05)).toBeLessThan(0.02);
  });

  test('is not made on few or equal revisions', () => {
    for (const revisions of [normals(7, 1), new Array(20).fill(0), new Array(20).fill(0.1)])
      expect(testBias(revisions)).toBeNull();
  });
});
