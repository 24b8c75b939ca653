import { PERIODS_PER_YEAR } from '../time/frequency.js';
import type { Timeline } from '../time/timeline.js';
import { type Day, dayOf, monthOfDay, monthsPerPeriod, positionOfMonth, yearOfDay } from './days.js';

/** The days over which one occurrence of a feast spreads its effect evenly. */
export interface Window {
  first: Day;
  last: Day;
}

function forEachMonth(
  { first, last }: Window,
  visit: (year: number, month: number, share: number) => void,
): void {
  const year = yearOfDay(first);
  for (let month = monthOfDay(first), start = first; start <= last; month++) {
    const next = Math.min(dayOf(year, month + 1, 1), last + 1);
    visit(year, month, (next - start) / (last - first + 1));
    start = next;
  }
}

/** The mean share of the windows that falls in each month of the year. */
export function meanShares(windows: Window[]): Float64Array {
  const shares = new Float64Array(12);
  for (const window of windows)
    forEachMonth(window, (_, month, share) => (shares[(month - 1) % 12] += share));
  return shares.map((share) => share / windows.length);
}

/**
 * The share of each window that falls in each period, less the long-run means by month, so that the
 * effect holds neither seasonality nor level (Bell and Hillmer 1983; Findley and Soukup 2000).
 */
export function centredShares(
  timeline: Timeline,
  windows: Window[],
  monthlyMeans: Float64Array,
): Float64Array {
  const values = new Float64Array(timeline.length);
  for (const window of windows) {
    forEachMonth(window, (year, month, share) => {
      const t = positionOfMonth(timeline, year, month);
      if (t >= 0 && t < values.length) values[t] += share;
    });
  }
  const means = new Float64Array(PERIODS_PER_YEAR[timeline.frequency]);
  monthlyMeans.forEach((share, month) => (means[Math.floor(month / monthsPerPeriod(timeline))] += share));
  return values.map((share, t) => {
    const value = share - means[(timeline.first + t) % means.length];
    // A window that never leaves its period must give exact zeros, or the rounding would be fitted.
    return Math.abs(value) < 1e-12 ? 0 : value;
  });
}
