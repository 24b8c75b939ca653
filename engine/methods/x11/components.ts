import { algebraOf } from './algebra.js';
import type { Passes } from './passes.js';
import type { Plan } from './plan.js';
import { trendBias } from './trend.js';

/** Tables D10 to D13 of the linearised series, back from logs. */
export type Components = Record<'seasonal' | 'adjusted' | 'trend' | 'irregular', Float64Array>;

export function componentsOf({ mode, frame }: Plan, linearised: Float64Array, { c, d }: Passes): Components {
  const algebra = algebraOf(mode);
  let { seasonal, adjusted } = d;
  let trend = d.finalTrend.values;
  if (mode === 'log-additive') {
    seasonal = seasonal.map(Math.exp);
    adjusted = algebra.remove(linearised, seasonal);
    trend = algebra.combine(trend.map(Math.exp), trendBias(frame, seasonal, c.irregular));
  }
  return { seasonal, adjusted, trend, irregular: algebra.remove(adjusted, trend) };
}
