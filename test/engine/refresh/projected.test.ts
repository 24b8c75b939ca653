import { describe, expect, it } from 'vitest';
import { parseSpec } from '../../../engine/index.js';
import { screen } from '../../../engine/refresh/screen.js';
import { largestGap, normals } from '../simulation.js';
import { first, next, specWith, upTo, VALUES } from './vintages.js';

const base = first();

describe('projected factors', () => {
  it('divide new and revised values, and leave the others alone', () => {
    const { s, cal, sa, forecast } = base.result;
    const { result } = next(base, 'projected', upTo(147, { 143: 1.1, 145: null }));
    expect(result.sa.slice(0, 143)).toEqual(sa.slice(0, 143));
    expect(result.sa[143]).toBeCloseTo((1.1 * VALUES[143]) / (s[143] * cal[143]), 9);
    expect(result.sa[146]).toBeCloseTo(VALUES[146] / (forecast.s[2] * forecast.cal[2]), 9);
    expect([result.y[145], result.filled![145]]).toEqual([null, forecast.y[1]]);
    expect(result.refresh).toMatchObject({
      reestimated: [],
      factors: { estimatedTo: '2011-12', remaining: 9 },
    });
    expect(Object.values(result.forecast).map(({ length }) => length)).toEqual(Array(9).fill(9));
  });

  it.each([
    { transform: 'none' },
    { x11: { mode: 'log-additive' } },
    { x11: { mode: 'pseudo-additive' } },
    { method: 'seats' },
  ])('give the forecast of sa for the forecast of y under %j', (change) => {
    const regressors = [{ name: 'strike', values: [...normals(190, 3)], component: 'removed', fixed: 0.01 }];
    const start = first(upTo(144), specWith({ ...change, regressors }));
    const { y, sa, forecast } = start.result;
    const values = [...y, ...forecast.y.slice(0, 3)].map((value) => value! * (1 + 1e-13));
    const { result } = next(start, 'projected', { ...start.series, values });
    expect(largestGap(result.sa, [...sa, ...forecast.sa.slice(0, 3)])).toBeLessThan(1e-8);
    expect(largestGap(result.removed!, next(start, 'fixed', upTo(147)).result.removed!)).toBeLessThan(1e-9);
  });

  it('serve month after month, and are estimated again when they run out', () => {
    const last = next(next(base, 'projected', upTo(150)), 'projected', upTo(156));
    expect(last.result.sa).toEqual(next(base, 'projected', upTo(156)).result.sa);
    expect(last.result.refresh!.factors).toEqual({ estimatedTo: '2011-12', remaining: 0 });
    const { result } = next(last, 'projected', upTo(157));
    expect(result.sa).toEqual(next(base, 'parameters', upTo(157)).result.sa);
    expect(result.warnings.join()).toMatch(/ran out in 2012-12.*"parameters" was applied/);
  });

  it('come with the forecasts of the fixed model', () => {
    const data = upTo(147, { 140: 1.05 });
    const [projected, fixed] = [next(base, 'projected', data), next(base, 'fixed', data)];
    expect(largestGap(fixed.result.forecast.y, projected.result.forecast.y)).toBeLessThan(1e-8);
  });

  it('warn when they take a count below zero', () => {
    const { result } = next(
      first(upTo(144), specWith({ transform: 'none' })),
      'projected',
      upTo(145, { 144: 0 }),
    );
    expect(result.warnings.join()).toMatch(/negative in 2012-01/);
  });

  it('do not exist without forecasts', () => {
    const { result } = next(first(upTo(144), parseSpec('X11')), 'projected', upTo(145));
    expect(result.refresh!.applied).toBe('complete');
    expect(result.warnings.join()).toMatch(/ran out in 2011-12/);
  });
});

describe('controlled current adjustment', () => {
  const data = upTo(145, { 144: 1.03 });
  const [p, c] = (['projected', 'parameters'] as const).map((policy) => next(base, policy, data).result.sa);
  const gap = 100 * Math.max(Math.abs(p[144] / c[144] - 1), Math.abs(p[144] / p[143] - c[144] / c[143]));

  it.each([
    [1.01, 'projected', p, /2012-01, within the tolerance/],
    [0.99, 'parameters', c, /2012-01, beyond the tolerance/],
  ])('with a tolerance of %f times the gap takes %s', (share, applied, sa, note) => {
    const { result } = next(base, 'controlled', data, { tolerance: share * gap });
    expect(result).toMatchObject({ sa, refresh: { policy: 'controlled', applied } });
    expect(result.refresh!.notes[0]).toMatch(note);
  });
});

describe('screening', () => {
  it('measures each new value against its forecast', () => {
    const { y, se, lower, upper } = base.result.forecast;
    const values = [...VALUES.slice(0, 144), y[0], y[1] * Math.exp(4 * se[1]), null, 10 * y[3], -1, null];
    const screened = screen(base.result, { ...base.series, values });
    expect(screened.map(({ verdict }) => verdict)).toEqual([
      'ok',
      'unusual',
      'missing',
      'extreme',
      'extreme',
    ]);
    expect(screened[1]).toMatchObject({
      period: '2012-02',
      forecast: y[1],
      lower: lower[1],
      upper: upper[1],
    });
    expect(screened[1].standardisedError).toBeCloseTo(4, 9);
    expect(JSON.parse(JSON.stringify(screened))).toEqual(screened);
  });

  it('allows for revisions as the fixed model would', () => {
    const revisions = { 130: 0.98, 142: 1.1, 143: 1.1 };
    const { forecast } = next(base, 'fixed', upTo(144, revisions)).result;
    const screened = screen(base.result, upTo(147, revisions));
    expect(
      largestGap(
        forecast.y,
        screened.map(({ forecast }) => forecast!),
      ),
    ).toBeLessThan(1e-8);
  });

  it('is not misled by a new base and a later start', () => {
    const rebased = {
      ...base.series,
      start: '2001-01',
      values: VALUES.slice(12, 145).map((value) => value / 2),
    };
    expect(screen(base.result, rebased)[0].standardisedError).toBeCloseTo(
      screen(base.result, upTo(145))[0].standardisedError!,
      8,
    );
  });

  it('says where it has no forecast', () => {
    expect(screen(base.result, upTo(157)).at(-1)).toMatchObject({ forecast: null, verdict: 'unchecked' });
    expect(screen(base.result, upTo(140))).toEqual([]);
  });
});
