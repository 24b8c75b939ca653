import { fTail } from '../../numerics/distributions.js';
import type { Range } from '../../time/timeline.js';
import { type Frame, seasonAt } from './frame.js';

/** Cochran's (1941) test, at 5%, that one month's irregulars have a larger variance than the rest. */
export function variancesDiffer(frame: Frame, deviations: Float64Array, { start, end }: Range): boolean {
  const { period } = frame;
  const squares = new Float64Array(period);
  const counts = new Float64Array(period);
  for (let t = start; t < end; t++) {
    squares[seasonAt(frame, t)] += deviations[t] * deviations[t];
    counts[seasonAt(frame, t)]++;
  }
  const variances = squares.map((total, season) => total / counts[season]);
  const share = Math.max(...variances) / variances.reduce((total, variance) => total + variance);
  const df = Math.min(...counts) - 1;
  return period * fTail(((period - 1) * share) / (1 - share), df, (period - 1) * df) < 0.05;
}
