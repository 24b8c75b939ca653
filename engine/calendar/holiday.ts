import { InputError } from '../errors.js';
import { easterProbabilities, easterSunday, orthodoxEasterSunday } from './computus.js';
import {
  type Day,
  dayOf,
  monthOfDay,
  MONTHS,
  nthWeekday,
  parseDay,
  SUNDAY,
  WEEKDAYS,
  weekdayOf,
  yearOfDay,
  yearsFrom,
} from './days.js';
import type { HolidayOptions } from './options.js';

/** A day and the share of it that is not worked. */
export interface DayOff {
  day: Day;
  weight: number;
}

/** Days off in a year, by month and weekday: January's Monday to Sunday, then February's, and so on. */
export type Tally = Float64Array;

export interface Holiday {
  /** What tells holidays apart: "07-14", "easter 39", "4th thursday in november" or "2022-09-19". */
  rule: string;
  daysIn(year: number): DayOff[];
  /** Whether the year's long-run mean includes this holiday. A day that happens once is in none. */
  recursIn(year: number): boolean;
  /** What it comes to in an average year. */
  mean: Tally;
}

/** The weekdays of all dates repeat after 28 years, away from the turn of a century. */
export const SOLAR_CYCLE = yearsFrom(2001, 2028);

export function tally(days: DayOff[], years = 1): Tally {
  const counts = new Float64Array(12 * 7);
  for (const { day, weight } of days) counts[7 * (monthOfDay(day) - 1) + weekdayOf(day)] += weight / years;
  return counts;
}

/** The mean of a day tied to Easter, whose weekday is certain and whose month is not. */
export function easterMean(offset: number, weight: number): Tally {
  const counts = new Float64Array(12 * 7);
  const weekday = (((SUNDAY + offset) % 7) + 7) % 7;
  easterProbabilities().forEach((probability, late) => {
    const month = monthOfDay(dayOf(SOLAR_CYCLE[0], 3, 22 + late + offset));
    counts[7 * (month - 1) + weekday] += weight * probability;
  });
  return counts;
}

export function orthodoxEasterMean(offset: number, weight: number): Tally {
  // The Julian calendar is 13 days behind throughout these years.
  const years = yearsFrom(1900, 2099);
  return tally(
    years.map((year) => ({ day: orthodoxEasterSunday(year) + offset, weight })),
    years.length,
  );
}

type Recurring = Exclude<HolidayOptions, { date: string }>;

const ORDINALS = { 1: '1st', 2: '2nd', 3: '3rd', 4: '4th', [-1]: 'last' };

function ruleOf(options: Recurring): string {
  if ('easter' in options) return `easter ${options.easter}`;
  if ('orthodoxEaster' in options) return `orthodox ${options.orthodoxEaster}`;
  if ('nth' in options) return `${ORDINALS[options.nth]} ${options.weekday} in ${MONTHS[options.month - 1]}`;
  return [options.month, options.day].map((part) => String(part).padStart(2, '0')).join('-');
}

function dayIn(options: Recurring, year: number): Day | undefined {
  if ('easter' in options) return easterSunday(year) + options.easter;
  if ('orthodoxEaster' in options) return orthodoxEasterSunday(year) + options.orthodoxEaster;
  if ('nth' in options)
    return nthWeekday(year, options.month, WEEKDAYS.indexOf(options.weekday), options.nth);
  const day = dayOf(year, options.month, options.day);
  return monthOfDay(day) === options.month ? day : undefined;
}

/** A holiday of an office's own calendar. */
export function ownHoliday(options: HolidayOptions): Holiday {
  const { weight } = options;
  if ('date' in options) {
    const day = parseDay(options.date);
    return {
      rule: options.date,
      daysIn: (year) => (year === yearOfDay(day) ? [{ day, weight }] : []),
      recursIn: () => false,
      mean: tally([]),
    };
  }
  const { firstYear = -Infinity, lastYear = Infinity } = options;
  const daysByRule = (year: number): DayOff[] => {
    const day = dayIn(options, year);
    return day === undefined ? [] : [{ day, weight }];
  };
  const cycle = SOLAR_CYCLE.flatMap(daysByRule);
  if (cycle.length === 0 || firstYear > lastYear) {
    const cause = cycle.length === 0 ? 'the month has no such day' : 'its first year is after its last';
    throw new InputError(
      `calendar.holidays: ${JSON.stringify(options)} never occurs, as ${cause}. Correct it.`,
    );
  }
  const recursIn = (year: number): boolean => year >= firstYear && year <= lastYear;
  const mean =
    'easter' in options
      ? easterMean(options.easter, weight)
      : 'orthodoxEaster' in options
        ? orthodoxEasterMean(options.orthodoxEaster, weight)
        : tally(cycle, SOLAR_CYCLE.length);
  return {
    rule: ruleOf(options),
    daysIn: (year) => (recursIn(year) ? daysByRule(year) : []),
    recursIn,
    mean,
  };
}
