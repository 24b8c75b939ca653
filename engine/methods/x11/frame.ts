import type { Range } from '../../time/timeline.js';
import type { Algebra } from './algebra.js';

/** What every step needs to know of the series besides its values. */
export interface Frame {
  /** Periods in a year. Comments say "month" for any of them. */
  period: number;
  /** The month of position 0, from 0. */
  firstSeason: number;
  /** All positions: backcasts, observations and forecasts. */
  whole: Range;
  observed: Range;
  algebra: Algebra;
  /** What SI ratios leave once a seasonal is taken out. */
  irregularOf(si: Float64Array, seasonal: Float64Array): Float64Array;
}

export function seasonAt({ period, firstSeason }: Frame, position: number): number {
  return (firstSeason + position) % period;
}

/** The first position of a month at or after `start`. */
export function firstOfSeason(frame: Frame, season: number, start: number): number {
  return start + ((season - seasonAt(frame, start) + frame.period) % frame.period);
}

/** Copies one month's values within a range to the front of `column`, and returns their count. */
export function gatherSeason(
  frame: Frame,
  x: Float64Array,
  season: number,
  { start, end }: Range,
  column: Float64Array,
): number {
  let count = 0;
  for (let t = firstOfSeason(frame, season, start); t < end; t += frame.period) column[count++] = x[t];
  return count;
}

/** The part of a range that whole calendar years cover. */
export function completeYears(frame: Frame, { start, end }: Range): Range {
  return { start: firstOfSeason(frame, 0, start), end: end - seasonAt(frame, end) };
}

/** The backcasts and observations, on which X-13 makes most of its choices and measures. */
export function withoutForecasts({ whole, observed }: Frame): Range {
  return { start: whole.start, end: observed.end };
}

export function trimmed({ start, end }: Range, margin: number): Range {
  return { start: start + margin, end: end - margin };
}

export function within(x: Float64Array, { start, end }: Range): Float64Array {
  return x.subarray(start, end);
}
