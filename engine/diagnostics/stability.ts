// What sliding spans and revision history share: adjusting part of a series again, and comparing.
import { InputError } from '../errors.js';
import type { DetailSeries, PartPurpose } from '../methods/method.js';
import { type Algebra, FACTORS, TERMS } from '../methods/x11/algebra.js';
import { mean, median } from '../numerics/statistics.js';
import { labelAt, type Range } from '../time/timeline.js';
import type { Components, Refit, Subject } from './subject.js';

/** From the shortest memory to the longest. */
const FILTERS = ['3x1', '3x3', '3x5', '3x9', '3x15', 'stable'] as const;
export type SeasonalFilter = (typeof FILTERS)[number];

/** The longest of X-11's final seasonal filters; undefined for another method. */
export function longestFilter({ methodFigures }: Subject): SeasonalFilter | undefined {
  const used = String(methodFigures.seasonalFilter).split(' ');
  return FILTERS.filter((filter) => used.includes(filter)).at(-1);
}

/** The adjustment of a range on its own, or a sentence that says why there is none. */
export function readjusted(
  subject: Subject,
  range: Range,
  refit: Refit,
  purpose: PartPurpose,
): Components | string {
  const span = `${labelAt(subject.timeline, range.start)} to ${labelAt(subject.timeline, range.end - 1)}`;
  try {
    return subject.readjust(range, refit, purpose);
  } catch (error) {
    if (error instanceof InputError) return `${span} cannot be adjusted. ${error.message}`;
    throw error;
  }
}

/** How two estimates are compared. */
export interface Yardstick {
  unit: 'percent' | 'units';
  /** The same for changes, which are already in the unit. */
  changeUnit: 'percentage points' | 'units';
  change: Algebra['change'];
}

const PERCENT: Yardstick = {
  unit: 'percent',
  changeUnit: 'percentage points',
  change: (from, to) => 100 * FACTORS.change(from, to),
};
const UNITS: Yardstick = { unit: 'units', changeUnit: 'units', change: TERMS.change };

/** Percent if it is wanted and every estimate is positive. */
export function yardstickFor(wantsPercent: boolean, estimates: Float64Array[]): Yardstick {
  return wantsPercent && estimates.every((x) => x.every((value) => value > 0)) ? PERCENT : UNITS;
}

/** Values from position `start` on, as a series over the whole timeline. NaN stands for no value. */
export function detailSeries(
  { timeline }: Subject,
  { id, title }: Omit<DetailSeries, 'values'>,
  start: number,
  part: ArrayLike<number>,
): DetailSeries {
  const values = Array.from({ length: timeline.length }, (_, t) =>
    Number.isFinite(part[t - start]) ? part[t - start] : null,
  );
  return { id, title, values };
}

export interface Sizes {
  mean: number;
  median: number;
  largest: number;
  largestAt: string;
  /** Without their signs. */
  all: number[];
}

/** The sizes of a series' values; undefined if it has none. */
export function sizesOf({ timeline }: Subject, { values }: DetailSeries): Sizes | undefined {
  const all = values.flatMap((value) => (value === null ? [] : Math.abs(value)));
  if (all.length === 0) return undefined;
  const largest = Math.max(...all);
  const position = values.findIndex((value) => value !== null && Math.abs(value) === largest);
  return { all, mean: mean(all), median: median(all), largest, largestAt: labelAt(timeline, position) };
}
