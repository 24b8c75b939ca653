import { describe, expect, it } from 'vitest';
import { adjust } from '../../../engine/index.js';
import { refresh } from '../../../engine/refresh/refresh.js';
import { parsePolicy, POLICIES, type PolicyId } from '../../../engine/spec/policies.js';
import { largestGap, normals } from '../simulation.js';
import { first, next, outlierNames, specWith, upTo } from './vintages.js';

const base = first();
const shocked = upTo(147, { 145: 1.15 });

describe('the name of a policy', () => {
  it.each([
    ['P', 'parameters'],
    ['FreeParameters', 'parameters'],
    ['outliers_stochasticcomponent', 'stochastic'],
    ['FixedAutoRegressiveParameters', 'fixedarparameters'],
    ['Concurrent', 'complete'],
    ['n', 'current'],
  ])('%s is %s', (name, id) => expect(parsePolicy(name)).toBe(id));

  it('is refused with the list if unknown', () => {
    expect(() => parsePolicy('none')).toThrow(
      /"none" is not a refresh policy.*lastoutliers \(l\).*controlled/,
    );
  });
});

describe('a refresh', () => {
  // Table D11 of X-13ARIMA-SEATS 1.1 build 60 in 2008-05, 2011-12 and 2012-03, with td, easter[8] and
  // (1 1 1)(0 1 1) in logs. What a policy keeps was written into its spec, coefficients with "f"; for
  // lastoutliers, span=(2011.1,) and the critical value of 147 periods.
  const X13: [PolicyId, number[], number][] = [
    ['current', [224.9136669, 278.8208372, 281.845786], 1e-6],
    ['fixed', [224.9412823, 278.7781969, 281.5740311], 1e-6],
    ['fixedparameters', [225.24194, 280.3122271, 282.2936311], 1e-6],
    // Estimation starts elsewhere than X-13's, and both stop within 1e-5 of the highest log-likelihood.
    ['fixedarparameters', [225.2173941, 280.3242711, 282.3893099], 5e-3],
    ['parameters', [225.2294213, 280.6318433, 282.464189], 5e-3],
    ['lastoutliers', [224.9771947, 278.7856797, 282.2047678], 1e-4],
    ['outliers', [224.9771947, 278.7856798, 282.2047678], 1e-4],
  ];
  const withDays = first(
    upTo(144),
    specWith({ calendar: { tradingDays: { test: false }, easter: { days: [8], test: false } } }),
  );
  it.each(X13)('under %s agrees with X-13', (policy, expected, tolerance) => {
    const { sa, refresh } = next(withDays, policy, shocked).result;
    expect(refresh).toMatchObject({ policy, applied: policy });
    expect(largestGap([sa[100], sa[143], sa[146]], expected)).toBeLessThan(tolerance);
  });

  it.each(POLICIES)('is complete under $id without a previous run', ({ id }) => {
    const result = refresh({ series: base.series, reference: base.reference, policy: id });
    expect(result).toMatchObject({
      sa: base.result.sa,
      refresh: { policy: id, applied: 'complete', kept: [] },
    });
  });

  it.each(['x11', 'seats'])('repeats %s on the same data', (method) => {
    const start = first(upTo(144, { 50: null }), specWith({ method, arima: {} }));
    for (const policy of ['current', 'fixed', 'fixedparameters', 'parameters', 'projected'] as const) {
      expect(largestGap(next(start, policy, start.series).result.sa, start.result.sa)).toBeLessThan(1e-9);
    }
  });

  it('says what it kept and what it estimated', () => {
    expect(next(base, 'fixedarparameters', shocked).result.refresh).toMatchObject({
      kept: [
        'transform: logs',
        'calendar effects: trading days (td3), leap year (rescaled), Easter[8]',
        'ARIMA orders: (1 1 1)(0 1 1)',
        'detected outliers: AO 2003-05, LS 2006-09',
        'AR coefficients',
      ],
      reestimated: ['regression coefficients', 'MA coefficients', 'X-11 decomposition'],
    });
  });

  it("searches for last outliers from a year before the old data's end, or in a given window", () => {
    const data = upTo(147, { 100: 1.2, 132: 1.2, 145: 1.2 });
    const found = (options = {}): string[] =>
      outlierNames(next(base, 'lastoutliers', data, options)).slice(2);
    expect(found()).toEqual(['AO 2011-01', 'AO 2012-02']);
    expect(found({ outlierWindow: 0 })).toEqual(['AO 2012-02']);
    expect(next(base, 'lastoutliers', data).result.refresh!.reestimated).toContain(
      'outliers from 2011-01 to 2012-03',
    );
    expect(outlierNames(next(base, 'outliers', data))).toContain('AO 2008-05');
  });

  it('changes the calendar and the transform only under complete, and the orders under stochastic', () => {
    const start = first(upTo(144), specWith({ transform: 'auto', arima: {}, calendar: {} }));
    const days = adjust(
      upTo(150),
      specWith({ calendar: { tradingDays: { type: 'td2', test: false, fixed: [0.02] } } }),
    );
    if (days.status === 'failed') throw new Error(days.error);
    const data = upTo(150, { ...days.cal });
    const stochastic = next(start, 'stochastic', data).result;
    expect(stochastic.spec.calendar).toEqual(start.result.spec.calendar);
    expect(stochastic.refresh!.reestimated[0]).toMatch(/^ARIMA orders/);
    expect(stochastic.refresh!.notes.join()).toMatch(/calendar tests run again only/);
    expect(start.result.spec.calendar.tradingDays.type).toBe('none');
    expect(next(start, 'complete', data).result.spec.calendar.tradingDays.type).toBe('td7');
  });

  it('chooses the filters of X-11 afresh', () => {
    const rough = upTo(
      146,
      Object.fromEntries(Array.from(normals(146, 5), (e, t) => [t, Math.exp(0.06 * e)])),
    );
    expect(next(base, 'fixed', rough).result.spec.x11!.henderson).toBeGreaterThan(
      base.result.spec.x11!.henderson as number,
    );
  });
});

