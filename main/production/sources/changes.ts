// How one vintage of a series differs from another.
import type { Frequency } from '../../../engine/time/frequency.js';
import { formatPeriod, parsePeriod, type Period } from '../../../engine/time/period.js';
import type { SeriesData } from '../../workspace/series.js';

/** Some periods, which need not be consecutive. */
export interface Periods {
  count: number;
  from: string;
  to: string;
}

export interface RevisedValue {
  period: string;
  before: number;
  after: number;
}

export interface Changes {
  /** Periods that have a value, and had none. */
  added?: Periods;
  /** The largest revision is that in absolute value. */
  revised?: Periods & { largest: RevisedValue };
  /** Periods that had a value, and have none. */
  removed?: Periods;
  /** Where the frequency has changed; no values are compared then. */
  previousFrequency?: Frequency;
}

export interface Extent {
  frequency: Frequency;
  from: string;
  to: string;
}

export function boundsOf({ frequency, start, values }: SeriesData): { first: Period; last: Period } {
  const first = parsePeriod(start, frequency);
  return { first, last: first + values.length - 1 };
}

export function extentOf(data: SeriesData): Extent {
  const { frequency, start } = data;
  return { frequency, from: start, to: formatPeriod(boundsOf(data).last, frequency) };
}

export function changesBetween(earlier: SeriesData, later: SeriesData): Changes {
  const { frequency } = later;
  if (earlier.frequency !== frequency) return { previousFrequency: earlier.frequency };
  const [was, is] = [boundsOf(earlier), boundsOf(later)];
  const [added, revised, removed]: Period[][] = [[], [], []];
  let largest = { period: 0, before: 0, after: 0 };
  for (let period = Math.min(was.first, is.first); period <= Math.max(was.last, is.last); period++) {
    const before = earlier.values[period - was.first] ?? null;
    const after = later.values[period - is.first] ?? null;
    if (before === after) continue;
    if (before === null) added.push(period);
    else if (after === null) removed.push(period);
    else {
      revised.push(period);
      if (Math.abs(after - before) > Math.abs(largest.after - largest.before))
        largest = { period, before, after };
    }
  }
  const label = (period: Period): string => formatPeriod(period, frequency);
  const summary = (periods: Period[]): Periods => ({
    count: periods.length,
    from: label(periods[0]),
    to: label(periods[periods.length - 1]),
  });
  const changes: Changes = {};
  if (added.length > 0) changes.added = summary(added);
  if (revised.length > 0)
    changes.revised = { ...summary(revised), largest: { ...largest, period: label(largest.period) } };
  if (removed.length > 0) changes.removed = summary(removed);
  return changes;
}

/** Stored data with a file's values laid over them, or why the two do not join. An empty cell erases nothing. */
export function merged(stored: SeriesData, part: SeriesData): SeriesData | { fault: string } {
  const { frequency } = stored;
  if (part.frequency !== frequency) {
    return { fault: `${part.frequency} values cannot be merged into a ${frequency} series. Check the file.` };
  }
  const [was, is] = [boundsOf(stored), boundsOf(part)];
  const gap = [Math.min(was.last, is.last) + 1, Math.max(was.first, is.first) - 1];
  if (gap[0] <= gap[1]) {
    const periods = [...new Set(gap)].map((period) => formatPeriod(period, frequency)).join(' to ');
    return { fault: `neither the workspace nor the file has ${periods}. Import what lies between first.` };
  }
  const first = Math.min(was.first, is.first);
  const values = Array.from(
    { length: Math.max(was.last, is.last) - first + 1 },
    (_, k) => part.values[first + k - is.first] ?? stored.values[first + k - was.first] ?? null,
  );
  return { frequency, start: formatPeriod(first, frequency), values };
}
