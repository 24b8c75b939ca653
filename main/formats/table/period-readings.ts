import { PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import { DATE_ORDERS, type DateOrder, type ReadOptions } from '../dataset.js';
import type { Stamp } from './period-cell.js';

/** Where a cell lies in the calendar. */
export interface Moment {
  year: number;
  /** From 1; for a period longer than a month, its first. */
  month: number;
  day?: number;
  /** The periods in a year, if the cell says. */
  perYear?: number;
}

/** One way to read a whole column. A cell that makes no sense in it is undefined. */
export type Reading = (stamp: Stamp) => Moment | undefined;

/** How a bare number is taken: as a month, as one of so many periods in a year, or as a fraction. */
type Numbering = 'month' | number | 'fraction' | 'month-without-zero';

/** Every reading that the column's spellings and the user's options leave open, likeliest first. */
export function readingsOf(stamps: Stamp[], options: ReadOptions): Reading[] {
  const hasOpenDates = stamps.some((stamp) => stamp.kind === 'date' && !stamp.order);
  const orders = options.dateOrder ? [options.dateOrder] : DATE_ORDERS.slice(0, hasOpenDates ? 3 : 1);
  const hasFourthT = stamps.some((s) => s.kind === 'lettered' && s.perYear === 'T' && s.season === 4);
  const perYearOfT = hasFourthT || options.frequency === 'quarterly' ? 4 : 3;
  return numberingsOf(stamps, options).flatMap((numbering) =>
    orders.map((order) => (stamp: Stamp) => momentOf(stamp, order, numbering, perYearOfT)),
  );
}

export function daysInMonth({ year, month }: Moment): number {
  return new Date(Date.UTC(year < 100 ? year + 2000 : year, month, 0)).getUTCDate();
}

function numberingsOf(stamps: Stamp[], { frequency }: ReadOptions): Numbering[] {
  const numbered = stamps.filter((stamp) => stamp.kind === 'numbered');
  const numberings: Numbering[] = ['month'];
  if (numbered.length === 0) return numberings;
  // 2010-04 is April, unless the user says otherwise: a series may well stop for the summer.
  const highest = numbered.reduce((most, { season }) => Math.max(most, season), 0);
  if (frequency) numberings.push(PERIODS_PER_YEAR[frequency]);
  else if ([2, 3, 4, 6].includes(highest) && !numbered.some(({ iso }) => iso)) numberings.push(highest);
  if (numbered.some(({ fraction }) => fraction !== undefined))
    numberings.push('month-without-zero', 'fraction');
  return numberings;
}

function momentOf(
  stamp: Stamp,
  order: DateOrder,
  numbering: Numbering,
  perYearOfT: number,
): Moment | undefined {
  switch (stamp.kind) {
    case 'year':
      return { year: stamp.year, month: 1, perYear: numbering === 'fraction' ? undefined : 1 };
    case 'month':
      return { year: stamp.year, month: stamp.month };
    case 'lettered':
      return seasonMoment(stamp.year, stamp.season, stamp.perYear === 'T' ? perYearOfT : stamp.perYear);
    case 'numbered':
      return numberedMoment(stamp, numbering);
    case 'date':
      return dateMoment(stamp.fields, stamp.order ?? order);
    case 'week':
      return undefined;
  }
}

function seasonMoment(year: number, season: number, perYear: number): Moment | undefined {
  if (!(season >= 1 && season <= perYear)) return undefined;
  return { year, month: ((season - 1) * 12) / perYear + 1, perYear };
}

function numberedMoment(stamp: Stamp & { kind: 'numbered' }, numbering: Numbering): Moment | undefined {
  const { year, season, fraction = NaN } = stamp;
  if (typeof numbering === 'number') return seasonMoment(year, season, numbering);
  if (numbering === 'fraction') {
    const months = Math.round(fraction * 12);
    return months < 12 && Math.abs(fraction * 12 - months) < 0.07 ? { year, month: months + 1 } : undefined;
  }
  // A spreadsheet takes 1990.10 for a number, and saves it as 1990.1.
  const month = numbering === 'month' ? season : Math.round(fraction * 1e4) / 100;
  return Number.isInteger(month) && month >= 1 && month <= 12 ? { year, month } : undefined;
}

function dateMoment(fields: number[], order: DateOrder): Moment | undefined {
  const [year, month, day] = ['y', 'm', 'd'].map((letter) => fields[order.indexOf(letter)]);
  const moment = { year, month, day };
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(moment) ? moment : undefined;
}
