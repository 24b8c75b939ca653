import { InputError } from '../../../engine/errors.js';
import { PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import { listSome, quote } from '../messages.js';
import type { DataLayout, DataTable } from './plain-formats.js';
import { parseNumber } from './values.js';

/** Columns of a record, which may take several lines. All count from 0. */
interface Field {
  row: number;
  column: number;
  width: number;
}

/** A number's field, and the decimals that it has when written without a point. */
interface NumberField extends Field {
  decimals: number;
}

export interface RecordLayout {
  rows: number;
  fields: NumberField[];
}

function textAt(lines: string[], first: number, { row, column, width }: Field): string {
  return (lines[first + row] ?? '').slice(column, column + width).trim();
}

/** Fortran reads a blank field as zero. */
function numberAt(lines: string[], first: number, field: NumberField): number {
  const text = textAt(lines, first, field);
  const value = text === '' ? 0 : parseNumber(text);
  if (value !== undefined) return text.includes('.') ? value : value / 10 ** field.decimals;
  throw new InputError(
    `Line ${first + field.row + 1}: ${quote(text)}, in columns ${field.column + 1} to ` +
      `${field.column + field.width}, is not a number. Correct it, or the format.`,
  );
}

function recordStarts(lines: string[], rows: number): number[] {
  const used = lines.findLastIndex((text) => text.trim() !== '') + 1;
  return Array.from({ length: Math.ceil(used / rows) }, (_, record) => record * rows);
}

/** Reads a Fortran format of F, E, D, G, X, T and / items. Undefined for any other. */
export function parseFortranFormat(format: string): RecordLayout | undefined {
  const body = /^\((.*)\)$/.exec(format.toLowerCase().replace(/\s/g, ''))?.[1] ?? '';
  // After the first record Fortran goes back to the last group only, so a group must be the whole format.
  const [, repeats, grouped] = /^(\d{0,3})\((.*)\)$/.exec(body) ?? [];
  const items = (grouped ?? body).replaceAll('/', ',/,').split(',').filter(Boolean);
  const fields: NumberField[] = [];
  let [row, column] = [0, 0];
  for (const item of new Array<string[]>(Number(repeats || 1)).fill(items).flat()) {
    const number = /^(\d{0,3})[fedg](\d+)\.(\d+)$/.exec(item);
    if (number) {
      const [count, width, decimals] = [number[1] || 1, number[2], number[3]].map(Number);
      for (let i = 0; i < count; i++, column += width) fields.push({ row, column, width, decimals });
    } else if (/^\d+x$/.test(item)) column += Number.parseInt(item);
    else if (/^t[1-9]\d*$/.test(item)) column = Number(item.slice(1)) - 1;
    else if (item === '/') [row, column] = [row + 1, 0];
    else return undefined;
  }
  return fields.length > 0 ? { rows: row + 1, fields } : undefined;
}

export function readFortran(lines: string[], { rows, fields }: RecordLayout): DataTable {
  return {
    values: recordStarts(lines, rows).flatMap((first) =>
      fields.map((field) => numberAt(lines, first, field)),
    ),
  };
}

/** X-11's punched cards: a year of values, with the series' label and the year on their left or right. */
interface Card {
  rows: number;
  valueWidth: number;
  labelWidth: number;
  yearWidth: number;
  labelOnLeft: boolean;
}

export const CARDS: Record<string, Card> = {
  '1r': { rows: 1, valueWidth: 6, labelWidth: 6, yearWidth: 2, labelOnLeft: false },
  '2r': { rows: 2, valueWidth: 12, labelWidth: 6, yearWidth: 2, labelOnLeft: false },
  '1l': { rows: 1, valueWidth: 6, labelWidth: 6, yearWidth: 2, labelOnLeft: true },
  '2l': { rows: 2, valueWidth: 12, labelWidth: 6, yearWidth: 2, labelOnLeft: true },
  '2l2': { rows: 2, valueWidth: 11, labelWidth: 8, yearWidth: 4, labelOnLeft: true },
};

const CARD_DATA_COLUMNS = 72;

/** Quarters take one card: on a one-card format, the columns of their last months. */
function cardLayout(
  card: Card,
  periods: number,
  decimals: number,
): RecordLayout & Record<'label' | 'year', Field> {
  const { valueWidth: width, labelWidth, yearWidth, labelOnLeft } = card;
  const rows = periods === 12 ? card.rows : 1;
  const stride = card.rows === 1 ? 12 / periods : 1;
  const margin = labelOnLeft ? labelWidth + yearWidth : 0;
  const perRow = periods / rows;
  const fields = Array.from({ length: periods }, (_, season) => ({
    row: Math.floor(season / perRow),
    column: margin + (((season % perRow) + 1) * stride - 1) * width,
    width,
    decimals,
  }));
  const row = labelOnLeft ? 0 : rows - 1;
  const label = { row, column: labelOnLeft ? 0 : CARD_DATA_COLUMNS + yearWidth, width: labelWidth };
  const year = { row, column: labelOnLeft ? labelWidth : CARD_DATA_COLUMNS, width: yearWidth };
  return { rows, fields, label, year };
}

/** The series with a given label, from a file that may hold several. */
export function readCards(
  lines: string[],
  card: Card,
  name: string,
  decimals: number,
  { frequency = 'monthly', fullYear }: DataLayout,
): DataTable {
  const { rows, fields, label, year } = cardLayout(card, PERIODS_PER_YEAR[frequency], decimals);
  const records = recordStarts(lines, rows);
  const wanted = name.slice(0, label.width).trim();
  const own = records.filter((first) => textAt(lines, first, label) === wanted);
  if (own.length === 0) {
    const labels = [...new Set(records.map((first) => quote(textAt(lines, first, label))))];
    throw new InputError(`No series is labelled ${quote(wanted)}. Set "name" to one of ${listSome(labels)}.`);
  }
  const years = own.map((first) => fullYear(numberAt(lines, first, { ...year, decimals: 0 })));
  const jump = years.findIndex((value, i) => value !== years[0] + i);
  if (jump >= 0) {
    throw new InputError(
      `Line ${own[jump] + year.row + 1}: ${years[jump]} follows ${years[jump - 1]}. List every year in order.`,
    );
  }
  return {
    start: { year: years[0], season: 1, frequency },
    values: own.flatMap((first) => fields.map((field) => numberAt(lines, first, field))),
  };
}
