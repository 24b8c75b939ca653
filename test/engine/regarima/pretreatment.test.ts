import { describe, expect, it } from 'vitest';
import { adjust } from '../../../engine/index.js';
import { arimaWith, largestGap, normals, simulate } from '../simulation.js';

const AIRLINE = arimaWith({ ma: [0.4], sma: [0.6] });
const LENGTH = 180;
const PLAIN = { transform: 'none', arima: [0, 1, 1, 0, 1, 1], calendar: false, outliers: false };

const monthly = (values) => ({ name: 'test', frequency: 'monthly', start: '2000-01', values });
const levels = simulate(AIRLINE, LENGTH, 21).map((value) => 1000 + value);
const plus = (effect) => monthly(levels.map((value, t) => value + effect(t)));
const named = ({ model }) => model.outliers.map(({ type, period }) => `${type} ${period}`);

describe('outliers', () => {
  it.each([
    ['AO', 'i', (t) => (t === 90 ? 15 : 0)],
    ['LS', 't', (t) => (t >= 90 ? 15 : 0)],
    ['TC', 'i', (t) => (t >= 90 ? 15 * 0.7 ** (t - 90) : 0)],
    ['SO', 's', (t) => (t < 90 ? 0 : t % 12 === 6 ? 15 : -15 / 11)],
  ])('finds a planted %s and puts it in %s', (type, component, effect) => {
    const result = adjust(plus(effect), { ...PLAIN, outliers: ['AO', 'LS', 'TC', 'SO'] });
    expect(named(result)).toEqual([`${type} 2007-07`]);
    const [{ value, se }] = result.model.outliers;
    expect(Math.abs(value - 15)).toBeLessThan(3 * se);
    const clean = adjust(monthly(levels), PLAIN);
    const moved = result[component].map((own, t) => own - clean[component][t]);
    expect(
      largestGap(
        moved,
        moved.map((_, t) => effect(t)),
      ),
    ).toBeLessThan(3);
  });

  it('searches only within their span', () => {
    const twice = plus((t) => (t === 30 || t === 150 ? 15 : 0));
    expect(named(adjust(twice, { ...PLAIN, outliers: { span: { from: '2010' } } }))).toEqual(['AO 2012-07']);
  });

  it('estimates a ramp by its slope, and a temporary level shift by its height', () => {
    const specified = [
      { type: 'TLS', period: '2010-01', end: '2010-06' },
      { type: 'RP', period: '2003-01', end: '2003-11' },
    ];
    const effect = (t) => 4 * Math.min(Math.max(t - 36, 0), 10) + (t >= 120 && t <= 125 ? 20 : 0);
    const spec = { ...PLAIN, outliers: { types: [], specified } };
    const [before, after] = [monthly(levels), plus(effect)].map(
      (series) => adjust(series, spec).model.outliers,
    );
    expect(after.map(({ value }, i) => value - before[i].value)).toEqual([
      expect.closeTo(4, 6),
      expect.closeTo(20, 6),
    ]);
  });
});

describe('missing values', () => {
  const fixed = {
    ...PLAIN,
    arima: { order: PLAIN.arima, ma: [{ value: 0.4, fixed: true }], sma: [{ value: 0.6, fixed: true }] },
  };
  const gapped = monthly(levels.map((value, t) => (t === 100 ? NaN : value)));

  it('are filled with the value that the model finds likeliest', () => {
    const result = adjust(gapped, fixed);
    expect(result.y[100]).toBeNull();
    const likelihoodWith = (change) =>
      adjust(monthly(result.filled.map((value, t) => (t === 100 ? value + change : value))), fixed).model
        .logLikelihood;
    expect(likelihoodWith(0.01)).toBeLessThan(likelihoodWith(0));
    expect(likelihoodWith(-0.01)).toBeLessThan(likelihoodWith(0));
  });

  it("are filled alike outside the model's span", () => {
    const outside = adjust(gapped, { ...fixed, estimation: { span: { to: '2005' } } });
    expect(outside.filled[100]).toBeCloseTo(adjust(gapped, fixed).filled[100], 8);
  });

  it('leave the log test indifferent to the unit', () => {
    const margin = (unit) => {
      const series = monthly(gapped.values.map((value) => value * unit));
      const [none, log] = ['none', 'log'].map(
        (transform) => adjust(series, { ...fixed, transform }).model.aicc,
      );
      return none - log;
    };
    expect(margin(1e6)).toBeCloseTo(margin(1), 5);
  });
});