describe('a chain of refreshes', () => {
  it('does not take what a policy froze for what the analyst fixed', () => {
    const frozen = next(base, 'fixed', upTo(145));
    expect(frozen.result.spec.arima).toEqual(base.result.spec.arima);
    expect(JSON.stringify(frozen.result.spec)).not.toMatch(/"fixed":(?!false)/);
    expect(frozen.result.model!.coefficients.every(({ fixed, frozen }) => frozen && !fixed)).toBe(true);
    expect(frozen.result.model!.outliers).toMatchObject(Array(2).fill({ specified: false, frozen: true }));

    const free = next(frozen, 'parameters', upTo(150));
    expect(free.result.sa).toEqual(next(base, 'parameters', upTo(150)).result.sa);
    const values = ({ result }: typeof base): number[] =>
      result.model!.coefficients.map(({ value }) => value);
    expect(values(next(free, 'fixed', upTo(151)))).toEqual(values(free));
    expect(outlierNames(next(free, 'outliers', upTo(150, { 40: Math.exp(-0.2) })))).toEqual(['LS 2006-09']);
  });

  it("keeps the analyst's outliers and coefficients, and takes the regressors' longer values", () => {
    const referenceFor = (length: number): typeof base.reference =>
      specWith({
        arima: { order: [1, 1, 1, 0, 1, 1], ma: [{ value: 0.6, fixed: true }] },
        calendar: { tradingDays: { type: 'td3', test: false, fixed: [0.001, null] } },
        outliers: {
          specified: [
            { type: 'TC', period: '2005-Q1' },
            { type: 'AO', period: '2002.2', fixed: 0.01 },
          ],
        },
        regressors: [
          { name: 'Constant', values: [...normals(length + 12, 3)], component: 'calendar', fixed: 0.002 },
          { name: 'Sat', values: [...normals(length + 12, 4)], component: 'calendar' },
        ],
      });
    let run = first(upTo(144), referenceFor(144));
    for (const [k, { id }] of [...POLICIES].reverse().entries()) {
      const earlier = run.result.model!.coefficients;
      run = next(run, id, upTo(145 + k), { reference: referenceFor(145 + k), tolerance: 100 });
      const { model, refresh } = run.result;
      expect(refresh!.applied).toBe(id === 'controlled' ? 'projected' : id);
      expect(model!.coefficients.filter(({ fixed }) => fixed).map(({ value }) => value)).toEqual([
        0.001, 0.002, 0.6,
      ]);
      expect(model!.outliers.filter(({ specified }) => specified)).toMatchObject([
        { period: '2002-02', value: 0.01 },
        { period: '2005-01' },
      ]);
      if (id === 'fixed')
        expect(model!.coefficients.map(({ value }) => value)).toEqual(earlier.map(({ value }) => value));
    }
  });

  it('keeps the AOs of current while current lasts, and then drops them', () => {
    const current = next(next(base, 'current', upTo(145)), 'current', upTo(152, { 144: 1.3 }));
    const { model, s, quality } = current.result;
    expect(model!.outliers.filter(({ provisional }) => provisional)).toHaveLength(8);
    expect(largestGap(s, next(base, 'current', upTo(152)).result.s)).toBeLessThan(1e-9);
    expect(quality.tests.find(({ id }) => id === 'outlierShare')).toMatchObject({
      value: 2 / 152,
      grade: 'Good',
    });
    const released = next(current, 'fixed', upTo(153));
    expect(released.result.sa).toEqual(next(base, 'fixed', upTo(153)).result.sa);
    expect(released.result.refresh!.notes.join()).toMatch(/provisional AOs.*dropped: 2012-01/);
  });

  it.each(['current', 'fixed'] as const)('estimates under %s an outlier that was announced', (policy) => {
    const start = first(
      upTo(144),
      specWith({ outliers: { specified: [{ type: 'LS', period: '2012-02' }] } }),
    );
    const { model, refresh } = next(start, policy, upTo(147, { 145: 1.3, 146: 1.3 })).result;
    expect(model!.outliers.find(({ specified }) => specified)!.value).toBeCloseTo(Math.log(1.3), 1);
    expect(refresh!.notes.join()).toMatch(/no earlier value to keep were estimated: LS 2012-02/);
  });

  it('sets new periods aside under current although the span of the model has ended', () => {
    const start = first(upTo(144), specWith({ estimation: { span: { to: '2010-12' } } }));
    const { s, spec } = next(start, 'current', shocked).result;
    expect(largestGap(s, next(start, 'current', upTo(147)).result.s)).toBeLessThan(1e-9);
    expect(spec.estimation.span).toEqual({ to: '2010-12' });
  });
});
