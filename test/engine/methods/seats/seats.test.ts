import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { adjust } from '../../../../engine/adjust.js';
import { type Arima, FACTORS, orderOf } from '../../../../engine/regarima/arima.js';
import type { Adjustment, Result } from '../../../../engine/result.js';
import { parseSpec } from '../../../../engine/spec/parse.js';
import type { Series } from '../../../../engine/time/series.js';
import { arimaWith, largestGap } from '../../simulation.js';

const [header, ...rows] = readFileSync('resources/us-unemployment-by-industry.csv', 'utf8')
  .trim()
  .split(/\r?\n/)
  .map((line) => line.split(','));

const construction: Series = {
  name: 'Construction',
  frequency: 'monthly',
  start: '2000-01',
  values: rows.map((row) => Number(row[header.indexOf('Construction')])),
};

type Changes = Record<string, unknown> & { mean?: boolean };

/** Adjusts in logs with every coefficient fixed. */
function attempt(parts: Partial<Arima>, { mean = false, ...changes }: Changes = {}): Result {
  const arima = arimaWith(parts);
  const coefficients = FACTORS.map((factor) => [
    factor,
    arima[factor].map((value) => ({ value, fixed: true })),
  ]);
  const spec = parseSpec({
    preset: 'RSA0',
    method: 'seats',
    transform: 'log',
    arima: { order: orderOf(arima), mean, ...Object.fromEntries(coefficients) },
    ...changes,
  });
  return adjust(construction, spec);
}

function run(parts: Partial<Arima>, changes?: Changes): Adjustment {
  const result = attempt(parts, changes);
  if (result.status !== 'ok') throw new Error(result.error);
  return result;
}

const sampled = (values: number[]): number[] => [values[0], values[60], values[121]];

const AIRLINE = { ma: [0.4], sma: [0.6] };
const TRADING_DAYS = { calendar: { tradingDays: { type: 'td7', test: false } } };

// Tables S11 and S12 of X-13ARIMA-SEATS 1.1 build 60, with noadmiss = yes and no printed checks, for 2000-01, 2005-01 and 2010-02.
describe('against X-13', () => {
  it.each<{
    name: string;
    arima: Partial<Arima>;
    changes?: Changes;
    sa: number[];
    t: number[];
    says?: RegExp;
  }>([
    {
      name: 'the airline model',
      arima: AIRLINE,
      sa: [494.025082, 789.177631, 1864.08371],
      t: [503.536647, 780.86128, 1892.70487],
    },
    {
      name: 'a transitory, in levels',
      arima: { ar: [-0.3, -0.2], sma: [0.7] },
      changes: { transform: 'none' },
      sa: [429.737954, 796.87059, 2067.76668],
      t: [449.437841, 791.25122, 2031.63543],
    },
    {
      name: 'a stationary seasonal and a mean',
      arima: { D: 0, ar: [0.6], sar: [0.9], ma: [0.7], sma: [0.5] },
      changes: { mean: true },
      sa: [519.005329, 793.608147, 1975.372],
      t: [527.393851, 794.182139, 1972.18551],
    },
    {
      name: 'an MA beyond the limit',
      arima: { ma: [0.4], sma: [0.98] },
      sa: [543.723456, 787.60052, 1729.76853],
      t: [538.98187, 780.371724, 1738.42177],
    },
    {
      name: 'no seasonal',
      arima: { D: 0, ma: [0.3] },
      sa: [745, 1079, 2440],
      t: [743.178946, 975.78753, 2304.2802],
      says: /no seasonal component/,
    },
    {
      name: 'a negative seasonal MA, which is dropped',
      arima: { ma: [0.4], sma: [-0.5] },
      sa: [484.984142, 773.489361, 2060.73875],
      t: [488.841105, 759.955406, 2087.90183],
      says: /no admissible decomposition. SEATS decomposed \(0 1 1\)\(0 1 0\)/,
    },
    {
      name: 'an inadmissible model, which is simplified',
      arima: { ar: [0.1, 0.2], sma: [-0.4] },
      sa: [498.114334, 788.697205, 1843.01199],
      t: [509.792006, 788.622082, 1846.00371],
      says: /no admissible decomposition. SEATS decomposed \(1 1 1\)\(0 1 1\)/,
    },
    {
      name: 'autocorrelated residuals',
      arima: { ar: [0.3, -0.1], sma: [0.7] },
      changes: { seats: { ljungBoxLimit: 5, ljungBoxBenchmark: 'none' } },
      sa: [498.47391, 788.752186, 1843.63825],
      t: [509.690302, 787.695068, 1850.77784],
      says: /estimated the model again/,
    },
    {
      name: 'a trading-day cycle',
      arima: { ar: [-0.6, -0.27], sma: [0.7] },
      changes: TRADING_DAYS,
      sa: [517.914624, 794.532286, 1833.87587],
      t: [516.07823, 784.867803, 1856.69628],
      says: /moving trading-day effect/,
    },
    {
      name: 'a trading-day cycle beside a third root',
      arima: { ar: [-0.4, -0.15, 0.054], ma: [0.1], sma: [0.7] },
      changes: TRADING_DAYS,
      sa: [511.1011, 793.80758, 1840.8323],
      t: [514.754781, 791.403053, 1847.67701],
      says: /SEATS took \(2 1 2\)\(0 1 1\)/,
    },
  ])('agrees for $name', ({ arima, changes, sa, t, says }) => {
    const result = run(arima, changes);
    expect(largestGap(sampled(result.sa), sa)).toBeLessThan(1e-3);
    expect(largestGap(sampled(result.t), t)).toBeLessThan(1e-3);
    expect(result.warnings.filter((warning) => warning.includes('SEATS')).join(' ')).toMatch(says ?? /^$/);
  });

  it('has its standard errors, but for what a sample of ten years adds', () => {
    const { se } = run({ ar: [-0.3, -0.2], sma: [0.7] }, { transform: 'none' });
    expect(se!.sa[121] / 35.6696102).toBeCloseTo(1, 2);
    expect(se!.t[121] / 44.0486926).toBeCloseTo(1, 2);
  });
});

