import { z } from 'zod';
import { InputError } from '../errors.js';
import { type Frequency, PERIODS_PER_YEAR } from './frequency.js';

/** Periods counted from the start of year 0: year × periods a year + season, with seasons from 0. */
export type Period = number;

const LETTERS = { 'half-yearly': 'S', 'four-monthly': 'T', quarterly: 'Q', bimonthly: 'B' } as const;
const PERIODS_BY_LETTER: Record<string, number> = { S: 2, T: 3, Q: 4, B: 6, '': 12 };
const PERIOD_PATTERN = /^(\d{4})(?:-([STQB]?)(\d{1,2})|\.(\d{1,2}))?$/i;

export const periodSchema = z.string().regex(PERIOD_PATTERN, 'write a period as "2020-04" or "2020-Q2"');

export function yearOf(period: Period, frequency: Frequency): number {
  return Math.floor(period / PERIODS_PER_YEAR[frequency]);
}

/** The place of a period in its year, from 0. */
export function seasonOf(period: Period, frequency: Frequency): number {
  return period % PERIODS_PER_YEAR[frequency];
}

/** 1949, 1949-S1, 1949-T1, 1949-Q1, 1949-B1 or 1949-01. */
export function formatPeriod(period: Period, frequency: Frequency): string {
  const year = String(yearOf(period, frequency)).padStart(4, '0');
  const season = seasonOf(period, frequency) + 1;
  if (frequency === 'annual') return year;
  if (frequency === 'monthly') return `${year}-${String(season).padStart(2, '0')}`;
  return `${year}-${LETTERS[frequency]}${season}`;
}

/** Whether a label is written for another frequency, as "2020-04" is for a quarterly series. */
export function isForeignPeriod(text: string, frequency: Frequency): boolean {
  const [, , letter, lettered] = PERIOD_PATTERN.exec(text) ?? [];
  return lettered !== undefined && PERIODS_BY_LETTER[letter.toUpperCase()] !== PERIODS_PER_YEAR[frequency];
}

/**
 * Reads a label of any frequency, so that one spec serves monthly and quarterly series: "2020-04" is
 * the second quarter of a quarterly series, and "2020" or "2020-Q2" give their first or last month.
 * X-13's "2020.2" is the second period at the series' own frequency.
 */
export function parsePeriod(text: string, frequency: Frequency, edge: 'first' | 'last' = 'first'): Period {
  const match = PERIOD_PATTERN.exec(text);
  if (!match) throw new InputError(`"${text}" is not a period. Write it as "2020-04" or "2020-Q2".`);
  const [, year, letter, lettered, dotted] = match;
  const own = PERIODS_PER_YEAR[frequency];
  const written = dotted ? own : lettered ? PERIODS_BY_LETTER[letter.toUpperCase()] : 1;
  const season = Number(dotted ?? lettered ?? 1);
  if (season < 1 || season > written) {
    throw new InputError(`"${text}" is not a period: its year has ${written} of them. Correct the date.`);
  }
  const month = edge === 'first' ? ((season - 1) * 12) / written : (season * 12) / written - 1;
  return Number(year) * own + Math.floor((month * own) / 12);
}