describe('projections', () => {
  it('backcasts as the reversed series forecasts', () => {
    const { backcast } = adjust(monthly(levels), { ...PLAIN, forecast: { backcasts: 12 } });
    const { forecast } = adjust(monthly(levels.slice().reverse()), PLAIN);
    expect(backcast.periods.at(-1)).toBe('1999-12');
    expect(largestGap(backcast.y, forecast.y.reverse())).toBeLessThan(1e-2);
    expect(largestGap(backcast.se, forecast.se.reverse())).toBeLessThan(1e-2);
  });

  it('gives a random walk with drift its textbook forecasts and intervals', () => {
    const { forecast, model } = adjust(monthly(levels), {
      ...PLAIN,
      arima: { order: [0, 1, 0], mean: true },
    });
    const drift = (levels[LENGTH - 1] - levels[0]) / (LENGTH - 1);
    forecast.y.forEach((value, i) => {
      const h = i + 1;
      expect(value).toBeCloseTo(levels[LENGTH - 1] + h * drift, 8);
      const se = Math.sqrt(model.variance * (h + h ** 2 / (LENGTH - 1)));
      expect(forecast.upper[i] - value).toBeCloseTo(1.959963985 * se, 6);
    });
  });
});

describe('tests', () => {
  const x = [...normals(LENGTH + 12, 5)];

  it('chooses logs only for a series whose swings grow with its level', () => {
    const growing = levels.map((value, t) => Math.exp((value - 1000) / 50 + t / 60));
    const rising = levels.map((value, t) => value - 950 + 3 * t);
    const chosen = (values) => adjust(monthly(values), { ...PLAIN, transform: 'auto' }).model.transform;
    expect([chosen(growing), chosen(rising)]).toEqual(['log', 'none']);
  });

  it('keeps a tested regressor only if it has an effect', () => {
    const spec = { ...PLAIN, regressors: [{ name: 'x', values: x, test: true }] };
    const keeps = (size) =>
      adjust(
        plus((t) => size * x[t]),
        spec,
      ).model.coefficients.some(({ name }) => name === 'x');
    const byChance = adjust(monthly(levels), { ...PLAIN, regressors: [{ name: 'x', values: x }] }).model
      .coefficients[0].value;
    expect([keeps(-byChance), keeps(1)]).toEqual([false, true]);
  });

  it.each([
    ['trend', 't'],
    ['irregular', 'i'],
    ['seasonal', 's'],
    ['calendar', 'cal'],
    ['removed', 'removed'],
  ])('puts a regressor assigned to %s in %s', (component, key) => {
    const result = adjust(
      plus((t) => 2 * x[t]),
      { ...PLAIN, regressors: [{ name: 'x', values: x, component, fixed: 2 }] },
    );
    const base = adjust(monthly(levels), PLAIN)[key];
    expect(
      largestGap(
        result[key],
        levels.map((_, t) => (base?.[t] ?? 0) + 2 * x[t]),
      ),
    ).toBeLessThan(1e-4);
  });
});

describe('identification', () => {
  it.each([
    [[0, 1, 1, 0, 1, 1], AIRLINE],
    [[2, 1, 0, 0, 1, 1], arimaWith({ ar: [-0.3, -0.5], sma: [0.5] })],
    [[1, 0, 0, 0, 1, 1], arimaWith({ d: 0, ar: [0.5], sma: [0.4] })],
    [[0, 1, 1, 0, 0, 0], arimaWith({ D: 0, ma: [-0.5] })],
  ])('recovers %j from most long samples', (order, arima) => {
    const found = [1, 2, 3, 4, 5].map(
      (seed) => adjust(monthly(simulate(arima, 300, 1000 * seed)), { ...PLAIN, arima: 'auto' }).model.arima,
    );
    expect(found.filter((each) => each.join() === order.join()).length).toBeGreaterThanOrEqual(4);
  });

  it('keeps to the differences and orders that the spec allows', () => {
    const search = { differences: [1, 1], maxOrder: [1, 1], mixed: false };
    const y = simulate(arimaWith({ ar: [0.6], ma: [-0.3], sma: [0.5] }), 240, 9);
    const [p, d, q, , D] = adjust(monthly(y), { ...PLAIN, arima: { search } }).model.arima;
    expect([d, D, p * q]).toEqual([1, 1, 0]);
  });
});
