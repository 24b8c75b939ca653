import { InputError } from '../../../engine/errors.js';
import type { ReadOptions } from '../dataset.js';
import { listSome, quote } from '../messages.js';
import { findPeriodColumn } from './find-periods.js';
import { cellAt, type Row, widthOf } from './grid.js';
import { plainLetters } from './month-names.js';
import { isMissing, isNumber } from './numbers.js';
import { readStamp } from './period-cell.js';

/** Where the table lies among titles and footnotes. */
export interface Layout {
  periodColumn: number;
  header: Row | undefined;
  /** The rows that have a period. */
  body: Row[];
  warnings: string[];
}

const PERIOD_HEADING =
  /^(observation.|ref.|time.)?(period[eo]?|date|dat[ao]|datum|fecha|time|zeit|month|mois|monat|mes|quarter|trimestre|quartal|year|annee|jahr)s?$/;
const TOTAL_LABEL = /^(grand |annual )?(total|sum|mean|average|insgesamt|gesamt|moyenne|somme)/;

export function findLayout(allRows: Row[], { headerLine }: ReadOptions): Layout {
  const periodColumn = findPeriodColumn(allRows.filter(({ line }) => line >= (headerLine ?? 0)));
  const valuesOf = ({ cells }: Row): string[] => cells.filter((_, column) => column !== periodColumn);
  const dated = allRows.map(
    (row) => row.line > (headerLine ?? 0) && readStamp(cellAt(row, periodColumn)) !== undefined,
  );
  // A date alone in a title or footnote is not a row of the table.
  const inTable = allRows.map(
    (row, k) => dated[k] && (dated[k - 1] || dated[k + 1] || valuesOf(row).some(isNumber)),
  );
  const [first, last] = [inTable.indexOf(true), inTable.lastIndexOf(true)];
  if (first < 0) throw new InputError('No row has both a period and a value. Check the export.');
  const body = allRows.filter((_, k) => dated[k] && k >= first && k <= last);

  const warnings: string[] = [];
  const above = allRows.slice(0, first);
  const header = headerLine
    ? givenHeader(above, headerLine)
    : findHeader(above, body, periodColumn, warnings);

  // Every other row is dropped, so make sure that none of them is an observation.
  const dropped: number[] = [];
  allRows.forEach((row, k) => {
    const between = k >= first && k <= last;
    if (between && dated[k]) return;
    const isTitle = k < first && (header ? row.line <= header.line : k < first - 1);
    const repeatsHeader = row.cells.join() === header?.cells.join();
    if (isTitle || repeatsHeader) return;
    const label = cellAt(row, periodColumn);
    const values = valuesOf(row).filter((cell) => !isMissing(cell));
    const hasNumbers = values.some(isNumber);
    const suspect = between ? values.length > 0 : hasNumbers && couldBeMistypedPeriod(label);
    if (suspect && !TOTAL_LABEL.test(plainLetters(label))) {
      const cause = label ? `${quote(label)} is not a period` : 'there are values but no period';
      throw new InputError(`Line ${row.line}: ${cause}. Write one as 2020-04 or 2020-Q2, or remove the row.`);
    }
    if (between || hasNumbers) dropped.push(row.line);
  });
  if (dropped.length > 0) warnings.push(`Lines without a period were left out: ${listSome(dropped)}.`);
  return { periodColumn, header, body, warnings };
}

/** Short and with a digit, unlike "Weight" or "Note 1: see the tables for 2009". */
function couldBeMistypedPeriod(label: string): boolean {
  return label === '' || (/\d/.test(label) && label.split(/\s+/).length <= 3 && !/\p{L}.*: /u.test(label));
}

function givenHeader(above: Row[], headerLine: number): Row {
  const header = above.find(({ line }) => line === headerLine);
  if (!header) throw new InputError(`Line ${headerLine} is empty. Give --header-line the line of the names.`);
  return header;
}

/** Of the rows above the data, the one that names the most columns; titles, groups and units name fewer. */
function findHeader(above: Row[], body: Row[], periodColumn: number, warnings: string[]): Row | undefined {
  const columns = Array.from({ length: widthOf(body) }, (_, column) => column).filter(
    (column) => column !== periodColumn && body.some((row) => /\d/.test(cellAt(row, column))),
  );
  const namesOf = (row: Row): string[] => columns.map((column) => cellAt(row, column)).filter(Boolean);
  const candidates = above.filter((row) => {
    const [label, names] = [cellAt(row, periodColumn), namesOf(row)];
    const isMistypedData = label !== '' && couldBeMistypedPeriod(label) && names.some(isNumber);
    return (names.length > 0 || columns.length === 0) && !isMistypedData;
  });
  const headed = candidates.findLast((row) => PERIOD_HEADING.test(plainLetters(cellAt(row, periodColumn))));
  const distinct = (row: Row): number => new Set(namesOf(row)).size;
  const most = Math.max(0, ...candidates.map(distinct));
  if (headed && distinct(headed) > most / 2) return headed;

  const fullest = candidates.filter((row) => distinct(row) === most);
  // Names come first in the block of lines that is nearest to the data.
  const header = fullest.findLast((row, k) => k === 0 || fullest[k - 1].line !== row.line - 1);
  if (!header) warnings.push('No line names the series, so they are called after their columns.');
  else if (fullest.length > 1) {
    warnings.push(
      `The series' names were taken from line ${header.line}. Choose another with --header-line.`,
    );
  }
  return header;
}
