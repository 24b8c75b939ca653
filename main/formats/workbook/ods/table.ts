import { type Cell, type Column, dateOfSerial } from '../../sheets/sheet.js';
import { PIECE_LENGTH } from '../archive.js';
import { headingStyle, type Style, textStyle } from '../cell-style.js';
import type { Page } from '../pages.js';
import { escapeXml } from '../xml.js';
import { type CellStyles, columnStyleName, isDateFormat } from './styles.js';

const EMPTY_CELL = '<table:table-cell/>';

/** A table with a sheet's headings over a page's rows, in pieces. */
export async function* tableXml({ name, sheet, blocks }: Page, styles: CellStyles): AsyncGenerator<string> {
  const { columns, filtered } = sheet;
  const widths = columns.map(
    ({ width, format }) =>
      `<table:table-column table:style-name="${columnStyleName(width)}" ` +
      `table:default-cell-style-name="${styles.nameOf({ format })}"/>`,
  );
  const headings = columns.map((column) => textXml(column.heading, headingStyle(column, filtered), styles));
  let piece = `<table:table table:name="${escapeXml(name)}">${widths.join('')}${rowXml(headings)}`;
  for await (const rows of blocks) {
    for (const cells of rows) piece += rowXml(cells.map((cell, k) => cellXml(cell, columns[k], styles)));
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield `${piece}</table:table>`;
}

function rowXml(cells: string[]): string {
  return `<table:table-row>${cells.join('') || EMPTY_CELL}</table:table-row>`;
}

function cellXml(cell: Cell, column: Column, styles: CellStyles): string {
  if (cell === null || cell === undefined) return EMPTY_CELL;
  const { value, format, tone, alignRight } = typeof cell === 'object' ? cell : { value: cell };
  if (typeof value === 'string') {
    return value === '' ? EMPTY_CELL : textXml(value, textStyle(value, tone, alignRight), styles);
  }
  if (!Number.isFinite(value)) return EMPTY_CELL;
  const shown = format ?? column.format;
  const style = format || tone ? ` table:style-name="${styles.nameOf({ format: shown, fill: tone })}"` : '';
  if (!isDateFormat(shown))
    return `<table:table-cell${style} office:value-type="float" office:value="${value}"/>`;
  const date = dateOfSerial(value)
    .toISOString()
    .slice(0, Number.isInteger(value) ? 10 : 19);
  return `<table:table-cell${style} office:value-type="date" office:date-value="${date}"/>`;
}

/** A cell is a formula only by an attribute, which none has. */
function textXml(text: string, style: Style, styles: CellStyles): string {
  // Readers collapse white space that is not spelled out.
  const paragraphs = escapeXml(text)
    .replace(/(?<=^|[ \n\t]) /g, '<text:s/>')
    .replaceAll('\t', '<text:tab/>')
    .replaceAll('\n', '</text:p><text:p>');
  return (
    `<table:table-cell table:style-name="${styles.nameOf(style)}" office:value-type="string">` +
    `<text:p>${paragraphs}</text:p></table:table-cell>`
  );
}
