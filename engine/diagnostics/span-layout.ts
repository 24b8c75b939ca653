// Where the sliding spans lie, by X-13's rules.
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import { seasonOf } from '../time/period.js';
import type { Range } from '../time/timeline.js';
import type { SlidingSpansOptions } from './options.js';
import { longestFilter } from './stability.js';
import type { Subject } from './subject.js';

const MOST_SPANS = 4;
const LEAST_YEARS = 3;
const YEARS_BY_FILTER = { '3x1': 6, '3x3': 7, '3x5': 8, '3x9': 11, '3x15': 17 };
/**
 * A model-based span has four years, and one more for each of these that the seasonal MA coefficient
 * reaches (Findley, Wills, Aston, Feldpausch and Hood 2003).
 */
const SEASONAL_MA_STEPS = [
  0.16, 0.325, 0.49, 0.535, 0.62, 0.64, 0.695, 0.71, 0.75, 0.76, 0.795, 0.805, 0.84, 0.85, 0.91,
];

/** A stable filter has no length of its own, so its spans are as long as they can be. */
function stableLength({ timeline }: Subject, period: number, count = MOST_SPANS): number {
  const { frequency, first, length } = timeline;
  const available = length - (count - 1) * period;
  const longest = YEARS_BY_FILTER['3x15'] * period;
  if (available > longest) return seasonOf(first + length, frequency) === 0 ? longest : longest - period;
  return available >= LEAST_YEARS * period ? available : LEAST_YEARS * period + (length % period);
}

function usualLength(subject: Subject, period: number, count: number | undefined): number {
  const filter = longestFilter(subject);
  if (filter === 'stable') return stableLength(subject, period, count);
  if (filter) return YEARS_BY_FILTER[filter] * period;
  const seasonalMa = subject.model?.arima.sma[0] ?? 0;
  return (4 + SEASONAL_MA_STEPS.filter((step) => seasonalMa >= step).length) * period;
}

/** Spans a year apart, of which the last ends with the series; or a sentence on why they do not fit. */
export function layOutSpans(subject: Subject, options: SlidingSpansOptions): Range[] | string {
  const { frequency, first, length: total } = subject.timeline;
  const period = PERIODS_PER_YEAR[frequency];
  const length = options.length ?? usualLength(subject, period, options.count);
  const fitting = Math.floor((total - length) / period) + 1;
  const count = options.count ?? Math.max(2, Math.min(fitting, MOST_SPANS));
  const needed = length + (count - 1) * period;
  if (needed > total) {
    return (
      `${count} spans of ${length} periods need ${needed}, and the series has ${total}. ` +
      'Lower diagnostics.slidingSpans.length or .count.'
    );
  }
  let start = total - needed;
  // Spans whose length nobody fixed grow back to the start of a year, or of the series.
  const mayGrow = options.length === undefined && !['3x15', 'stable'].includes(longestFilter(subject) ?? '');
  if (mayGrow) start = Math.max(0, start - seasonOf(first + start, frequency));
  return Array.from({ length: count }, (_, k) => ({
    start: start + k * period,
    end: total - (count - 1 - k) * period,
  }));
}
