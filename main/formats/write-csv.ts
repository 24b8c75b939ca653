import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { stringify } from 'csv-stringify/sync';
import type { DecimalMark } from './dataset.js';
import { looksLikeFormula } from './report.js';
import { type AnySheet, blocksOf, type Cell } from './sheets/sheet.js';

export interface Dialect {
  separator?: string;
  decimalMark?: DecimalMark;
  /** Whether a byte-order mark comes first, by which Excel knows UTF-8. */
  bom?: boolean;
  /** Without it, numbers have the fewest digits that read back to the same bits. */
  decimals?: number;
  lineEnd?: string;
}

const PIECE_LENGTH = 262_144;
const MOST_REMEMBERED = 5000;

export function streamCsv(sheet: AnySheet, stream: Writable, dialect: Dialect = {}): Promise<void> {
  return pipeline(piecesOf(sheet, dialect), stream);
}

async function* piecesOf(sheet: AnySheet, dialect: Dialect): AsyncGenerator<string> {
  const { separator = ',', lineEnd = '\n', bom } = dialect;
  const fieldOf = fieldWriter(dialect);
  // Most texts of a long table repeat the one above. Numbers are not kept: a wide table has too many.
  const above: Cell[] = sheet.columns.map(() => null);
  const fields = sheet.columns.map(() => '');
  const fieldAt = (cell: Cell, k: number): string => {
    if (typeof cell !== 'string') return fieldOf(cell);
    if (cell !== above[k]) fields[k] = fieldOf((above[k] = cell));
    return fields[k];
  };
  const lineOf = (row: Cell[]): string => fields.map((_, k) => fieldAt(row[k], k)).join(separator) + lineEnd;
  let piece = (bom ? '\ufeff' : '') + lineOf(sheet.columns.map(({ heading }) => heading));
  for await (const rows of blocksOf(sheet)) {
    for (const row of rows) piece += lineOf(row);
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}

function fieldWriter({ separator = ',', decimalMark, decimals }: Dialect): (cell: Cell) => string {
  // A spreadsheet that splits on another separator must not find a formula in the middle of a name.
  const options = { delimiter: separator, eof: false, quoted_match: /[,;\t\r]/ };
  const remembered = new Map<string, string>();
  const textField = (text: string): string => {
    let field = remembered.get(text);
    if (field === undefined) {
      if (remembered.size === MOST_REMEMBERED) remembered.clear();
      remembered.set(text, (field = stringify([[looksLikeFormula(text) ? `'${text}` : text]], options)));
    }
    return field;
  };
  return (cell) => {
    const value = cell && typeof cell === 'object' ? (cell.label ?? cell.value) : cell;
    if (typeof value !== 'number') return value ? textField(value) : '';
    const digits = decimals === undefined ? String(value) : value.toFixed(decimals);
    const marked = decimalMark === 'comma' ? digits.replace('.', ',') : digits;
    return marked.includes(separator) ? `"${marked}"` : marked;
  };
}
