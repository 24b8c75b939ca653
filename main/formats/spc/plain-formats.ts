import { InputError } from '../../../engine/errors.js';
import { type Frequency, frequencyWith, PERIODS_PER_YEAR } from '../../../engine/time/frequency.js';
import { quote } from '../messages.js';
import { advance, labelOf, type SpcDate } from './dates.js';
import { parseNumber } from './values.js';

/** What a spec says about the data that it asks for. */
export interface DataLayout {
  /** The values in each period: 1 for a series, or the number of regressors. */
  width: number;
  frequency: Frequency | undefined;
  /** The century of a two-digit year. */
  fullYear(year: number): number;
}

export interface DataTable {
  /** Period by period, `width` values each. */
  values: number[];
  /** Where the format has dates. */
  start?: SpcDate;
  warnings?: string[];
}

interface Row {
  line: number;
  fields: string[];
}

function rowsOf(lines: string[], firstLine = 1, separator = /[\s,]+/): Row[] {
  return lines
    .map((text, index) => ({ line: firstLine + index, fields: text.split(separator).filter(Boolean) }))
    .filter(({ fields }) => fields.length > 0);
}

function numbersOf({ line, fields }: Row): number[] {
  return fields.map((field) => {
    const value = parseNumber(field);
    if (value !== undefined) return value;
    throw new InputError(
      `Line ${line}: ${quote(field)} is not a number. Correct it, or name the file's layout in "format". ` +
        'A missing value is written -99999.',
    );
  });
}

/** X-13 would read 112,4 as two values, and 1,,2 as two with none missing. */
function refuseDoubtfulCommas(lines: string[], firstLine: number, pairsExpected: boolean): void {
  const gap = lines.findIndex((text) => /,\s*,/.test(text));
  if (gap >= 0) {
    throw new InputError(`Line ${firstLine + gap}: a value is left out. Write a missing value as -99999.`);
  }
  const rows = rowsOf(lines, firstLine, /\s+/);
  const isPair = (field: string): boolean => /^[^,]*\d,\d[^,]*$/.test(field);
  const isGrouped = (field: string): boolean => /^-?\d{1,3}(,\d{3})+(\.\d*)?$/.test(field);
  const isDoubtful = (field: string): boolean => isPair(field) || isGrouped(field);
  const doubtful = rows.find(({ fields }) => fields.some(isDoubtful));
  if (!doubtful) return;
  const isList = (field: string): boolean => /,.*,/.test(field) && !isGrouped(field);
  if (rows.some(({ fields }) => fields.some(isList))) return;
  if (pairsExpected && rows.every(({ fields }) => fields.length === 1 && isPair(fields[0]))) return;
  throw new InputError(
    `Line ${doubtful.line}: ${quote(doubtful.fields.find(isDoubtful)!)} could be one number or more. Part values ` +
      'with spaces and use a decimal point, or give a file format="freecomma" or "datevaluecomma".',
  );
}

/** X-13 would take the dates of a file whose format is not named for values. */
function refuseDates(rows: Row[], width: number): void {
  const startsWithDate = ({ fields }: Row): boolean =>
    fields.length >= width + 2 && /^(19|20)\d\d (0?[1-9]|1[0-2])$/.test(fields.slice(0, 2).join(' '));
  if (rows.length < 3 || !rows.every(startsWithDate)) return;
  throw new InputError(
    `Line ${rows[0].line}: every line starts with a year and a period. Read them from a file with format="datevalue".`,
  );
}

/** Numbers parted by white space or commas. */
export function readFree(lines: string[], { width }: DataLayout, firstLine = 1): DataTable {
  refuseDoubtfulCommas(lines, firstLine, width === 2);
  const rows = rowsOf(lines, firstLine);
  refuseDates(rows, width);
  return { values: rows.flatMap(numbersOf) };
}

/** The frequency that dates imply: the last period of a year before it turns. */
function impliedFrequency(dates: number[][]): Frequency {
  const turn = dates.findIndex(([year]) => year !== dates[0][0]);
  return (turn > 0 && frequencyWith(dates[turn - 1][1])) || 'monthly';
}

