import { describe, expect, it } from 'vitest';
import type { Dataset, ReadOptions } from '../../../main/formats/dataset.js';
import { read, seriesOf } from './reading.js';

type Spell = (year: number, season: number) => string;

const two = (n: number): string => String(n % 100).padStart(2, '0');
const lastDay = (year: number, month: number): number => new Date(Date.UTC(year, month, 0)).getUTCDate();
const monthName = (month: number, language: string, length: 'long' | 'short'): string =>
  new Date(2000, month - 1, 15).toLocaleString(language, { month: length });

function readLabels(labels: string[], options?: ReadOptions): Dataset {
  return read(['period,a', ...labels.map((label, k) => `"${label}",${k}`)], options);
}

/** Three years from the second period of 1998. */
function spelled(perYear: number, spell: Spell): string[] {
  return Array.from({ length: 3 * perYear }, (_, k) =>
    spell(1998 + Math.floor((k + 1) / perYear), ((k + 1) % perYear) + 1),
  );
}

function expectRead(labels: string[], frequency: string, start: string, options?: ReadOptions): void {
  expect(seriesOf(readLabels(labels, options))).toMatchObject({
    frequency,
    start,
    values: [...labels.keys()],
  });
}

const named = (spells: Spell[]): [string, Spell][] => spells.map((spell) => [spell(1998, 2), spell]);

describe('spellings', () => {
  it.each(
    named([
      (y, m) => `${y}-${two(m)}`,
      (y, m) => `${y}/${m}`,
      (y, m) => `${y}M${two(m)}`,
      (y, m) => `${y}${two(m)}`,
      (y, m) => `${y}.${two(m)}`,
      (y, m) => `${y}.${m}`,
      (y, m) => String(Number(`${y}.${two(m)}`)),
      (y, m) => String(Number((y + (m - 1) / 12).toFixed(3))),
      (y, m) => `${m}-${y}`,
      (y, m) => `${two(m)}.${y}`,
      (y, m) => `${y}-${two(m)} (p)`,
      (y, m) => `${y} ${monthName(m, 'en', 'short').toUpperCase()}`,
      (y, m) => `${monthName(m, 'en', 'short')}-${two(y)}`,
      (y, m) => `${monthName(m, 'fr', 'short')} ${y}`,
      (y, m) => `${monthName(m, 'de', 'long')} ${y}`,
      (y, m) => `${monthName(m, 'es', 'long')} de ${y}`,
      (y, m) => `${y}-${two(m)}-${lastDay(y, m)}`,
      (y, m) => `${y}${two(m)}15`,
      (y, m) => `${y}-${two(m)}-01T08:00:00.000Z`,
      (y, m) => `01/${two(m)}/${y}`,
      (y, m) => `${m}/1/${y} 12:00:00 AM`,
      (y, m) => `${m}/1/${two(y)}`,
      (y, m) => `${lastDay(y, m)}.${two(m)}.${y}`,
      (y, m) => `${1 + (m % 3)}.${m}.${y}`,
      (y, m) => `01-${monthName(m, 'en', 'short')}-${two(y)}`,
      (y, m) => `${monthName(m, 'en', 'long')} 1st, ${y}`,
    ]),
  )('months as %s', (_, spell) => {
    expectRead(spelled(12, spell), 'monthly', '1998-02');
  });

  it.each(
    named([
      (y, q) => `${y}-Q${q}`,
      (y, q) => `${y}q${q}`,
      (y, q) => `Q${q} ${y}`,
      (y, q) => `${q}Q${two(y)}`,
      (y, q) => `${two(y)}Q${q}`,
      (y, q) => `${y}-T${q}`,
      (y, q) => `${q}. Quartal ${y}`,
      (y, q) => `${y} ${['I', 'II', 'III', 'IV'][q - 1]}`,
      (y, q) => `${y}.${q}`,
      (y, q) => `${y}0${q}`,
      (y, q) => String(y + (q - 1) / 4),
      (y, q) => `${y}-${two(3 * q)}`,
      (y, q) => `${y}-${two(3 * q)}-01`,
      (y, q) => `01/${two(3 * q - 2)}/${y}`,
      (y, q) => `${two(3 * q - 2)}/01/${y}`,
    ]),
  )('quarters as %s', (_, spell) => {
    expectRead(spelled(4, spell), 'quarterly', '1998-Q2');
  });

  it.each([
    [2, 'half-yearly', 'S'],
    [3, 'four-monthly', 'T'],
    [6, 'bimonthly', 'B'],
  ])('%i periods a year, by label and by date', (perYear, frequency, letter) => {
    const start = `1998-${letter}2`;
    expectRead(
      spelled(perYear, (y, s) => `${y}-${letter}${s}`),
      frequency,
      start,
    );
    expectRead(
      spelled(perYear, (y, s) => `${y}-${two((s * 12) / perYear)}-15`),
      frequency,
      start,
    );
  });

  it('years, by label and by date', () => {
    expectRead(['1871', '1872', '1873'], 'annual', '1871');
    expectRead(['01/07/1999', '01/07/2000', '01/07/2001'], 'annual', '1999');
  });
});

describe('doubts', () => {
  it('says which century it gave two-digit years', () => {
    expect(readLabels(['Dec-99', 'Jan-00']).warnings).toEqual([expect.stringContaining('1999 to 2000')]);
  });

  it('asks for the order of a date that spacing does not settle', () => {
    const labels = ['01/02/2020', '02/03/2020', '03/04/2020'];
    expect(() => readLabels(labels)).toThrow(
      '"01/02/2020" may be 2020-02 or 2020-01. Settle it with --date-order',
    );
    expectRead(labels, 'monthly', '2020-01', { dateOrder: 'mdy' });
  });

  it('does not take January to April for quarters unless told', () => {
    const labels = spelled(4, (y, s) => `${y}-0${s}`);
    expect(() => readLabels(labels)).toThrow(/no row for 1998-05 to 1998-12.*--frequency/);
    expectRead(labels, 'quarterly', '1998-Q2', { frequency: 'quarterly' });
  });

  it('refuses a frequency that the labels contradict', () => {
    expect(() => readLabels(['2020-Q1', '2020-Q2'], { frequency: 'monthly' })).toThrow('is not monthly');
  });

  it('refuses local midnights that were exported in UTC', () => {
    expect(() => readLabels(['2019-12-31T23:00:00Z', '2020-01-31T23:00:00Z'])).toThrow('start of the next');
  });

  it('finds the faulty row whichever way round the dates are', () => {
    for (const spell of [(y, m) => `01/${two(m)}/${y}`, (y, m) => `${two(m)}/01/${y}`] satisfies Spell[]) {
      expect(() => readLabels(spelled(12, spell).toSpliced(5, 1))).toThrow('no row for 1998-07,');
    }
    expect(() => readLabels(['2021-01-31', '2021-02-29', '2021-03-31'])).toThrow(
      'Line 3: "2021-02-29" is not a date',
    );
  });
});

describe('higher frequencies', () => {
  const every = (hours: number, length: number): string[] =>
    Array.from({ length: 100 }, (_, k) =>
      new Date(Date.UTC(2020, 0, 1, k * hours)).toISOString().slice(0, length),
    );

  it.each([
    ['hourly', every(1, 16)],
    ['daily', every(24, 10)],
    ['weekly', every(7 * 24, 10)],
    ['28 days apart', every(28 * 24, 10)],
    ['weekly', ['2020-W01', '2020-W02']],
  ])('refuses data that are %s', (spacing, labels) => {
    expect(() => readLabels(labels)).toThrow(new RegExp(`The data are .*${spacing}`));
  });
});
