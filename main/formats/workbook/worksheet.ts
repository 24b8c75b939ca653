import type { AnySheet, Cell, Column } from '../sheets/sheet.js';
import { headingStyle, type Style, textStyle } from './cell-style.js';
import { PIECE_LENGTH } from './archive.js';
import type { Styles } from './styles.js';
import type { Texts } from './texts.js';
import { columnLetters, DECLARATION, SPREADSHEET_NAMESPACE } from './xml.js';

/** What the worksheets of a workbook share. */
export interface Shared {
  texts: Texts;
  styles: Styles;
}

const POINTS_A_LINE = 15;
const MOST_HEADING_LINES = 4;

/** A worksheet (ECMA-376, part 1, 18.3) with a sheet's headings over these rows, in pieces. */
export async function* worksheetXml(
  sheet: AnySheet,
  blocks: AsyncIterable<Cell[][]>,
  shared: Shared,
): AsyncGenerator<string> {
  const { columns, frozenColumns, filtered } = sheet;
  const letters = columns.map((_, k) => columnLetters(k));
  const widths = columns.map(
    ({ width }, k) => `<col min="${k + 1}" max="${k + 1}" width="${width}" customWidth="1"/>`,
  );
  let piece =
    `${DECLARATION}<worksheet xmlns="${SPREADSHEET_NAMESPACE}">${frozenView(frozenColumns)}` +
    `<cols>${widths.join('')}</cols><sheetData>${headingRow(sheet, letters, shared)}`;
  // Nearly all cells are plain numbers, whose style is worth finding only once a column.
  const plainStyles = new Array<number>(columns.length);
  let line = 1;
  for await (const rows of blocks) {
    for (const cells of rows) {
      piece += `<row r="${++line}">`;
      const row = String(line);
      cells.forEach((cell, k) => {
        if (typeof cell === 'number' && Number.isFinite(cell)) {
          plainStyles[k] ??= shared.styles.numberOf({ format: columns[k].format });
          piece += numberXml(cell, letters[k] + row, plainStyles[k]);
        } else piece += cellXml(cell, columns[k], letters[k] + row, shared);
      });
      piece += '</row>';
      if (piece.length < PIECE_LENGTH) continue;
      yield piece;
      piece = '';
    }
  }
  const filter = filtered ? `<autoFilter ref="A1:${letters.at(-1)}${line}"/>` : '';
  yield `${piece}</sheetData>${filter}</worksheet>`;
}

function frozenView(columns: number): string {
  const split = columns > 0 ? `xSplit="${columns}" activePane="bottomRight"` : 'activePane="bottomLeft"';
  const pane = `<pane ${split} ySplit="1" topLeftCell="${columnLetters(columns)}2" state="frozen"/>`;
  return `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>`;
}

function headingRow({ columns, filtered }: AnySheet, letters: string[], shared: Shared): string {
  const cells = columns.map((column, k) =>
    textXml(column.heading, `${letters[k]}1`, headingStyle(column, filtered), shared),
  );
  const lines = columns.reduce((most, { heading, width }) => Math.max(most, heading.length / (width - 2)), 1);
  const height = POINTS_A_LINE * Math.min(Math.ceil(lines), MOST_HEADING_LINES) + 2;
  return `<row r="1" ht="${height}" customHeight="1">${cells.join('')}</row>`;
}

function cellXml(cell: Cell, column: Column, address: string, shared: Shared): string {
  if (cell === null || cell === undefined) return '';
  const { value, format, tone, alignRight } = typeof cell === 'object' ? cell : { value: cell };
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) return '';
    const style = shared.styles.numberOf({ format: format ?? column.format, fill: tone });
    return numberXml(value, address, style);
  }
  if (value === '') return '';
  return textXml(value, address, textStyle(value, tone, alignRight), shared);
}

function numberXml(value: number, address: string, style: number): string {
  return `<c r="${address}" s="${style}"><v>${value}</v></c>`;
}

function textXml(text: string, address: string, style: Style, { texts, styles }: Shared): string {
  return `<c r="${address}" s="${styles.numberOf(style)}" t="s"><v>${texts.numberOf(text)}</v></c>`;
}
