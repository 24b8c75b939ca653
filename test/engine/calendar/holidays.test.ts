import { describe, expect, it } from 'vitest';
import { formatDay } from '../../../engine/calendar/days.js';
import { countHolidaysAsSundays } from '../../../engine/calendar/holidays.js';
import { calendarSchema, needsAlmanac } from '../../../engine/calendar/options.js';
import { standardAlmanac } from '../../../engine/calendar/standard-almanac.js';
import { tradingDayRegressors } from '../../../engine/calendar/trading-days.js';
import { mean } from '../../../engine/numerics/statistics.js';
import { timeline } from './timelines.js';

/** The days that holidays add to each weekday, from Monday, of each month. */
function movedDays(calendar: unknown, start: string, length: number): number[][] {
  const counts = new Float64Array(7 * length);
  const { holidays } = calendarSchema.parse({ holidays: calendar });
  countHolidaysAsSundays(counts, timeline(start, length), holidays!, standardAlmanac);
  return Array.from({ length }, (_, t) => [...counts.subarray(7 * t, 7 * t + 7)]);
}

const closeTo = (values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 12));

// Each country's statutory days, with the weekend days for which a weekday substitutes.
it.each([
  ['FR', 2024, '01-01 04-01 05-01 05-08 05-09 05-20 07-14 08-15 11-01 11-11 12-25'],
  ['DE-BY', 2017, '01-01 01-06 04-14 04-17 05-01 05-25 06-05 06-15 10-03 10-31 11-01 12-25 12-26'],
  ['US', 2020, '01-01 01-20 02-17 05-25 07-03 07-04 09-07 10-12 11-11 11-26 12-25'],
  ['US', 2022, '01-01 01-17 02-21 05-30 06-19 06-20 07-04 09-05 10-10 11-11 11-24 12-25 12-26'],
  ['gb-eng', 2022, '01-01 01-03 04-15 04-18 05-02 06-02 06-03 08-29 09-19 12-25 12-26 12-27'],
])('knows the public holidays of %s in %i', (country, year, expected) => {
  const days = standardAlmanac.publicHolidays(country).flatMap((holiday) => holiday.daysIn(year));
  expect(days.map(({ day }) => formatDay(day).slice(5)).sort()).toEqual(expected.split(' '));
});

it('counts a holiday as a Sunday, less its long-run mean', () => {
  // 14 July 2023 was a Friday; in the long run it is each weekday one year in seven.
  const [july] = movedDays({ days: [{ month: 7, day: 14, weight: 0.5 }] }, '2023-07', 1);
  expect(july).toEqual(closeTo([1, 1, 1, 1, -6, 1, 1].map((sevenths) => sevenths / 14)));
});

it('takes no mean from a day that happens once, and nothing from one that never moves', () => {
  const days = [{ date: '2022-09-19' }, { month: 9, weekday: 'monday', nth: 1 }];
  expect(movedDays({ days }, '2022-09', 1)[0]).toEqual(closeTo([-1, 0, 0, 0, 0, 0, 1]));
});

it('heeds the years in which a holiday is in force', () => {
  const moved = movedDays({ days: [{ month: 1, day: 2, firstYear: 2024 }] }, '2023-01', 13);
  expect([moved[0][6], moved[12][6]]).toEqual(closeTo([0, 1 / 7]));
});

it('counts holidays that meet once', () => {
  // Ascension fell on 1 May in 2008, and on 21 May in 2009, when 1 May was a Friday.
  const moved = movedDays({ days: [{ month: 5, day: 1 }, { easter: 39 }] }, '2008-05', 13);
  expect(moved[12][6] - moved[0][6]).toBeCloseTo(1, 12);
});

it("lets a holiday of your own replace the country's", () => {
  const [july] = movedDays({ country: 'FR', days: [{ month: 7, day: 14, weight: 0 }] }, '2023-07', 1);
  expect(july).toEqual(closeTo(new Array<number>(7).fill(0)));
});

// Japan's table gives some days twice: alone, and with their substitutes.
it.each(['FR', 'US', 'JP'])('leaves no seasonality in the days of %s', { timeout: 30_000 }, (country) => {
  const moved = movedDays(country, '2001-01', 28 * 12);
  for (let month = 0; month < 12; month++) {
    const sundays = moved.filter((_, t) => t % 12 === month).map((days) => days[6]);
    expect(Math.abs(mean(sundays))).toBeLessThan(0.15);
  }
});

describe('a faulty calendar', () => {
  it.each([
    ['France', /"France" is not a known country/],
    ['DE-XX', /not a known region. Those of DE are .*BY/],
    [{ days: [{ month: 2, day: 30 }] }, /never occurs/],
    [{ days: [{ easter: 1 }, { easter: 1 }] }, /"easter 1" twice/],
  ])('is refused: %j', (calendar, message) => {
    expect(() => movedDays(calendar, '2020-01', 12)).toThrow(message);
  });

  it('is refused for a stock series', () => {
    const stock = { type: 'td7', stockDay: 31 } as const;
    expect(() => tradingDayRegressors(timeline('2020-01', 1), stock, 'FR', standardAlmanac)).toThrow(/stock/);
  });
});

it('needs the almanac only for countries and lunar feasts', () => {
  const needs = (calendar: object): boolean => needsAlmanac(calendarSchema.parse(calendar));
  expect([{ holidays: { country: 'FR' } }, { feasts: [{ feast: 'diwali' }] }].map(needs)).toEqual([
    true,
    true,
  ]);
  expect(needs({ holidays: { days: [{ easter: 1 }] }, feasts: [{ feast: 'labor-day' }] })).toBe(false);
});
