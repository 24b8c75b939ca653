import type { Adjustment } from '../result.js';
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import { isSameValue, observationsIn, valuesOver } from './vintage.js';

/** In percent of the level, and in percentage points of growth. */
export const DEFAULT_TOLERANCE = 1;

export interface Control {
  switches: boolean;
  /** The largest gap and the decision, in words. */
  note: string;
}

/** Compares projected with re-estimated figures in the last period, and wherever the raw value is new or revised. */
export function control(
  previous: Adjustment,
  projected: Adjustment,
  concurrent: Adjustment,
  tolerance: number,
): Control {
  const { timeline, values } = observationsIn(projected);
  const old = valuesOver(timeline, observationsIn(previous));
  const [p, c] = [projected.sa, concurrent.sa];
  // A percentage of a value near zero means nothing, so such series are measured by their usual size.
  const isPositive = [...p, ...c].every((value) => value > 0);
  const lastYear = c.slice(-PERIODS_PER_YEAR[timeline.frequency]);
  const size = lastYear.reduce((total, value) => total + Math.abs(value), 0) / lastYear.length;
  const growth = (x: number[], t: number): number => (x[t] - x[t - 1]) / (isPositive ? x[t - 1] : size);

  let largest = { gap: 0, where: 'nowhere' };
  const consider = (share: number, where: (gap: string) => string): void => {
    const gap = 100 * Math.abs(share);
    if (gap > largest.gap) largest = { gap, where: where(String(Number(gap.toPrecision(3)))) };
  };
  projected.periods.forEach((period, t) => {
    if (t < values.length - 1 && isSameValue(values[t], old[t])) return;
    consider((p[t] - c[t]) / (isPositive ? c[t] : size), (gap) => `by ${gap}% in the level of ${period}`);
    if (t > 0) consider(growth(p, t) - growth(c, t), (gap) => `by ${gap} points in the growth of ${period}`);
  });
  const switches = largest.gap > tolerance;
  return {
    switches,
    note: switches
      ? `Projected and re-estimated figures differ ${largest.where}, beyond the tolerance of ${tolerance}, so the re-estimated ones were taken.`
      : `Projected and re-estimated figures differ ${largest.gap > 0 ? 'at most ' : ''}${largest.where}, within the tolerance of ${tolerance}, so the projected ones were kept.`,
  };
}
