import type { Adjustment, ModelSummary, Result } from '../../../engine/result.js';
import { parseSpec } from '../../../engine/spec/parse.js';
import type { Report } from '../../../main/formats/report.js';

export const MODEL: ModelSummary = {
  transform: 'none',
  arima: [0, 1, 1, 0, 1, 1],
  logLikelihood: -1,
  aicc: 5,
  bic: 6,
  variance: 1,
  coefficients: [{ name: 'MA lag 1', value: 0.5, se: null }],
  outliers: [{ type: 'AO', period: '2020-Q2', value: -6, se: 2, specified: false }],
};

/** A small made-up adjustment, for the writers to write. */
export function adjustment(name: string, periods: string[], changes: Partial<Adjustment> = {}): Adjustment {
  const from = (start: number): number[] => periods.map((_, k) => start + k);
  return {
    name,
    status: 'ok',
    frequency: periods[0].includes('Q') ? 'quarterly' : 'monthly',
    periods,
    y: from(100),
    sa: from(200),
    t: from(300),
    s: from(1 / 3),
    cal: from(0),
    i: from(-1e-9),
    mode: 'additive',
    forecast: { periods: [], y: [], se: [], lower: [], upper: [], sa: [], t: [], s: [], cal: [] },
    diagnostics: { m7: 0.25 },
    quality: { grade: 'Good', tests: [] },
    warnings: [],
    spec: parseSpec('RSA0'),
    ...changes,
  };
}

export function reportOf(...results: Result[]): Report {
  return { results, warnings: [], origin: { version: '1.2.3', data: 'data.csv', spec: 'RSA0' } };
}
