import { describe, expect, it } from 'vitest';
import { adjust, PRESETS } from '../../engine/index.js';
import { largestGap, normals } from './simulation.js';

const STARTS = { 'half-yearly': 2, 'four-monthly': 3, quarterly: 4, bimonthly: 6, monthly: 12 };

function seasonal(period, years = 12) {
  const noise = normals(period * years, 17);
  return [...noise].map(
    (e, t) => 100 * Math.exp(t / period / 20 + 0.2 * Math.cos((2 * Math.PI * t) / period) + 0.02 * e),
  );
}
const VALUES = seasonal(12);
const monthly = (values) => ({ name: 'shops', frequency: 'monthly', start: '2000-01', values });
const changed = (change) => monthly(VALUES.map(change));
const withOutlier = changed((value, t) => (t === 70 ? 1.5 * value : t > 100 ? 1.3 * value : value));

function expectToRecombine({ error, y, sa, t, s, cal, i, mode }) {
  expect(error).toBeUndefined();
  const rebuilt = y.map((_, k) => {
    if (mode === 'additive') return t[k] + i[k] + s[k] + cal[k];
    return mode === 'pseudo-additive' ? t[k] * (s[k] + i[k] - 1) * cal[k] : sa[k] * s[k] * cal[k];
  });
  expect(largestGap(rebuilt, y)).toBeLessThan(1e-9);
}

describe('an adjustment', () => {
  const methods = Object.entries(STARTS).flatMap((entry) =>
    ['x11', 'seats'].map((method) => [...entry, method]),
  );
  it.each(methods)('recovers the seasonal of a %s series (%i a year) by %s', (frequency, period, method) => {
    const result = adjust(
      { name: 'x', frequency, start: '2000', values: seasonal(period, 20) },
      { method, calendar: false, transform: 'log' },
    );
    expectToRecombine(result);
    expect(
      largestGap(
        result.s,
        result.s.map((_, t) => Math.exp(0.2 * Math.cos((2 * Math.PI * t) / period))),
      ),
    ).toBeLessThan(0.06);
  });

  it.each(PRESETS.map(({ id }) => id))('recombines under %s', (id) =>
    expectToRecombine(adjust(withOutlier, id)),
  );

  it.each(['additive', 'multiplicative', 'log-additive', 'pseudo-additive'])(
    'recombines in the %s mode, with outliers',
    (mode) => {
      const result = adjust(withOutlier, { x11: { mode } });
      expect(result.mode).toBe(mode);
      expect(result.model.outliers.length).toBeGreaterThan(1);
      expectToRecombine(result);
    },
  );

  it.each(['x11', 'seats'])('is repeated by its resolved spec, which leaves no choice (%s)', (method) => {
    const first = adjust(withOutlier, { method });
    expect(JSON.stringify(first.spec)).not.toMatch(/"auto"|"msr"|"test":true/);
    expect(first.spec.outliers.types).toEqual([]);
    expect(largestGap(adjust(withOutlier, first.spec).sa, first.sa)).toBeLessThan(1e-8);
  });

  it('covers the span, without blanks at its ends', () => {
    const { periods } = adjust(monthly([null, null, ...VALUES, null]), {
      preset: 'RSA0',
      span: { to: '2010' },
    });
    expect([periods[0], periods.at(-1)]).toEqual(['2000-03', '2010-12']);
  });
});

