import { algebraOf } from '../methods/x11/algebra.js';
import { rootMeanSquare } from './outcome.js';
import type { Subject } from './subject.js';

/** A series to be tested, with the size of the numbers whose rounding error it carries. */
export interface Signal {
  values: Float64Array;
  size: number;
}

export function differenced(x: Float64Array, lag = 1): Float64Array {
  const changes = new Float64Array(Math.max(0, x.length - lag));
  for (let t = 0; t < changes.length; t++) changes[t] = x[t + lag] - x[t];
  return changes;
}

export function lastOf(x: Float64Array, count: number): Float64Array {
  return x.subarray(Math.max(0, x.length - count));
}

function logarithms(x: Float64Array): Float64Array {
  const logs = new Float64Array(x.length);
  for (let t = 0; t < x.length; t++) logs[t] = Math.log(x[t]);
  return logs;
}

/**
 * The adjusted series and the irregular on a scale where effects add: in logs if the components are
 * factors. Regression effects are left out, or one outlier would hide whatever pattern remains.
 */
export function additiveSignals({ mode, linearised }: Subject): Record<'adjusted' | 'irregular', Signal> {
  const { y, sa, i } = linearised;
  const { neutral } = algebraOf(mode);
  const size = rootMeanSquare(y);
  // A pseudo-additive adjustment may reach zero or below.
  if (neutral === 1 && sa.every((value, t) => value > 0 && i[t] > 0)) {
    return { adjusted: { values: logarithms(sa), size: 1 }, irregular: { values: logarithms(i), size: 1 } };
  }
  return {
    adjusted: { values: sa, size },
    irregular: { values: i.map((value) => value - neutral), size: neutral || size },
  };
}
