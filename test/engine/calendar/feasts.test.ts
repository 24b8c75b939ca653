import { describe, expect, it } from 'vitest';
import { easterSunday, orthodoxEasterSunday } from '../../../engine/calendar/computus.js';
import { formatDay } from '../../../engine/calendar/days.js';
import { easterRegressor } from '../../../engine/calendar/easter.js';
import { feastRegressor } from '../../../engine/calendar/feasts.js';
import type { FeastOptions, LunarFeast } from '../../../engine/calendar/options.js';
import { standardAlmanac } from '../../../engine/calendar/standard-almanac.js';
import { sum } from '../../../engine/numerics/statistics.js';
import type { Timeline } from '../../../engine/time/timeline.js';
import { rowsOf, timeline } from './timelines.js';

const regressorOf = (on: Timeline, options: Omit<FeastOptions, 'test'>) =>
  feastRegressor(on, { ...options, test: false }, standardAlmanac);
const yearOf = (date: string): number => Number(date.slice(0, 4));

it('dates Easter, at its earliest and latest too', () => {
  const western = ['1818-03-22', '1943-04-25', '1954-04-18', '1981-04-19', '2008-03-23', '2024-03-31'];
  const orthodox = ['2010-04-04', '2016-05-01', '2023-04-16', '2024-05-05'];
  expect(western.map((date) => formatDay(easterSunday(yearOf(date))))).toEqual(western);
  expect(orthodox.map((date) => formatDay(orthodoxEasterSunday(yearOf(date))))).toEqual(orthodox);
});

// China's and India's public holidays, and Saudi Arabia's Umm al-Qura calendar.
it.each<[LunarFeast, string]>([
  ['chinese-new-year', '1966-01-21 1985-02-20 2007-02-18 2015-02-19 2023-01-22 2024-02-10 2034-02-19'],
  ['diwali', '2009-10-17 2015-11-11 2017-10-19 2019-10-27 2020-11-14 2022-10-24 2023-11-12'],
  ['ramadan', '2011-08-01 2020-04-24 2023-03-23 2024-03-11 2030-01-05 2030-12-26'],
  ['eid-al-fitr', '2000-01-08 2000-12-27 2021-05-13 2023-04-21 2024-04-10'],
  ['eid-al-adha', '2006-01-10 2006-12-31 2022-07-09 2024-06-16'],
])('dates %s', (feast, list) => {
  const dates = list.split(' ');
  const years = [...new Set(dates.map(yearOf))];
  expect(years.flatMap((year) => standardAlmanac.feastDays(feast, year)).map(formatDay)).toEqual(dates);
});

// Figures saved by X-13ARIMA-SEATS 1.1 with regression{ save=rmx }.
describe("X-13's regression matrix", () => {
  it('has easter[8] and easter[25]', () => {
    expect(rowsOf([8, 25].map((days) => easterRegressor(timeline('2005-02', 3), days)))).toEqual([
      [0, -0.00368],
      [0.618, 0.3424],
      [-0.618, -0.33872],
    ]);
    const quarterly = easterRegressor(timeline('2005-Q1', 3, 'quarterly'), 8);
    expect([quarterly.name, ...rowsOf([quarterly]).flat()]).toEqual(['Easter[8]', 0.618, -0.618, 0]);
  });

  it('has labor[8] and thank[3]', () => {
    const labor = regressorOf(timeline('2004-08', 2), { feast: 'labor-day' });
    const thanksgiving = regressorOf(timeline('2004-11', 2), { feast: 'thanksgiving', from: -3 });
    expect(rowsOf([labor, thanksgiving])).toEqual([
      [-0.25, 0.002727273],
      [0.25, -0.002727273],
    ]);
  });
});

// Ramadan goes round the seasons six times in 195 years.
it.each([
  ['chinese-new-year', 200],
  ['diwali', 200],
  ['orthodox-easter', 200],
  ['ramadan', 195],
] as const)('leaves no seasonality in %s over %i years', (feast, years) => {
  const { values } = regressorOf(timeline('1900-01', 12 * years), { feast });
  for (let month = 0; month < 12; month++) {
    expect(Math.abs(sum(values.filter((_, t) => t % 12 === month)) / years)).toBeLessThan(0.005);
  }
});

describe('dates of your own', () => {
  const on = timeline('2022-01', 12);
  const ramadan = (...dates: string[]) => regressorOf(on, { feast: 'ramadan', dates }).values;

  it('move the window', () => {
    const computed = regressorOf(on, { feast: 'ramadan' }).values;
    expect(ramadan('2022-04-02')).toEqual(computed);
    expect(ramadan('2022-04-03')[4] - computed[4]).toBeCloseTo(1 / 30, 12);
  });

  it('must be complete and near the feast', () => {
    expect(() => ramadan('2021-04-13')).toThrow(/lack the one around 2022-04-02/);
    expect(() => ramadan('2022-09-02')).toThrow(/2022-09-02, which is nowhere near/);
    expect(() => ramadan('2022-04-02', '2022-04-03')).toThrow(/one day for each feast/);
  });
});

it('refuses what it cannot compute', () => {
  const on = timeline('2020-01', 12);
  expect(() => regressorOf(on, { feast: 'diwali', from: 3 })).toThrow(/starts on day 3, after it ends/);
  expect(() => regressorOf(timeline('1850-01', 12), { feast: 'diwali' })).toThrow(/known from 1885/);
  expect(() => feastRegressor(on, { feast: 'diwali', test: false }, undefined)).toThrow(/needs an almanac/);
});
