import { describe, expect, it } from 'vitest';
import { parseSpec } from '../../../engine/index.js';
import { refresh } from '../../../engine/refresh/refresh.js';
import type { PolicyId } from '../../../engine/spec/policies.js';
import type { Series } from '../../../engine/time/series.js';
import { normals } from '../simulation.js';
import { first, next, outlierNames, specWith, upTo, VALUES } from './vintages.js';

const base = first();
const mapped = (series: Series, change: (value: number, t: number) => number): Series => ({
  ...series,
  values: Array.from(series.values, (value, t) => change(value!, t)),
});

describe('a changed spec', () => {
  it.each<[Record<string, unknown>, PolicyId, object]>([
    [{ x11: { henderson: 23 } }, 'fixed', { x11: { henderson: 23 } }],
    [{ forecast: { horizon: 24 } }, 'fixed', { forecast: { horizon: 24 } }],
    [{ outliers: { tcRate: 0.5 } }, 'parameters', { outliers: { tcRate: 0.5 } }],
    [{ outliers: { types: [] } }, 'outliers', { outliers: { specified: [] } }],
    [{ arima: { order: [0, 1, 1, 0, 1, 1] } }, 'stochastic', { arima: { order: [0, 1, 1, 0, 1, 1] } }],
    [{ transform: 'none' }, 'complete', { transform: 'none' }],
    [{ method: 'seats' }, 'complete', { method: 'seats' }],
  ])('%j takes effect under fixed, by way of %s', (change, applied, spec) => {
    const { result } = next(base, 'fixed', upTo(145), { reference: specWith(change) });
    expect(result).toMatchObject({ spec, refresh: { policy: 'fixed', applied } });
    expect(result.refresh!.notes.filter((note) => note.startsWith('The spec has changed'))).toHaveLength(1);
    expect(result.warnings.some((warning) => warning.includes('instead of "fixed"'))).toBe(
      applied !== 'fixed',
    );
  });

  it('ends projected factors', () => {
    const { result } = next(base, 'projected', upTo(145), {
      reference: specWith({ x11: { henderson: 23 } }),
    });
    expect(result.refresh!.applied).toBe('parameters');
  });

  it('is not one that asks for diagnostics, or spells out a default', () => {
    const reference = specWith({ diagnostics: { details: true }, x11: {} });
    const { result } = next(base, 'fixed', upTo(145), { reference });
    expect(result.refresh).toMatchObject({ applied: 'fixed', notes: [] });
    expect(result.details).toBeDefined();
  });
});

describe('a model that no longer fits the data', () => {
  const automatic = first(upTo(144), specWith({ transform: 'auto' }));
  it.each<[string, Series, RegExp]>([
    ['a zero under logs', upTo(145, { 144: 0 }), /2012-01 is 0/],
    ['a shorter series', upTo(70), /ends in 2005-10/],
    ['another frequency', { ...upTo(144), frequency: 'quarterly', start: '2000-Q1' }, /was monthly/],
    ['other years', { ...upTo(144), start: '2020-01' }, /no period in common/],
    ['a constant series', mapped(upTo(145), () => 5), /now constant/],
  ])('gives way to a complete run for %s', (_, series, reason) => {
    for (const policy of ['fixed', 'projected'] as const) {
      const { result } = next(automatic, policy, series);
      expect(result.sa).toEqual(first(series, automatic.reference).result.sa);
      expect(result.refresh!.applied).toBe('complete');
      expect(result.warnings.join()).toMatch(reason);
    }
  });

  it.each([0, 1])('is identified when a series of 5 + %i t starts to move', (slope) => {
    const reference = parseSpec('RSA3');
    const flat = first(
      mapped(upTo(60), (_, t) => 5 + slope * t),
      reference,
    );
    const moving = mapped(upTo(72), (value, t) => 5 + slope * t + (t < 60 ? 0 : value / 100));
    expect(next(flat, 'fixed', moving).result.refresh!.applied).toBe('complete');
  });

  it('fails if the spec itself insists on logs', () => {
    const result = refresh({
      series: upTo(145, { 144: 0 }),
      reference: base.reference,
      policy: 'fixed',
      previous: base,
    });
    expect(result).toMatchObject({
      status: 'failed',
      error: expect.stringMatching(/"shops": Logs need positive/),
    });
  });

  it('does not keep effects in levels when the unit changes', () => {
    const levels = first(upTo(144), specWith({ transform: 'none' }));
    const thousands = mapped(upTo(145), (value) => value / 1000);
    expect(next(levels, 'fixed', thousands).result.refresh!.applied).toBe('fixedparameters');
    expect(next(base, 'fixed', thousands).result.refresh!.applied).toBe('fixed');
    expect(next(base, 'projected', thousands).result.refresh!.applied).toBe('parameters');
  });

  it('does not keep the coefficient of a regressor whose unit changes', () => {
    const scaled = (scale: number): typeof base.reference =>
      specWith({
        regressors: [{ name: 'price', values: Array.from(normals(170, 3), (value) => scale * value) }],
      });
    const { result } = next(first(upTo(144), scaled(1)), 'fixed', upTo(145), { reference: scaled(100) });
    expect(result.refresh!.applied).toBe('fixedparameters');
  });

  it('loses the outliers that a later start cuts off', () => {
    const later = next(base, 'fixed', { ...upTo(0), start: '2004-01', values: VALUES.slice(48, 146) });
    expect(outlierNames(later)).toEqual(['LS 2006-09']);
    expect(later.result.refresh!.notes.join()).toMatch(/starts in 2004-01.*dropped: AO 2003-05/);
  });
});

it.each([{ tolerance: -1 }, { tolerance: NaN }, { outlierWindow: 1.5 }, { series: upTo(5) }])(
  'fails without throwing for %o',
  (fault) => {
    const result = refresh({ ...base, policy: 'controlled', previous: base, ...fault });
    expect(result).toMatchObject({ status: 'failed', error: expect.not.stringContaining('Solstice itself') });
  },
);
