import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FREQUENCIES, PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import { formatPeriod, parsePeriod } from '../../../engine/time/period.js';

it('reads back every period that it writes', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...FREQUENCIES),
      fc.integer({ min: 1, max: 9998 }),
      fc.nat(11),
      (frequency, year, season) => {
        const period = year * PERIODS_PER_YEAR[frequency] + season;
        fc.pre(period < 9999 * PERIODS_PER_YEAR[frequency]);
        expect(parsePeriod(formatPeriod(period, frequency), frequency)).toBe(period);
      },
    ),
    { seed: 1 },
  );
});

it.each([
  ['2020-04', 'quarterly', 'first', '2020-Q2'],
  ['2020-Q2', 'monthly', 'first', '2020-04'],
  ['2020-Q2', 'monthly', 'last', '2020-06'],
  ['2020', 'bimonthly', 'last', '2020-B6'],
  ['2020.2', 'quarterly', 'first', '2020-Q2'],
])('places %s in a %s series, at its %s edge, as %s', (text, frequency, edge, expected) => {
  expect(formatPeriod(parsePeriod(text, frequency, edge), frequency)).toBe(expected);
});

it.each(['2020-13', '2020-Q5', '2020.0', 'April'])('refuses %s', (text) => {
  expect(() => parsePeriod(text, 'monthly')).toThrow(/is not a period/);
});
