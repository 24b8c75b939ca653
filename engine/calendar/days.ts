import { PERIODS_PER_YEAR } from '../time/frequency.js';
import type { Timeline } from '../time/timeline.js';

/** Days since 1970-01-01 in the Gregorian calendar. */
export type Day = number;

export const WEEKDAYS = [
  'monday',
  'tuesday',
  'wednesday',
  'thursday',
  'friday',
  'saturday',
  'sunday',
] as const;
export const MONTHS =
  'january february march april may june july august september october november december'.split(' ');
export const MONDAY = 0;
export const THURSDAY = 3;
export const SUNDAY = 6;

export const MILLISECONDS_PER_DAY = 86_400_000;
const DAYS_IN_400_YEARS = 146_097;

/** Months count from 1. A month or day beyond its range runs on into the next. */
export function dayOf(year: number, month: number, dayOfMonth: number): Day {
  // The calendar repeats after 400 years, and Date.UTC would read the years 0 to 99 as 19xx.
  return Date.UTC(year + 400, month - 1, dayOfMonth) / MILLISECONDS_PER_DAY - DAYS_IN_400_YEARS;
}

/** Reads the "2020-12-31" at the start of a text. */
export function parseDay(text: string): Day {
  return dayOf(Number(text.slice(0, 4)), Number(text.slice(5, 7)), Number(text.slice(8, 10)));
}

export function formatDay(day: Day): string {
  return new Date(day * MILLISECONDS_PER_DAY).toISOString().slice(0, 10);
}

export function yearOfDay(day: Day): number {
  return new Date(day * MILLISECONDS_PER_DAY).getUTCFullYear();
}

/** The month of a day, from 1. */
export function monthOfDay(day: Day): number {
  return new Date(day * MILLISECONDS_PER_DAY).getUTCMonth() + 1;
}

/** 0 for Monday to 6 for Sunday. */
export function weekdayOf(day: Day): number {
  return (((day + THURSDAY) % 7) + 7) % 7;
}

/** The n-th such weekday of a month; a negative n counts from the month's end. */
export function nthWeekday(year: number, month: number, weekday: number, n: number): Day {
  const earliest = n > 0 ? dayOf(year, month, 1 + 7 * (n - 1)) : dayOf(year, month + 1, 1 + 7 * n);
  return earliest + ((weekday - weekdayOf(earliest) + 7) % 7);
}

export function monthsPerPeriod({ frequency }: Timeline): number {
  return 12 / PERIODS_PER_YEAR[frequency];
}

/** The first day of each period, and then the day after the last period. */
export function periodEdges(timeline: Timeline): Int32Array {
  const months = monthsPerPeriod(timeline);
  const edges = new Int32Array(timeline.length + 1);
  for (let t = 0; t < edges.length; t++) edges[t] = dayOf(0, (timeline.first + t) * months + 1, 1);
  return edges;
}

/** The first and last calendar year that a timeline touches. */
export function yearsOf({ frequency, first, length }: Timeline): [number, number] {
  const periods = PERIODS_PER_YEAR[frequency];
  return [Math.floor(first / periods), Math.floor((first + length - 1) / periods)];
}

/** The position of the period that holds a month, which may lie outside the timeline. */
export function positionOfMonth(timeline: Timeline, year: number, month: number): number {
  return Math.floor((year * 12 + month - 1) / monthsPerPeriod(timeline)) - timeline.first;
}

export function yearsFrom(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}