/** Rows of a year, a period and values, which must follow each other without a gap. */
function readDated(rows: Row[], { width, frequency: stated, fullYear }: DataLayout): DataTable {
  if (rows.length === 0) return { values: [] };
  const numbers = rows.map(numbersOf);
  const frequency = stated ?? impliedFrequency(numbers);
  const start = { year: fullYear(numbers[0][0]), season: numbers[0][1], frequency };
  numbers.forEach(([year, season, ...values], t) => {
    const { line, fields } = rows[t];
    const isDate = [year, season].every(Number.isInteger) && year >= 0 && year <= 9999 && season >= 1;
    if (!isDate || values.length < width) {
      throw new InputError(
        `Line ${line}: ${quote(fields.join(' '))} is not a year, a period and ` +
          `${width === 1 ? 'a value' : `${width} values`}. Correct the line, or the format.`,
      );
    }
    const expected = advance(start, t, frequency);
    if (fullYear(year) !== expected.year || season !== expected.season) {
      throw new InputError(
        `Line ${line}: period ${season} of ${year} stands where ${labelOf(expected)} should, with ` +
          `${PERIODS_PER_YEAR[frequency]} periods a year. List every period in order, or correct "period".`,
      );
    }
  });
  const spare = rows.find(({ fields }) => fields.length > width + 2);
  return {
    start,
    values: numbers.flatMap((row) => row.slice(2, width + 2)),
    warnings: spare && [`Line ${spare.line} has more values than the spec asks for; the first are used.`],
  };
}

export function readDateValue(lines: string[], layout: DataLayout): DataTable {
  const rows = rowsOf(lines, 1, /\s+/);
  const split = rows.find(({ fields }) => fields.length > 2 && fields.slice(2).some((x) => /\d,\d/.test(x)));
  if (split && !split.fields[0].includes(',')) {
    throw new InputError(`Line ${split.line} has a comma in a number. Remove it, or use "datevaluecomma".`);
  }
  return readDated(rowsOf(lines), layout);
}

/** A table that X-13 saved: a header, a line of dashes, then dates such as 194901. */
export function readSaved(lines: string[], layout: DataLayout): DataTable {
  const rule = lines.findIndex((text) => /^\s*--+\s/.test(text));
  const rows = rowsOf(lines.slice(rule + 1), rule + 2, /\s+/).map(({ line, fields: [date, ...values] }) => ({
    line,
    fields: [date.slice(0, -2), date.slice(-2), ...values],
  }));
  return readDated(rows, layout);
}

/** TRAMO's: a title; the count, year, period and frequency; the values. */
export function readTramo(lines: string[], layout: DataLayout): DataTable {
  const [count, year, season, periods] = numbersOf(rowsOf([lines[1] ?? ''], 2)[0] ?? { line: 2, fields: [] });
  const frequency = frequencyWith(periods);
  if (
    !frequency ||
    ![count, year, season].every((n) => Number.isInteger(n) && n >= 0) ||
    season < 1 ||
    season > periods
  ) {
    throw new InputError('Line 2 must give the count, year, period and periods a year, as "288 1980 1 12".');
  }
  if (layout.frequency && layout.frequency !== frequency) {
    throw new InputError(`Line 2 says the data are ${frequency}, not ${layout.frequency}. Correct "period".`);
  }
  const { values } = readFree(lines.slice(2), layout, 3);
  const wanted = count * layout.width;
  const mismatch = `Line 2 announces ${wanted} values, but ${values.length} follow`;
  if (values.length < wanted) throw new InputError(`${mismatch}. Correct the count.`);
  return {
    start: { year: layout.fullYear(year), season, frequency },
    values: values.slice(0, wanted),
    warnings: values.length > wanted ? [`${mismatch}; as in X-13, the rest are left out.`] : [],
  };
}

/** The same lines with decimal points. */
export function withDecimalPoints(lines: string[]): string[] {
  const pointed = lines.findIndex((text) => text.includes('.'));
  if (pointed >= 0) {
    throw new InputError(
      `Line ${pointed + 1} has a point, but the format has decimal commas. Remove it, or change the format.`,
    );
  }
  return lines.map((text) => text.replaceAll(',', '.'));
}
