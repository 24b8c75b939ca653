import { escapeXml } from '../workbook/xml.js';

/** Text that is HTML or SVG already. Any other text is escaped when it is put into markup. */
export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join('');
  if (content === false || content === null || content === undefined) return '';
  // An override of the writing direction would turn the rest of its line around.
  return escapeXml(String(content)).replace(/[\u202a-\u202e\u2066-\u2069]/g, '\ufffd');
}

/** A template whose values stay text, inside elements and inside attributes in double quotes. */
export function markup(pieces: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(pieces.map((piece, k) => piece.replace(/\n\s*/g, '\n') + sourceOf(values[k])).join(''));
}

export interface TableColumn {
  heading: string;
  kind?: 'number' | 'name' | 'short';
}

export function table(columns: TableColumn[], rows: Content[][]): Markup {
  const kind = (k: number): Content => columns[k].kind && markup` class="${columns[k].kind}"`;
  return markup`<table>
    <thead><tr>${columns.map(({ heading }, k) => markup`<th scope="col"${kind(k)}>${heading}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => markup`<tr>${row.map((cell, k) => markup`<td${kind(k)}>${cell}</td>`)}</tr>\n`)}</tbody>
  </table>`;
}

/** Cut short, so that no name or comment can make a page large. */
export function clipped(text: string, most: number): string {
  return text.length > most ? `${[...text.slice(0, most)].slice(0, -1).join('')}…` : text;
}

/** "12,345.6", whatever the machine's language. */
export function figure(value: number, decimals = 0): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: decimals });
}
