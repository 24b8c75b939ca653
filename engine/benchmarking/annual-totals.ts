import { InputError } from '../errors.js';
import { sum } from '../numerics/statistics.js';
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import { seasonOf, yearOf } from '../time/period.js';
import { labelAt, type Range, type Timeline } from '../time/timeline.js';
import { choletteCorrections } from './cholette.js';
import type { BenchmarkOptions } from './options.js';

/** The calendar years that lie wholly within a range of a timeline. */
function completeYears({ frequency, first }: Timeline, within: Range): Range[] {
  const period = PERIODS_PER_YEAR[frequency];
  const start = within.start + ((period - seasonOf(first + within.start, frequency)) % period);
  return Array.from({ length: Math.max(0, Math.floor((within.end - start) / period)) }, (_, year) => ({
    start: start + year * period,
    end: start + (year + 1) * period,
  }));
}

/**
 * `values`, moved as smoothly as possible to the totals that `target` has in the complete years of
 * `binding`. Other periods carry the nearest correction on.
 */
export function forceAnnualTotals(
  timeline: Timeline,
  binding: Range,
  values: Float64Array,
  target: Float64Array,
  { rho, lambda }: Pick<BenchmarkOptions, 'rho' | 'lambda'>,
): Float64Array {
  // Relative to the largest value, so that no power overflows.
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  const scale = values.map((value) => Math.abs(value / largest) ** lambda);
  const infinite = scale.indexOf(Infinity);
  if (infinite >= 0) {
    throw new InputError(
      `Its adjusted value in ${labelAt(timeline, infinite)} is zero, which has no negative power. Set ` +
        'benchmark.lambda to 0.',
    );
  }
  const benchmarks = completeYears(timeline, binding).flatMap(({ start, end }) => {
    const gap = sum(target.subarray(start, end)) - sum(values.subarray(start, end));
    if (sum(scale.subarray(start, end)) > 0) return [{ start, end, gap }];
    if (gap === 0) return [];
    throw new InputError(
      `Its adjusted values are all zero in ${yearOf(timeline.first + start, timeline.frequency)}, so no ` +
        'proportional correction reaches the total. Set benchmark.lambda to 0.',
    );
  });
  if (benchmarks.length === 0) return values;
  const corrections = choletteCorrections(scale, benchmarks, rho);
  return values.map((value, t) => value + corrections[t]);
}
