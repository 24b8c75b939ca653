import { InputError } from '../../../engine/errors.js';
import type { Failure } from '../../../engine/result.js';
import { formatPeriod } from '../../../engine/time/period.js';
import type { Dataset, DecimalMark, ReadOptions } from '../dataset.js';
import { listSome, quote } from '../messages.js';
import { decimalMarksOf } from './decimal-mark.js';
import { WIDE_LAYOUT } from './find-periods.js';
import { cellAt, type Grid, type Row, widthOf } from './grid.js';
import { findLayout, type Layout } from './layout.js';
import { isAmbiguous, isMissing, isNumber } from './numbers.js';
import { readStamp } from './period-cell.js';
import { readPeriodColumn } from './period-column.js';
import { checkRowLengths, refuseOtherLayouts } from './shape-checks.js';
import { readValues, type ValueColumn } from './value-column.js';

interface NamedColumn extends ValueColumn {
  name: string;
}

/** Reads a grid with a column of periods and a column for each series. */
export function readWideTable(grid: Grid, options: ReadOptions): Dataset {
  const layout = findLayout(grid.rows, options);
  const periodCells = layout.body.map((row) => {
    const text = cellAt(row, layout.periodColumn);
    return { text, line: row.line, stamp: readStamp(text)! };
  });
  refuseOtherLayouts(layout);
  const { frequency, periods, warnings: periodWarnings } = readPeriodColumn(periodCells, options);
  const warnings = [...layout.warnings, ...periodWarnings, ...checkRowLengths(layout, grid)];

  const first = periods.reduce((earliest, period) => Math.min(earliest, period));
  const rows = new Array<Row>(periods.length);
  periods.forEach((period, k) => (rows[period - first] = layout.body[k]));
  const columns = seriesColumns(layout, rows, options, warnings);
  if (columns.length === 0) throw new InputError(`No column holds numbers. ${WIDE_LAYOUT}`);

  const marks = decimalMarks(columns, grid, options);
  const namesakes = new Map<string, number[]>();
  for (const { name, index } of columns) namesakes.set(name, [...(namesakes.get(name) ?? []), index + 1]);

  const series = columns.map((column, k): Dataset['series'][number] => {
    const { name } = column;
    const places = namesakes.get(name)!;
    if (places.length > 1) {
      const where = `columns ${listSome(places)} of line ${layout.header?.line}`;
      return failure(name, `${where} have this name. Give each series its own.`);
    }
    const read = readValues(column, marks[k], options);
    if ('fault' in read) return failure(name, read.fault);
    const start = formatPeriod(first + read.offset, frequency);
    return { name, status: 'ok', frequency, start, values: read.values, warnings: read.warnings };
  });
  return { series, warnings };
}

function failure(name: string, fault: string): Failure {
  return { name, status: 'failed', error: `Series "${name}": ${fault}` };
}

/** The columns that are meant as series, without notes, flags and row numbers. */
function seriesColumns(layout: Layout, rows: Row[], options: ReadOptions, warnings: string[]): NamedColumn[] {
  const { header, periodColumn, body } = layout;
  const lines = rows.map(({ line }) => line);
  const missing = new Set(options.missing);
  const columns: NamedColumn[] = [];
  const textual: string[] = [];
  const unnamed: number[] = [];
  for (let index = 0, width = widthOf(header ? [header, ...rows] : rows); index < width; index++) {
    if (index === periodColumn) continue;
    const heading = header
      ? cellAt(header, index)
          .replace(/\s*\n\s*/g, ' ')
          .normalize()
      : '';
    const cells = rows.map((row) => cellAt(row, index)).map((cell) => (missing.has(cell) ? '' : cell));
    const filled = cells.filter((cell) => !isMissing(cell));
    if (!heading && (filled.length === 0 || (index < periodColumn && countsRows(body, index)))) continue;
    const name = heading || `column ${index + 1}`;
    if (filled.length > 0 && filled.every(isText)) {
      textual.push(heading ? quote(heading) : name);
      continue;
    }
    if (header && !heading) unnamed.push(index + 1);
    columns.push({ name, index, cells, lines });
  }
  if (textual.length > 0) warnings.push(`Columns of text were left out: ${listSome(textual)}.`);
  if (unnamed.length > 0) warnings.push(`Columns without a name are called by number: ${listSome(unnamed)}.`);
  return columns;
}

/** Words or dates. "12 p", "$12" and "#REF!" are values gone wrong, which must fail their series. */
function isText(cell: string): boolean {
  return /^\p{L}/u.test(cell) ? !/^\p{L}{1,3}\s+[\d.,]+$/u.test(cell) : !isNumber(cell) && !!readStamp(cell);
}

/** The row numbers that R and pandas write. */
function countsRows(body: Row[], column: number): boolean {
  const start = Number(cellAt(body[0], column));
  return body.every((row, k) => cellAt(row, column) === String(start + k));
}

function decimalMarks(columns: ValueColumn[], grid: Grid, { decimal }: ReadOptions): DecimalMark[] {
  if (decimal) return columns.map(() => decimal);
  const cellsByColumn = columns.map(({ cells }) => cells);
  return decimalMarksOf(cellsByColumn, grid.usualDecimal).map((mark, k) => {
    if (mark) return mark;
    const { cells, lines, index } = columns[k];
    const row = cells.findIndex(isAmbiguous);
    throw new InputError(
      `Line ${lines[row]}, column ${index + 1}: ${quote(cells[row])} may have a decimal mark or a thousands ` +
        'mark. Name the decimal mark with --decimal point or --decimal comma.',
    );
  });
}
