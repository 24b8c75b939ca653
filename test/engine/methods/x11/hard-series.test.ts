import { describe, expect, it } from 'vitest';
import { InputError } from '../../../../engine/errors.js';
import { decompose, type Options, tabulate, unemployment } from './inputs.js';

const MODES = ['multiplicative', 'additive', 'log-additive', 'pseudo-additive'] as const;
const construction = unemployment('Construction');
/** Stands in for noise: it has no yearly pattern. */
const wobble = (t: number): number => Math.sin(t * t);

describe.each([2, 3, 4, 6, 12])('with %i periods a year', (period) => {
  const pattern = (t: number): number => 1 + 0.2 * Math.cos((2 * Math.PI * t) / period);

  it.each(MODES)('the %s mode takes a perfectly regular pattern out, and measures no quality', (mode) => {
    const { sa, figures, warnings } = decompose(
      tabulate(8 * period, (t) => 100 * pattern(t)),
      period,
      { mode },
    );
    for (const value of sa) expect(value).toBeCloseTo(sa[0], 9);
    expect(figures).not.toHaveProperty('q');
    expect(warnings.join()).toContain('too regular');
  });

  it.each(MODES)('the %s mode recovers a known level from a noisy series', (mode) => {
    const level = (t: number): number => 100 + t / period;
    const values = tabulate(15 * period, (t) => level(t) * pattern(t) + wobble(t) / 2);
    const { sa, figures } = decompose(values, period, { mode, calendarSigma: 'significant' });
    sa.forEach((value, t) => expect(Math.abs(value / level(t) - 1)).toBeLessThan(0.03));
    expect(figures.identifiableSeasonality).toBe('present');
    expect(figures.q).toBeLessThan(1.5);
  });

  it.each<[string, (t: number) => number]>([
    ['a constant', () => 5],
    ['zeros', () => 0],
    ['a line', (t) => 1 + t],
    ['a constant stretch', (t) => (t < 5 * period ? 7 : 7 + wobble(t))],
    ['a stretch of zeros', (t) => (t < 5 * period ? 0 : 7 + wobble(t))],
    ['a huge spike', (t) => (t === 5 ? 1e6 : 1)],
  ])('%s gives finite results', (_, valueAt) => {
    const { sa, t, s, figures } = decompose(tabulate(9 * period, valueAt), period);
    const numbers = Object.values(figures).filter((value) => typeof value === 'number');
    expect([...sa, ...t, ...s, ...numbers].every(Number.isFinite)).toBe(true);
  });
});

it.each([2, 3, 6])('leaves no pattern in the log-additive trend of %i periods a year', (period) => {
  const { t } = decompose(
    tabulate(8 * period, (time) => 10 + (time % period)),
    period,
    { mode: 'log-additive' },
  );
  for (const value of t) expect(value).toBeCloseTo(10 + (period - 1) / 2, 9);
});

it('bridges a month that is always 0 in the pseudo-additive mode', () => {
  const values = tabulate(96, (t) => (t % 12 === 0 ? 0 : 120 + wobble(t)));
  for (const value of decompose(values, 12, { mode: 'pseudo-additive' }).sa) {
    expect(Math.abs(value - 110)).toBeLessThan(3);
  }
});

it('lists the annual totals of complete years, and the changes of each month', () => {
  const { sa, details } = decompose(construction, 12);
  const [changes, totals] = details!.tables;
  const firstYear = (x: Iterable<number>): number =>
    [...x].slice(0, 12).reduce((total, value) => total + value);
  expect(changes.rows).toHaveLength(12);
  expect(totals.rows.map(([year]) => year)).toEqual(tabulate(10, (year) => 2000 + year));
  expect(totals.rows[0][1]).toBeCloseTo(firstYear(construction) / firstYear(sa), 12);
});

it.each<[string, number[], Options]>([
  ['is additive, because the series is 0 in 2000-01', [0, ...construction], {}],
  ['held fixed', construction.slice(0, 50), {}],
  ['stable filter stands in', construction, { seasonalFilter: '3x15' }],
  ['trend fell to 0', construction.map((value, t) => (t < 60 ? value : value * 1000)), {}],
])('warns: %s', (warning, values, options) => {
  expect(decompose(values, 12, options).warnings.join()).toContain(warning);
});

it.each<[string, number[], number, Options]>([
  ['needs 36 values', construction.slice(0, 35), 12, {}],
  ['annual series', construction, 1, {}],
  ['is -1 in 2000-01', [-1, ...construction], 12, { mode: 'multiplicative' }],
  ['falls to 0', construction.map((value, t) => (t < 30 ? 0 : value)), 12, { mode: 'pseudo-additive' }],
  ['lists 2 filters', construction, 12, { seasonalFilter: ['3x3', '3x5'] }],
  ['longer than the series', construction.slice(0, 40), 12, { henderson: 41 }],
  ['names period 5', construction, 4, { calendarSigma: [5] }],
])('refuses: %s', (message, values, period, options) => {
  const attempt = (): unknown => decompose(values, period, options);
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});
