// The spreadsheet libraries that can freeze panes and style cells either hold the whole workbook in
// memory or are no longer kept, so this folder writes the little of SpreadsheetML that a report needs.
import type { Writable } from 'node:stream';
import { type Part, streamArchive } from './archive.js';
import { indexParts, STYLES_PATH, TEXTS_PATH, worksheetPath } from './package-parts.js';
import { MOST_ROWS, pagesOf, type SheetMaker, type Written } from './pages.js';
import { Styles } from './styles.js';
import { Texts } from './texts.js';
import { worksheetXml } from './worksheet.js';

/** Streams sheets as an .xlsx file. A sheet with more rows than Excel's continues on another. */
export function streamWorkbook(sheets: SheetMaker, stream: Writable, mostRows = MOST_ROWS): Promise<void> {
  return streamArchive(partsOf(sheets, mostRows), stream);
}

async function* partsOf(sheets: SheetMaker, mostRows: number): AsyncGenerator<Part> {
  const shared = { texts: new Texts(), styles: new Styles() };
  const written: Written[] = [];
  for await (const { sheet, blocks } of pagesOf(sheets, written, mostRows)) {
    yield [worksheetPath(written.length), worksheetXml(sheet, blocks, shared)];
  }
  yield [TEXTS_PATH, shared.texts.xml()];
  yield [STYLES_PATH, shared.styles.xml()];
  yield* indexParts(written);
}
