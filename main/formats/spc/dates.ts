import { MONTHS } from '../../../engine/calendar/days.js';
import { type Frequency, PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import { formatPeriod } from '../../../engine/time/period.js';
import type { Span } from '../../../engine/time/timeline.js';
import type { Argument, Item } from './block.js';
import { compact } from './values.js';

/** A date such as 1985.1 or 1985.jan. Its season counts from 1. */
export interface SpcDate {
  year: number;
  season: number;
  /** Unknown in a file that has no data and no period, unless the date can only be a month. */
  frequency: Frequency | undefined;
}

/** January to December by their names and first three letters. */
export const MONTH_NUMBERS: Record<string, number> = Object.fromEntries(
  MONTHS.flatMap((name, index) => [name.slice(0, 3), name].map((word) => [word, index + 1])),
);

/** Reads a date; `years` says how its year may be written. */
export function readDate(
  argument: Argument,
  item: Item,
  frequency: Frequency | undefined,
  text = item.text,
  years = /^\d{4}$/,
): SpcDate {
  const [year, written = '', ...rest] = text.toLowerCase().split('.');
  const isNamed = Object.hasOwn(MONTH_NUMBERS, written);
  if (!years.test(year) || rest.length > 0 || !(isNamed || /^\d\d?$/.test(written))) {
    argument.refuse('is not a date. Write a four-digit year and its period, as in 1985.1 or 1985.jan.', item);
  }
  if (isNamed && frequency && frequency !== 'monthly') {
    argument.refuse(`names a month, but the series is ${frequency}. Give the period's number.`, item);
  }
  const season = isNamed ? MONTH_NUMBERS[written] : Number(written);
  const periods = PERIODS_PER_YEAR[frequency ?? 'monthly'];
  if (season < 1 || season > periods) {
    argument.refuse(`is not a date: the periods of a year run from 1 to ${periods}. Correct it.`, item);
  }
  const isMonth = isNamed || season > PERIODS_PER_YEAR.bimonthly;
  return { year: Number(year), season, frequency: frequency ?? (isMonth ? 'monthly' : undefined) };
}

/** The JSON spec's spelling. Without a frequency it keeps X-13's, which suits any series. */
export function labelOf({ year, season, frequency }: SpcDate): string {
  if (!frequency) return `${year}.${season}`;
  return formatPeriod(year * PERIODS_PER_YEAR[frequency] + season - 1, frequency);
}

export function isAfter(a: SpcDate, b: SpcDate): boolean {
  return (a.year - b.year || a.season - b.season) > 0;
}

/** The date so many periods later. */
export function advance({ year, season }: SpcDate, periods: number, frequency: Frequency): SpcDate {
  const perYear = PERIODS_PER_YEAR[frequency];
  const period = year * perYear + season - 1 + periods;
  return { year: Math.floor(period / perYear), season: (period % perYear) + 1, frequency };
}

export function readLabel(
  argument: Argument | undefined,
  frequency: Frequency | undefined,
): string | undefined {
  return argument && labelOf(readDate(argument, argument.single(), frequency));
}

/** Reads (from, to), either of which may be left out. `readEnd` can give the end a meaning of its own. */
export function readSpan(
  argument: Argument | undefined,
  frequency: Frequency | undefined,
  readEnd?: (item: Item) => SpcDate | undefined,
): Span | undefined {
  if (!argument) return undefined;
  const [first, last] = argument.pair();
  const from = first && readDate(argument, first, frequency);
  const to = last && (readEnd?.(last) ?? readDate(argument, last, frequency));
  if (from && to && isAfter(from, to)) argument.refuse('ends before it starts. Correct the dates.');
  return compact({ from: from && labelOf(from), to: to && labelOf(to) });
}
