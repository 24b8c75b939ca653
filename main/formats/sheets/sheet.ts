import { dayOf, MILLISECONDS_PER_DAY } from '../../../engine/calendar/days.js';
import type { Grade } from '../../../engine/diagnostics/grade.js';
import { type Frequency, PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import { parsePeriod, seasonOf, yearOf } from '../../../engine/time/period.js';

export type Tone = 'good' | 'doubtful' | 'bad';

export type Cell =
  | string
  | number
  | null
  | undefined
  | {
      value: string | number;
      format?: string;
      /** What stands for the value in a file without formats, where the value is a date's serial number. */
      label?: string;
      tone?: Tone;
      alignRight?: boolean;
    };

export interface Column {
  heading: string;
  /** In characters. */
  width: number;
  /** The format of its numbers. A column that has one is aligned right. */
  format?: string;
}

/** A sheet, free of any library. Its rows are made as they are written, so that memory stays flat. */
export interface Sheet {
  name: string;
  /** What it holds, for the list of sheets. */
  description: string;
  columns: Column[];
  rows(): Iterable<Cell[]>;
  frozenColumns: number;
  filtered: boolean;
  /** Whether it has headings alone. */
  isEmpty?: boolean;
}

/** A sheet whose rows come a few at a time, from results that are loaded as they are needed. */
export interface StreamedSheet extends Omit<Sheet, 'rows'> {
  blocks(): AsyncIterable<Cell[][]>;
}

export type AnySheet = Sheet | StreamedSheet;

export async function* blocksOf(sheet: AnySheet): AsyncGenerator<Cell[][]> {
  if ('blocks' in sheet) yield* sheet.blocks();
  else for (const row of sheet.rows()) yield [row];
}

export const STATISTIC = '0.000';
export const PERIOD_COLUMN: Column = { heading: 'Period', width: 10, format: 'General' };

const FILTER_BUTTON = 2;
const EXCEL_DAY_OF_1970 = 25_569;
/** Excel has no dates before 1900, and counts a 29 February 1900 that other programs do not. */
const FIRST_SAFE_DAY = 61;

const TONES: Record<Grade, Tone | undefined> = {
  Good: 'good',
  Uncertain: 'doubtful',
  Bad: 'bad',
  Severe: 'bad',
  Error: 'bad',
  Undefined: undefined,
};

export function gradeCell(grade: Grade): Cell {
  return { value: grade, tone: TONES[grade] };
}

/** The period's first day as a real date, formatted to read like its label. */
export function periodCell(label: string, frequency: Frequency): Cell {
  const period = parsePeriod(label, frequency);
  const year = yearOf(period, frequency);
  const month = (seasonOf(period, frequency) * 12) / PERIODS_PER_YEAR[frequency];
  const day = dayOf(year, month + 1, 1) + EXCEL_DAY_OF_1970;
  if (day < FIRST_SAFE_DAY) return { value: label, alignRight: true };
  const suffix = label.slice(4);
  return {
    value: day,
    label,
    format: frequency === 'monthly' ? 'yyyy\\-mm' : `yyyy${suffix && `"${suffix}"`}`,
  };
}

/** The moment that a date's serial number stands for, in UTC. */
export function dateOfSerial(serial: number): Date {
  return new Date(Math.round((serial - EXCEL_DAY_OF_1970) * MILLISECONDS_PER_DAY));
}

/** A format that shows some five digits of the largest value, and the width that it needs. */
export function numberStyle(values: readonly (number | null)[]): { format: string; width: number } {
  const largest = values.reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0);
  if (largest >= 1e12 || (largest > 0 && largest < 1e-3)) return { format: '0.0000E+00', width: 13 };
  const small = largest >= 0.1 || largest === 0 ? '#,##0.0000' : '#,##0.000000';
  const format = largest >= 1e5 ? '#,##0' : largest >= 100 ? '#,##0.00' : small;
  return { format, width: largest >= 1e8 ? 18 : 13 };
}

/** Wide enough for the longest text, within reason. */
export function textColumn(heading: string, texts: readonly string[], widest = 48): Column {
  const longest = texts.reduce((most, text) => Math.max(most, text.length), heading.length + FILTER_BUTTON);
  return { heading, width: Math.min(longest + 4, widest) };
}

export function numberColumn(heading: string, format: string, width = 11): Column {
  return { heading, format, width: Math.max(width, headingWidth(heading) + FILTER_BUTTON) };
}

/** A long heading wraps, but within reason not in the middle of a word. */
export function headingWidth(heading: string): number {
  const longestWord = Math.max(...heading.split(' ').map(({ length }) => length));
  return Math.min(Math.max(longestWord, Math.min(heading.length, 20)) + 3, 40);
}
