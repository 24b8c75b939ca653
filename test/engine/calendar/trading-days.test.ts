import { describe, expect, it } from 'vitest';
import {
  leapYearFactors,
  leapYearRegressor,
  lengthOfPeriodRegressor,
} from '../../../engine/calendar/leap-year.js';
import type { Regime } from '../../../engine/calendar/options.js';
import { tradingDayRegressors } from '../../../engine/calendar/trading-days.js';
import { FREQUENCIES, PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import type { Timeline } from '../../../engine/time/timeline.js';
import { rowsOf, timeline } from './timelines.js';

type Options = Parameters<typeof tradingDayRegressors>[1];
const regressorsOf = (on: Timeline, options: Options) =>
  tradingDayRegressors(on, options, undefined, undefined);

/** Mondays to Sundays in a run of months, counted one day at a time. */
function countDays(firstMonth: number, months: number): number[] {
  const counts = new Array<number>(7).fill(0);
  const [from, to] = [firstMonth, firstMonth + months].map((month) => Date.UTC(1900, month - 1900 * 12));
  for (let time = from; time < to; time += 86_400_000) counts[(new Date(time).getUTCDay() + 6) % 7]++;
  return counts;
}

it.each(FREQUENCIES)('contrasts the days of %s periods as counting them does', (frequency) => {
  const on = timeline('1895', 60, frequency);
  const months = 12 / PERIODS_PER_YEAR[frequency];
  const counts = Array.from({ length: on.length }, (_, t) => countDays((on.first + t) * months, months));
  expect(rowsOf(regressorsOf(on, { type: 'td7' }))).toEqual(
    counts.map((days) => days.slice(0, 6).map((count) => count - days[6])),
  );
  expect(rowsOf(regressorsOf(on, { type: 'td4' }))).toEqual(
    counts.map(([mon, tue, wed, thu, fri, sat, sun]) => [
      mon + tue + wed + thu - 4 * sun,
      fri - sun,
      sat - sun,
    ]),
  );
});

// Figures saved by X-13ARIMA-SEATS 1.1 with regression{ save=rmx }.
describe("X-13's regression matrix", () => {
  const start = (length: number) => timeline('2004-01', length);

  it('has td', () => {
    expect(rowsOf([...regressorsOf(start(3), { type: 'td7' }), leapYearRegressor(start(3))])).toEqual([
      [0, 0, 0, 1, 1, 1, 0],
      [-1, -1, -1, -1, -1, -1, 0.75],
      [1, 1, 1, 0, 0, 0, 0],
    ]);
  });

  it('has td1nolpyear and lom', () => {
    expect(rowsOf([...regressorsOf(start(3), { type: 'td2' }), lengthOfPeriodRegressor(start(3))])).toEqual([
      [-0.5, 0.5625],
      [-2.5, -1.4375],
      [3, 0.5625],
    ]);
  });

  it('has tdstock[15] and tdstock1coef[31]', () => {
    expect(rowsOf(regressorsOf(start(2), { type: 'td7', stockDay: 15 }))).toEqual([
      [0, 0, 0, 1, 0, 0],
      [-1, -1, -1, -1, -1, -1],
    ]);
    const single = rowsOf(regressorsOf(start(8), { type: 'td2', stockDay: 31 }));
    expect(single.flat()).toEqual([0, -1, 0.2, 1, -0.6, 0.2, 0, -0.2]);
  });
});

describe('a change of regime', () => {
  const on = timeline('2004-01', 3);
  const regime = (effect: Regime['effect'], leapYear: Regime['leapYear'] = 'none'): Regime => ({
    period: '2004-03',
    effect,
    leapYear,
  });
  const split = (change: Regime) =>
    Object.fromEntries(
      regressorsOf(on, { type: 'td2', regime: change }).map(({ name, values }) => [name, [...values]]),
    );
  const whole = { Weekday: [-0.5, -2.5, 3] };
  const before = { 'Weekday I': [-0.5, -2.5, 0] };
  const after = { 'Weekday II': [0, 0, 3] };

  it.each([
    ['both', { ...whole, ...before }],
    ['change-after', { ...whole, ...after }],
    ['separate', { ...before, ...after }],
    ['before', before],
    ['after', after],
  ] as const)('splits the effect: %s', (effect, expected) => {
    expect(split(regime(effect))).toEqual(expected);
  });

  it('can split the leap year too', () => {
    expect(split(regime('before', 'regressor'))).toEqual({ ...before, 'Leap Year I': [0, 0.75, 0] });
  });

  it('can confine the rescaling of February to its side', () => {
    expect([...leapYearFactors(on, regime('before', 'prior'))]).toEqual([1, 29 / 28.25, 1]);
    expect([...leapYearFactors(on, regime('after', 'prior'))]).toEqual([1, 1, 1]);
    expect([...leapYearFactors(on, regime('after'))]).toEqual([1, 29 / 28.25, 1]);
  });
});

it('rescales the first quarter to 90.25 days', () => {
  const factors = leapYearFactors(timeline('2004-Q1', 5, 'quarterly'));
  expect([...factors]).toEqual([91 / 90.25, 1, 1, 1, 90 / 90.25]);
});