describe('the timeline', () => {
  const standard = run(AIRLINE);

  it('has three years of forecasts, whose adjusted values are the trend', () => {
    const { sa, t } = standard.forecast;
    const ratios = sa.map((value, h) => value / t[h]);
    expect(ratios).toHaveLength(36);
    expect(Math.max(...ratios) - Math.min(...ratios)).toBeLessThan(1e-9);
  });

  it.each([{ horizon: 0 }, { horizon: 5, backcasts: 30 }])(
    'does not change the estimates with %j',
    (forecast) => {
      const other = run(AIRLINE, { forecast });
      expect(largestGap(other.sa, standard.sa)).toBeLessThan(1e-7);
      expect(largestGap(other.se!.tGrowth, standard.se!.tGrowth)).toBeLessThan(1e-9);
    },
  );

  it("keeps the pre-treatment's forecasts when the model is replaced, without their seasonality", () => {
    const { sa, t } = run({ ma: [0.4], sma: [-0.5] }).forecast;
    expect(
      largestGap(
        sa.map((value, h) => value / t[h]),
        sa.map(() => 1),
      ),
    ).toBeLessThan(0.005);
  });
});

describe('an inadmissible model', () => {
  it('is an error when approximation is off', () => {
    const result = attempt({ ma: [0.4], sma: [-0.5] }, { seats: { approximate: false } });
    expect(result).toMatchObject({ status: 'failed', error: expect.stringContaining('seats.approximate') });
  });

  it('has its coefficients moved if it is one of the simplest', () => {
    const { warnings, model } = run({ ar: [0.4], sma: [0.9] });
    expect(warnings.join()).toContain('with AR 0.500, seasonal MA 0.900');
    expect(model?.decomposedModel).toBe('(1 1 0)(0 1 1)');
  });
});

describe('what is reported', () => {
  it('gives the graded tests that exist', () => {
    const tests = (parts: Partial<Arima>): string[] =>
      Object.keys(run(parts).diagnostics).filter((key) => /^seats.*P$/.test(key));
    expect(tests(AIRLINE)).toEqual([
      'seatsSeasonalVarianceP',
      'seatsIrregularVarianceP',
      'seatsCrossCorrelationP',
    ]);
    expect(tests({ D: 0, ma: [0.3] })).toEqual(['seatsIrregularVarianceP']);
  });

  it('gives full tables on request, whose concurrent filter yields the last estimate', () => {
    const { details, sa, y } = run(
      { ar: [-0.3, -0.2], sma: [0.7] },
      { transform: 'none', diagnostics: { details: true } },
    );
    const tables = details!.tables.filter(({ id }) => id.startsWith('seats-'));
    expect(tables).toHaveLength(5);
    for (const { columns, rows } of tables) {
      expect(rows.every((row) => row.length === columns.length && !row.some(Number.isNaN))).toBe(true);
    }
    const weights = tables.find(({ id }) => id === 'seats-weights')!;
    const column = weights.columns.indexOf('adjusted concurrent');
    const last = weights.rows.reduce((total, row, lag) => total + Number(row[column]) * y[121 - lag]!, 0);
    expect(last).toBeCloseTo(sa[121], 7);
  });
});
