import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { stringify } from 'csv-stringify/sync';
import { InputError } from '../../engine/errors.js';
import type { Result } from '../../engine/result.js';
import { quote } from './messages.js';
import { adjustmentsOf, looksLikeFormula, type ReportWriter } from './report.js';
import { sheetsOf } from './sheets/index.js';
import { COMPONENTS, detailQuantities, optionalQuantities } from './sheets/quantities.js';
import type { Cell, Sheet } from './sheets/sheet.js';

/** A row for each series and period. A failed series has one row, which says why. */
export const writeCsv: ReportWriter = ({ results }, stream) => pipeline(seriesLines(results), stream);

/** Writes one sheet of the workbook. */
export function sheetCsvWriter(name: string): ReportWriter {
  return async ({ results }, stream) => pipeline(sheetLines(findSheet(name, results)), stream);
}

export function streamCsv(sheet: Sheet, stream: Writable): Promise<void> {
  return pipeline(sheetLines(sheet), stream);
}

function* seriesLines(results: Result[]): Generator<string> {
  const adjustments = adjustmentsOf(results);
  const quantities = [...COMPONENTS, ...optionalQuantities(adjustments), ...detailQuantities(adjustments)];
  const headings = ['series', 'period', ...quantities.map(({ name }) => name), 'note'];
  yield lines([headings]);
  for (const result of results) {
    if (result.status === 'failed') {
      yield lines([[result.name, null, ...quantities.map(() => null), result.error]]);
      continue;
    }
    const columns = quantities.map(({ of }) => of(result));
    yield lines(
      result.periods.map((period, k) => [
        result.name,
        period,
        ...columns.map((values) => values?.[k]),
        k === 0 ? result.warnings.join(' ') : null,
      ]),
    );
  }
}

function findSheet(name: string, results: Result[]): Sheet {
  const sheets = sheetsOf(results);
  const sheet = sheets.find((one) => one.name.toLowerCase() === name.toLowerCase());
  if (sheet) return sheet;
  const names = sheets.map((one) => one.name).join(', ');
  throw new InputError(`These results have no sheet ${quote(name)}. Choose one of ${names}.`);
}

function* sheetLines(sheet: Sheet): Generator<string> {
  yield lines([sheet.columns.map(({ heading }) => heading)]);
  for (const row of sheet.rows()) yield lines([sheet.columns.map((_, k) => row[k])]);
}

/** Numbers have the fewest digits that read back to the same bits. */
function lines(rows: Cell[][]): string {
  // A spreadsheet that splits on semicolons or tabs must not find a formula in the middle of a name.
  return stringify(
    rows.map((row) => row.map(plainValue)),
    { quoted_match: /[;\t\r]/ },
  );
}

function plainValue(cell: Cell): string | number | null | undefined {
  const value = cell && typeof cell === 'object' ? (cell.label ?? cell.value) : cell;
  return typeof value === 'string' && looksLikeFormula(value) ? `'${value}` : value;
}
