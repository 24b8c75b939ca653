import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../engine/errors.js';
import { type Separator, SEPARATORS } from './dataset.js';
import type { Grid, Row } from './table/grid.js';
import { isNumber } from './table/numbers.js';
import { readStamp } from './table/period-cell.js';

// Spaces also lie within names, dates and numbers, so they separate only on request.
const DETECTED = [SEPARATORS.tab, SEPARATORS.semicolon, SEPARATORS.pipe, SEPARATORS.comma];
const SAMPLE_LINES = 200;

/** Splits delimited text into cells. */
export function parseDelimited(source: string, separator?: Separator): Grid {
  let text = source.replace(/\r\n?/g, '\n').replace(/\p{Cc}(?<![\t\n])$/u, '');
  const declared = /^"?sep=(.)"?[,;\t ]*(?=\n)/i.exec(text);
  if (declared) text = text.slice(declared[0].length);
  const delimiter = separator ? SEPARATORS[separator] : (declared?.[1] ?? detectDelimiter(text));
  if (delimiter === ' ') text = text.replace(/^[ \t]+|[ \t]+$/gm, '').replace(/[ \t]+/g, ' ');
  return {
    rows: splitRows(text, delimiter),
    usualDecimal: delimiter === ',' || delimiter === ' ' ? 'point' : undefined,
    hidesEmptyCells: delimiter === ' ',
  };
}

/** The right separator leaves a period in a cell of its own; a decimal comma does not. */
function detectDelimiter(text: string): string {
  const lines = text.split('\n', SAMPLE_LINES).map((line) => line.replace(/"[^"]*"/g, withoutSeparators));
  const present = DETECTED.filter((delimiter) => lines.some((line) => line.includes(delimiter)));
  if (present.length === 1) return present[0];
  const scoreOf = (line: string, delimiter: string): number => {
    const cells = line.split(delimiter).map((cell) => cell.trim());
    if (cells.length < 2) return 0;
    const periods = [...cells.slice(0, 20), cells.at(-1)!].filter(readStamp);
    if (periods.length === 0) return 1;
    return periods.every(isNumber) ? 10 : 100;
  };
  const scores = DETECTED.map((delimiter) => lines.reduce((sum, line) => sum + scoreOf(line, delimiter), 0));
  return DETECTED[scores.indexOf(Math.max(...scores))];
}

function withoutSeparators(quoted: string): string {
  return quoted.replace(/["\t;|,]/g, ' ');
}

function splitRows(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  let line = 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== '\t' && delimiter !== ' ',
      on_record: (record: string[], { lines }) => {
        const cells = record.map(cleanCell);
        if (cells.some(Boolean)) rows.push({ line, cells });
        line = lines + 1;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(`Line ${line}: a quotation mark is never closed. Close it or remove it.`);
  }
  return rows;
}

function cleanCell(cell: string): string {
  if (cell === '') return cell;
  const trimmed = cell.replace(/[\u200b\u200e\u200f\ufeff]/g, '').trim();
  // The parser keeps the quotes of a cell that has a space outside them.
  return /^"[^"]*"$/.test(trimmed) ? trimmed.slice(1, -1).trim() : trimmed;
}
