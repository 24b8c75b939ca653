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

export function unitRootsOf({ model }: Subject): number {
  return model ? model.arima.d + model.arima.D : 1;
}

/**
 * The series, the adjusted series and the irregular on a scale where effects add: in logs if the components
 * are factors. Regression effects are left out, or one outlier would hide whatever pattern remains.
 */
export function additiveSignals(subject: Subject): Record<'original' | 'adjusted' | 'irregular', Signal> {
  const { y, sa, i } = subject.linearised;
  const { neutral } = algebraOf(subject.mode);
  const size = rootMeanSquare(y);
  // A pseudo-additive series or adjustment may reach zero.
  const inLogs = (x: Float64Array): Signal | undefined =>
    neutral === 1 && x.every((value) => value > 0) ? { values: logarithms(x), size: 1 } : undefined;
  return {
    original: inLogs(y) ?? { values: y, size },
    adjusted: inLogs(sa) ?? { values: sa, size },
    irregular: inLogs(i) ?? { values: i.map((value) => value - neutral), size: neutral || size },
  };
}
