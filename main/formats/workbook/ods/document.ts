// An OpenDocument spreadsheet (ODF 1.2), streamed like the .xlsx beside it.
import type { Writable } from 'node:stream';
import { type Part, streamArchive } from '../archive.js';
import { MOST_ROWS, type Page, pagesOf, type SheetMaker, type Written } from '../pages.js';
import { columnLetters, DECLARATION, escapeXml } from '../xml.js';
import { CellStyles, COLUMN_STYLES } from './styles.js';
import { tableXml } from './table.js';

const MEDIA_TYPE = 'application/vnd.oasis.opendocument.spreadsheet';
const ODF = 'urn:oasis:names:tc:opendocument:xmlns';
const NAMESPACES = [
  ...['office', 'style', 'table', 'text', 'config'].map((name) => `xmlns:${name}="${ODF}:${name}:1.0"`),
  `xmlns:number="${ODF}:datastyle:1.0" xmlns:fo="${ODF}:xsl-fo-compatible:1.0"`,
  'xmlns:ooo="http://openoffice.org/2004/office"',
].join(' ');

/** Streams sheets as an .ods file. A sheet with more rows than LibreOffice's continues on another. */
export function streamOpenDocument(
  sheets: SheetMaker,
  stream: Writable,
  mostRows = MOST_ROWS,
): Promise<void> {
  return streamArchive(partsOf(sheets, mostRows), stream);
}

function* partsOf(sheets: SheetMaker, mostRows: number): Generator<Part> {
  const styles = new CellStyles();
  const written: Written[] = [];
  yield ['mimetype', Buffer.from(MEDIA_TYPE)];
  yield ['content.xml', contentXml(pagesOf(sheets, written, mostRows), written, styles)];
  yield ['styles.xml', [opening('styles'), styles.xml(), '</office:document-styles>']];
  yield ['settings.xml', [opening('settings'), frozenViews(written), '</office:document-settings>']];
  yield ['META-INF/manifest.xml', manifestXml(['content.xml', 'styles.xml', 'settings.xml'])];
}

function opening(kind: string): string {
  return `${DECLARATION}<office:document-${kind} ${NAMESPACES} office:version="1.2">`;
}

async function* contentXml(
  pages: AsyncIterable<Page>,
  written: Written[],
  styles: CellStyles,
): AsyncGenerator<string> {
  yield `${opening('content')}${COLUMN_STYLES}<office:body><office:spreadsheet>`;
  for await (const page of pages) yield* tableXml(page, styles);
  const filters = written.flatMap(({ name, filter }, k) => {
    if (!filter) return [];
    const sheet = `'${escapeXml(name)}'`;
    const range = `${sheet}.A1:${sheet}.${columnLetters(filter.columns - 1)}${filter.rows}`;
    return (
      `<table:database-range table:name="__Anonymous_Sheet_DB__${k}" ` +
      `table:target-range-address="${range}" table:display-filter-buttons="true"/>`
    );
  });
  yield `<table:database-ranges>${filters.join('')}</table:database-ranges>`;
  yield '</office:spreadsheet></office:body></office:document-content>';
}

/** The standard leaves frozen panes to the application; these are LibreOffice's settings. */
function frozenViews(written: Written[]): string {
  const FROZEN = 2;
  const item = (name: string, type: string, value: string | number): string =>
    `<config:config-item config:name="${name}" config:type="${type}">${value}</config:config-item>`;
  const tables = written.map(({ name, frozenColumns }) =>
    [
      `<config:config-item-map-entry config:name="${escapeXml(name)}">`,
      item('HorizontalSplitMode', 'short', frozenColumns > 0 ? FROZEN : 0),
      item('VerticalSplitMode', 'short', FROZEN),
      item('HorizontalSplitPosition', 'int', frozenColumns),
      item('VerticalSplitPosition', 'int', 1),
      item('ActiveSplitRange', 'short', frozenColumns > 0 ? 3 : 2),
      item('PositionRight', 'int', frozenColumns),
      item('PositionBottom', 'int', 1),
      '</config:config-item-map-entry>',
    ].join(''),
  );
  return (
    '<office:settings><config:config-item-set config:name="ooo:view-settings">' +
    '<config:config-item-map-indexed config:name="Views"><config:config-item-map-entry>' +
    item('ViewId', 'string', 'view1') +
    `<config:config-item-map-named config:name="Tables">${tables.join('')}</config:config-item-map-named>` +
    '</config:config-item-map-entry></config:config-item-map-indexed></config:config-item-set></office:settings>'
  );
}

function manifestXml(paths: string[]): string[] {
  const entry = (path: string, type: string): string =>
    `<manifest:file-entry manifest:full-path="${path}" manifest:media-type="${type}"/>`;
  return [
    `${DECLARATION}<manifest:manifest xmlns:manifest="${ODF}:manifest:1.0" manifest:version="1.2">`,
    entry('/', MEDIA_TYPE),
    ...paths.map((path) => entry(path, 'text/xml')),
    '</manifest:manifest>',
  ];
}
