import type { Writable } from 'node:stream';
import type { AnySheet, Cell, Sheet } from '../sheets/sheet.js';
import { streamOpenDocument } from './ods/document.js';
import type { Written } from './pages.js';
import { streamWorkbook } from './workbook.js';

export const WORKBOOK_WRITERS = { xlsx: streamWorkbook, ods: streamOpenDocument };

/** Writes the sheets that have rows, and after them one with these facts and a list of the sheets. */
export function streamDescribedWorkbook(
  format: keyof typeof WORKBOOK_WRITERS,
  sheets: AnySheet[],
  facts: Cell[][],
  stream: Writable,
): Promise<void> {
  return WORKBOOK_WRITERS[format](function* (written) {
    yield* sheets.filter(({ isEmpty }) => !isEmpty);
    yield aboutSheet(facts, [...written]);
  }, stream);
}

function aboutSheet(facts: Cell[][], sheets: Written[]): Sheet {
  return {
    name: 'About',
    description: 'Where the figures came from, and what each sheet holds',
    columns: [
      { heading: 'Item', width: 36 },
      { heading: 'Description', width: 100 },
    ],
    frozenColumns: 0,
    filtered: false,
    rows: () => [...facts, [], ...sheets.map(({ name, description }) => [`Sheet ${name}`, description])],
  };
}
