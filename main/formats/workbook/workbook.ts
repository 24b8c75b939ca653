// The spreadsheet libraries that can freeze panes and style cells either hold the whole workbook in
// memory or are no longer kept, so this folder writes the little of SpreadsheetML that a report needs.
import { Readable, type Writable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import { ZipFile } from 'yazl';
import type { Cell, Sheet } from '../sheets/sheet.js';
import {
  indexParts,
  type Part,
  STYLES_PATH,
  TEXTS_PATH,
  worksheetPath,
  type Written,
} from './package-parts.js';
import { Styles } from './styles.js';
import { Texts } from './texts.js';
import { worksheetXml } from './worksheet.js';

const MOST_ROWS = 1_048_576;
const LONGEST_NAME = 31;
/** With a fixed date, the same results give the same bytes. */
const ZIP_OPTIONS = { compressionLevel: 3, mtime: new Date(2000, 0), forceDosTimestamp: true };

/**
 * Streams sheets as an .xlsx file. `sheets` is drawn from as the writing goes on, and is given the list
 * of those written so far. A sheet with more rows than Excel's continues on another.
 */
export async function streamWorkbook(
  sheets: (written: readonly Written[]) => Iterable<Sheet>,
  stream: Writable,
  mostRows = MOST_ROWS,
): Promise<void> {
  const zip = new ZipFile();
  const addParts = async (): Promise<void> => {
    for (const [path, pieces] of partsOf(sheets, mostRows)) {
      const content = Readable.from(pieces, { objectMode: false });
      zip.addReadStream(content, path, ZIP_OPTIONS);
      await finished(content);
    }
    zip.end();
  };
  await Promise.all([pipeline(zip.outputStream, stream), addParts()]);
}

/** Each part must be read to its end before the next is asked for. */
function* partsOf(
  sheets: (written: readonly Written[]) => Iterable<Sheet>,
  mostRows: number,
): Generator<Part> {
  const shared = { texts: new Texts(), styles: new Styles() };
  const written: Written[] = [];
  for (const sheet of sheets(written)) {
    for (const page of pagesOf(sheet.rows(), mostRows - 1)) {
      yield [worksheetPath(written.length), worksheetXml(sheet, page.rows, shared)];
      const filter = sheet.filtered ? { columns: sheet.columns.length, rows: page.count + 1 } : undefined;
      written.push({ name: freeName(sheet.name, written), description: sheet.description, filter });
    }
  }
  yield [TEXTS_PATH, shared.texts.xml()];
  yield [STYLES_PATH, shared.styles.xml()];
  yield* indexParts(written);
}

interface Page {
  rows: Iterable<Cell[]>;
  /** How many rows have been read. */
  count: number;
}

function* pagesOf(rows: Iterable<Cell[]>, size: number): Generator<Page> {
  const iterator = rows[Symbol.iterator]();
  let next = iterator.next();
  do {
    const page: Page = { rows: take(), count: 0 };
    function* take(): Generator<Cell[]> {
      for (; page.count < size && !next.done; page.count++, next = iterator.next()) yield next.value;
    }
    yield page;
  } while (!next.done);
}

/** Names differ in more than case, and "History" is Excel's own. */
function freeName(wanted: string, written: Written[]): string {
  const taken = new Set(['history', ...written.map(({ name }) => name.toLowerCase())]);
  const base = wanted.replace(/[[\]:*?/\\'\p{Cc}]/gu, ' ').trim() || 'Sheet';
  for (let copy = 1; ; copy++) {
    const suffix = copy > 1 ? ` (${copy})` : '';
    const name = base.slice(0, LONGEST_NAME - suffix.length) + suffix;
    if (!taken.has(name.toLowerCase())) return name;
  }
}
