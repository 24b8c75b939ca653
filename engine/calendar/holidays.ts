import { InputError } from '../errors.js';
import type { Timeline } from '../time/timeline.js';
import { type Almanac, requireAlmanac } from './almanac.js';
import { type Day, positionOfMonth, SUNDAY, yearsFrom, yearsOf } from './days.js';
import { type Holiday, ownHoliday, type Tally, tally } from './holiday.js';
import { remember } from './memo.js';
import type { CalendarOptions } from './options.js';

type HolidayCalendar = NonNullable<CalendarOptions['holidays']>;

/** A year's days off less their long-run mean. */
type Surplus = (year: number) => Tally;

const calendars = new Map<Almanac | undefined, Map<string, Surplus>>();

function surplusIn(year: number, national: Holiday[], own: Holiday[]): Tally {
  const current = own.filter((holiday) => holiday.daysIn(year).length > 0 || holiday.recursIn(year));
  const replaced = new Set(current.map(({ rule }) => rule));
  if (replaced.size < current.length) {
    const twice = current.find(({ rule }, i) => current.findIndex((other) => other.rule === rule) < i);
    throw new InputError(
      `calendar.holidays lists "${twice?.rule}" twice for ${year}. Remove one, or give them separate years.`,
    );
  }
  const holidays = [...national.filter(({ rule }) => !replaced.has(rule)), ...current];
  // Holidays that meet, as Ascension and 1 May can, count once.
  const weights = new Map<Day, number>();
  for (const { day, weight } of holidays.flatMap((holiday) => holiday.daysIn(year))) {
    weights.set(day, Math.max(weight, weights.get(day) ?? 0));
  }
  const surplus = tally([...weights].map(([day, weight]) => ({ day, weight })));
  for (const { mean } of holidays.filter((holiday) => holiday.recursIn(year))) {
    mean.forEach((count, cell) => (surplus[cell] -= count));
  }
  return surplus;
}

function surplusOf(calendar: HolidayCalendar, almanac: Almanac | undefined): Surplus {
  const { country, days } = typeof calendar === 'string' ? { country: calendar, days: [] } : calendar;
  const national =
    country === undefined ? [] : requireAlmanac(almanac, 'calendar.holidays').publicHolidays(country);
  const own = days.map(ownHoliday);
  const years = new Map<number, Tally>();
  return (year) => remember(years, year, () => surplusIn(year, national, own));
}

/**
 * Moves each holiday from its weekday to Sunday in `counts`, which has seven entries a period. As in
 * JDemetra+, the long-run mean of these moves is left out, because it is seasonal.
 */
export function countHolidaysAsSundays(
  counts: Float64Array,
  timeline: Timeline,
  calendar: HolidayCalendar,
  almanac: Almanac | undefined,
): void {
  const known = remember(calendars, almanac, () => new Map<string, Surplus>());
  const surplusByYear = remember(known, JSON.stringify(calendar), () => surplusOf(calendar, almanac));
  for (const year of yearsFrom(...yearsOf(timeline))) {
    const surplus = surplusByYear(year);
    for (let month = 1; month <= 12; month++) {
      const t = positionOfMonth(timeline, year, month);
      if (t < 0 || t >= timeline.length) continue;
      for (let weekday = 0; weekday < SUNDAY; weekday++) {
        const moved = surplus[7 * (month - 1) + weekday];
        counts[7 * t + weekday] -= moved;
        counts[7 * t + SUNDAY] += moved;
      }
    }
  }
}
