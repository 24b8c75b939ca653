import { dayOf } from '../../../engine/calendar/days.js';
import { InputError } from '../../../engine/errors.js';
import { type Frequency, frequencyWith, PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import { formatPeriod, type Period } from '../../../engine/time/period.js';
import type { ReadOptions } from '../dataset.js';
import { quote } from '../messages.js';
import type { Stamp } from './period-cell.js';
import { daysInMonth, type Moment, type Reading, readingsOf } from './period-readings.js';

export interface PeriodCell {
  text: string;
  line: number;
  stamp: Stamp;
}

export interface PeriodColumn {
  frequency: Frequency;
  /** The period of each cell, in the file's order. Together they are consecutive. */
  periods: Period[];
  warnings: string[];
}

/** `weight` counts the cells that do not fit, so that the reading nearest to working is the one reported. */
interface Fault {
  fault: string;
  weight: number;
}

/** A file may list periods to come, as empty rows. */
const MOST_YEARS_AHEAD = 10;
const SUPPORTED = 'Solstice adjusts series of 2, 3, 4, 6 or 12 periods a year. Aggregate the data to months';

/** Settles a column by trying every reading of it: the right one makes the periods consecutive. */
export function readPeriodColumn(cells: PeriodCell[], options: ReadOptions): PeriodColumn {
  const stamps = cells.map(({ stamp }) => stamp);
  if (stamps.some(({ kind }) => kind === 'week')) throw new InputError(`The data are weekly. ${SUPPORTED}.`);
  const attempts = readingsOf(stamps, options).map((reading) => attempt(cells, reading, options));
  const [first, ...others] = attempts.filter((result) => 'periods' in result);
  if (!first) {
    const faults = attempts.filter((result) => 'fault' in result);
    throw new InputError(faults.reduce((best, next) => (next.weight < best.weight ? next : best)).fault);
  }
  for (const other of others) requireAgreement(cells, first, other);
  return first;
}

function requireAgreement(cells: PeriodCell[], one: PeriodColumn, other: PeriodColumn): void {
  const label = ({ periods, frequency }: PeriodColumn, k: number): string =>
    formatPeriod(periods[k], frequency);
  const k = cells.findIndex((_, k) => label(one, k) !== label(other, k));
  if (k < 0) return;
  const remedy =
    cells[k].stamp.kind === 'date'
      ? '--date-order dmy, mdy or ymd'
      : '--frequency, or write periods as 2020-04';
  throw new InputError(
    `${place(cells[k])} may be ${label(one, k)} or ${label(other, k)}. Settle it with ${remedy}.`,
  );
}

function attempt(cells: PeriodCell[], reading: Reading, options: ReadOptions): PeriodColumn | Fault {
  const read = cells.map(({ stamp }) => reading(stamp));
  const valid = read.filter((moment) => moment !== undefined);
  if (valid.length < read.length) {
    const fault = `${place(cells[read.indexOf(undefined)])} is not a date or period that exists. Correct it.`;
    return { fault, weight: read.length - valid.length };
  }
  const { moments, warnings } = withCenturies(valid);
  const perYear = periodsPerYear(cells, moments, options);
  if (typeof perYear !== 'number') return perYear;
  const frequency = frequencyWith(perYear)!;
  const periods = moments.map(({ year, month }) => year * perYear + Math.floor(((month - 1) * perYear) / 12));
  const fault = shiftedByZone(cells, moments) ?? brokenSequence(cells, periods, frequency);
  if (fault) return fault;
  const stray = periods.findIndex((period, k) => k > 0 && Math.abs(period - periods[k - 1]) !== 1);
  if (stray > 0) warnings.push(`${place(cells[stray])} is out of order. The rows were sorted by period.`);
  return { frequency, periods, warnings };
}

/** Two-digit years run on from the widest gap between them, and are as recent as they can be. */
function withCenturies(moments: Moment[]): { moments: Moment[]; warnings: string[] } {
  const short = [...new Set(moments.map(({ year }) => year))].filter((year) => year < 100);
  if (short.length === 0) return { moments, warnings: [] };
  short.sort((a, b) => a - b);
  const gapBefore = short.map((year, k) => (year - short.at(k - 1)! + 100) % 100);
  const start = short[gapBefore.indexOf(Math.max(...gapBefore))];
  const sinceStart = (year: number): number => (year - start + 100) % 100;
  const length = Math.max(...short.map(sinceStart));
  const thisYear = new Date().getFullYear();
  const latestStart = Math.min(thisYear, thisYear + MOST_YEARS_AHEAD - length);
  const first = latestStart - ((latestStart - start) % 100);
  return {
    moments: moments.map((at) => (at.year < 100 ? { ...at, year: first + sinceStart(at.year) } : at)),
    warnings: [
      `Two-digit years were read as ${first} to ${first + length}. If that is wrong, write four digits.`,
    ],
  };
}

function periodsPerYear(cells: PeriodCell[], moments: Moment[], options: ReadOptions): number | Fault {
  const stated = moments[0].perYear;
  const change = moments.findIndex(({ perYear }) => perYear !== stated);
  if (change >= 0) {
    const fault =
      `${place(cells[change])} is not of the same frequency as ${quote(cells[0].text)} on line ` +
      `${cells[0].line}. Keep one frequency in a file, without annual totals.`;
    const alike = moments.filter(({ perYear }) => perYear === stated).length;
    return { fault, weight: Math.min(alike, moments.length - alike) };
  }
  const tooFrequent = moments.every(({ day }) => day) ? shortSpacing(moments) : undefined;
  if (tooFrequent) return tooFrequent;
  const wanted = options.frequency && PERIODS_PER_YEAR[options.frequency];
  if (wanted && stated && wanted !== stated) {
    const fault = `${place(cells[0])} is not ${options.frequency}. Leave --frequency out, or correct it.`;
    return { fault, weight: cells.length };
  }
  const months = usualStep(moments.map(({ year, month }) => year * 12 + month));
  const perYear = stated ?? wanted ?? (months ? 12 / months : 12);
  if (frequencyWith(perYear)) return perYear;
  const fault = `The periods are ${months} months apart. Solstice reads steps of 1, 2, 3, 4, 6 or 12 months.`;
  return { fault, weight: cells.length };
}

/** The median step between distinct values; 0 if there is only one. */
function usualStep(values: number[]): number {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const steps = sorted.slice(1).map((value, k) => value - sorted[k]);
  return steps.sort((a, b) => a - b)[(steps.length - 1) >> 1] ?? 0;
}

function shortSpacing(moments: Moment[]): Fault | undefined {
  const days = moments.map(({ year, month, day }) => dayOf(year, month, day!));
  const step = usualStep(days);
  const months = new Set(moments.map(({ year, month }) => year * 12 + month));
  const distinct = [...new Set(days)];
  if (step === 0 || step > 28 || months.size === distinct.length) return undefined;
  const daily = days.length >= 2 * distinct.length ? 'daily or hourly' : 'daily';
  const spacing = step === 1 ? daily : step === 7 ? 'weekly' : `${step} days apart`;
  // Months misread as days come in bursts with long silences between; real daily data do not.
  const bursts = distinct.filter((day, k) => k > 0 && Math.abs(day - distinct[k - 1]) > 300).length;
  return { fault: `The data are ${spacing}. ${SUPPORTED}.`, weight: bursts > 0 ? days.length : 0 };
}

/** Midnight on the first of a month in Paris is 23:00 UTC in the month before. */
function shiftedByZone(cells: PeriodCell[], moments: Moment[]): Fault | undefined {
  const shifted = cells.find(
    ({ stamp }, k) => stamp.kind === 'date' && stamp.lateInUtc && moments[k].day === daysInMonth(moments[k]),
  );
  if (!shifted) return undefined;
  const fault =
    `${place(shifted)} may be the end of its month, or the start of the next in local time. ` +
    'Export the dates without a time.';
  return { fault, weight: 0 };
}

function brokenSequence(cells: PeriodCell[], periods: Period[], frequency: Frequency): Fault | undefined {
  const order = periods.map((_, k) => k).sort((a, b) => periods[a] - periods[b]);
  const pairs = order.slice(1).map((k, rank) => [order[rank], k]);
  const repeats = pairs.filter(([before, k]) => periods[k] === periods[before]);
  const skips = pairs.filter(([before, k]) => periods[k] > periods[before] + 1);
  const weight = repeats.length + skips.length;
  if (weight === 0) return undefined;
  const [before, k] = repeats[0] ?? skips[0];
  const label = (period: Period): string => formatPeriod(period, frequency);
  if (repeats.length > 0) {
    const remedy =
      repeats.length < cells.length / 3
        ? 'Correct or remove one of the two rows.'
        : 'Give each period one row, in one column, and each series a column of its own: files with a row ' +
          'for each observation, or with years and months in separate columns, are not read.';
    return {
      fault: `${place(cells[k])} repeats ${label(periods[k])} of line ${cells[before].line}. ${remedy}`,
      weight,
    };
  }
  const [from, to] = [label(periods[before] + 1), label(periods[k] - 1)];
  const counted = cells[k].stamp.kind === 'numbered' && skips.length > 1;
  const fault =
    `There is no row for ${from === to ? from : `${from} to ${to}`}, between ${quote(cells[before].text)} on ` +
    `line ${cells[before].line} and ${quote(cells[k].text)} on line ${cells[k].line}. Add a row for every ` +
    `period, with empty cells where values are missing.` +
    (counted ? ' If the numbers count quarters rather than months, say so with --frequency.' : '');
  return { fault, weight };
}

function place({ text, line }: PeriodCell): string {
  return `Line ${line}: ${quote(text)}`;
}