describe('bad input', () => {
  const ones = new Array(VALUES.length + 12).fill(1);
  const x = [...normals(VALUES.length + 12, 3)];
  const ao = { type: 'AO', period: '2005-11' };

  it.each([
    ['too short', monthly(VALUES.slice(0, 35)), {}, /35 periods.*needs 36.*Supply more/],
    ['empty', monthly([null, null]), {}, /0 periods/],
    ['annual', { ...monthly(VALUES), frequency: 'annual', start: '1900' }, {}, /no seasons/],
    ['zero under a log', changed((v, t) => (t === 14 ? 0 : v)), { transform: 'log' }, /0 in 2001-03.*"none"/],
    [
      'mostly missing',
      changed((v, t) => (t % 3 === 0 || t === 143 ? v : null)),
      {},
      /95 of its 144 values are missing.*Fill/,
    ],
    ['a gap without a model', changed((v, t) => (t === 5 ? null : v)), 'X11', /2000-06 is missing.*RSA1/],
    ['infinite', changed((v, t) => (t === 5 ? Infinity : v)), {}, /2000-06 is Infinity/],
    ['vanishingly small', changed((v) => v * 1e-200), {}, /too small/],
    ['another period', monthly(VALUES), { periods: [7] }, /period is 12/],
    [
      'a regressor that ends early',
      monthly(VALUES),
      { regressors: [{ name: 'x', values: x.slice(0, -12) }] },
      /"x" ends in 2011-12.*run to 2012-12. Add 12 values/,
    ],
    [
      'a regressor of another frequency',
      monthly(VALUES),
      { regressors: [{ name: 'x', start: '2000-Q1', values: x }] },
      /series is monthly/,
    ],
    [
      'an outlier fixed twice',
      monthly(VALUES),
      {
        outliers: {
          specified: [
            { ...ao, fixed: 1 },
            { ...ao, fixed: 2 },
          ],
        },
      },
      /AO 2005-11 is given twice/,
    ],
    [
      'an explosive start',
      monthly(VALUES),
      { arima: { order: [1, 1, 0], ar: [1.2] } },
      /arima.ar.*unit circle/,
    ],
    [
      'too large a model',
      monthly(VALUES.slice(0, 36)),
      { arima: [12, 1, 12, 1, 1, 1] },
      /cannot be estimated from 36/,
    ],
    [
      'effects in logs on an additive mode',
      withOutlier,
      { transform: 'log', x11: { mode: 'additive' } },
      /additive mode cannot/,
    ],
  ])('%s: names the series, the cause and the remedy', (_, series, spec, message) => {
    const { status, error } = adjust(series, spec);
    expect(status).toBe('failed');
    expect(error).toMatch(/^Series "shops": /);
    expect(error).toMatch(message);
  });

  it.each([
    ['short', monthly(VALUES.slice(0, 36)), {}, /shorter than 7 years/],
    ['exact', changed((_, t) => 10 + t + (t % 12)), {}, /fits without error/],
    ['nearly constant', changed((_, t) => (t === 50 ? 6 : 5)), { method: 'seats' }, /repeat the one before/],
    [
      'collinear regressors',
      monthly(VALUES),
      { regressors: ['a', 'b'].map((name) => ({ name, values: x })) },
      /"b" was left out/,
    ],
    [
      'a regressor lost to differencing',
      monthly(VALUES),
      { preset: 'RSA1', regressors: [{ name: 'one', values: ones }] },
      /"one" was left out/,
    ],
    [
      'an outlier given twice',
      monthly(VALUES),
      { outliers: { specified: [ao, ao] } },
      /given twice and was used once/,
    ],
    [
      'an outlier outside the series',
      monthly(VALUES),
      { outliers: { specified: [{ ...ao, period: '2030-01' }] } },
      /outside the span/,
    ],
    ['small counts', changed((v, t) => (t === 72 ? 0 : Math.round(v / 20))), 'RSA0', /negative in 2006-01/],
  ])('%s: gives a result with a warning', (_, series, spec, warning) => {
    const result = adjust(series, spec);
    expectToRecombine(result);
    expect(result.warnings.join('\n')).toMatch(warning);
  });

  it.each([0, 7])('leaves a series that is always %i as it is', (level) => {
    const { sa, y, warnings } = adjust(changed(() => level));
    expect(sa).toEqual(y);
    expect(warnings.join()).toMatch(/left as it is/);
  });
});
