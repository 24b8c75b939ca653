import { COLOURS, type Style, TEXT } from '../cell-style.js';
import { escapeXml, placeOf } from '../xml.js';

const WIDEST_COLUMN = 120;
const POINTS_A_CHARACTER = 5.8;

const DATE_FIELDS: Record<string, string> = { y: 'year', m: 'month', d: 'day', h: 'hours', s: 'seconds' };

/** These precede the tables, so there is one for every width. */
export const COLUMN_STYLES = `<office:automatic-styles>${Array.from(
  { length: WIDEST_COLUMN },
  (_, k) =>
    `<style:style style:name="co${k + 1}" style:family="table-column"><style:table-column-properties ` +
    `style:column-width="${((k + 1) * POINTS_A_CHARACTER).toFixed(1)}pt"/></style:style>`,
).join('')}</office:automatic-styles>`;

export function columnStyleName(width: number): string {
  return `co${Math.min(Math.max(Math.round(width), 1), WIDEST_COLUMN)}`;
}

export function isDateFormat(format: string | undefined): boolean {
  return format?.includes('yyyy') ?? false;
}

/** The cell styles that a document uses. They are named styles, which may follow the tables. */
export class CellStyles {
  readonly #styles: string[] = [];
  readonly #places = new Map<string, number>();

  nameOf(style: Style): string {
    const place = placeOf(this.#places, `${style.format ?? 'General'}|${style.fill}|${style.align}`);
    this.#styles[place] ??= styleXml(place, style);
    return `S${place}`;
  }

  xml(): string {
    const base = '<style:style style:name="Default" style:family="table-cell"/>';
    return `<office:styles>${base}${this.#styles.join('')}</office:styles>`;
  }
}

function styleXml(place: number, { format, fill, align }: Style): string {
  const data = dataStyleXml(`N${place}`, format ?? 'General');
  const side = align && { left: 'start', center: 'center', right: 'end' }[align];
  return [
    `${data}<style:style style:name="S${place}" style:family="table-cell" style:parent-style-name="Default"`,
    data && ` style:data-style-name="N${place}"`,
    '><style:table-cell-properties',
    fill && ` fo:background-color="#${COLOURS[fill]}"`,
    fill === 'heading' ? ' fo:wrap-option="wrap"/>' : '/>',
    // The indent parts a text from the number on its left.
    side &&
      `<style:paragraph-properties fo:text-align="${side}" fo:margin-left="${side === 'start' ? 6 : 0}pt"/>`,
    fill === 'heading' ? '<style:text-properties fo:font-weight="bold"/>' : '',
    '</style:style>',
  ].join('');
}

/** A format in Excel's notation as a data style; nothing for General. */
function dataStyleXml(name: string, format: string): string {
  const element = (kind: string, content: string): string =>
    `<number:${kind}-style style:name="${name}">${content}</number:${kind}-style>`;
  if (format === TEXT) return element('text', '<number:text-content/>');
  if (isDateFormat(format)) return element('date', dateFields(format));
  const match = /(,##)?0(?:\.(0+))?(E\+00|%)?/.exec(format);
  if (!match) return '';
  const [, grouped, decimals = '', ending] = match;
  const digits = `number:decimal-places="${decimals.length}" number:min-integer-digits="1"`;
  if (ending === 'E+00')
    return element('number', `<number:scientific-number ${digits} number:min-exponent-digits="2"/>`);
  const number = `<number:number ${digits} number:grouping="${Boolean(grouped)}"/>`;
  return ending ? element('percentage', `${number}<number:text>%</number:text>`) : element('number', number);
}

function dateFields(format: string): string {
  return format.replace(
    /"([^"]*)"|([ymdhs])\2*|\\?(.)/g,
    (_, quoted?: string, letter?: string, literal?: string, at = 0) => {
      if (!letter) return `<number:text>${escapeXml(quoted ?? literal ?? '')}</number:text>`;
      const field = letter === 'm' && format.slice(0, at).includes('h') ? 'minutes' : DATE_FIELDS[letter];
      return `<number:${field} number:style="long"/>`;
    },
  );
}
