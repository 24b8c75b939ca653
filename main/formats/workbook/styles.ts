import { COLOURS, type Style, TEXT } from './cell-style.js';
import { countedList, DECLARATION, escapeXml, placeOf, SPREADSHEET_NAMESPACE } from './xml.js';

const BUILT_IN_FORMATS: Record<string, number> = { General: 0, [TEXT]: 49 };
const FIRST_CUSTOM_FORMAT = 164;

/** Excel takes the first two fills to be these, whatever the file says. */
const RESERVED_FILLS = ['none', 'gray125'];
const FILL_NAMES = [...RESERVED_FILLS, ...Object.keys(COLOURS)];
const FILLS = [
  ...RESERVED_FILLS.map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`),
  ...Object.values(COLOURS).map(
    (colour) => `<fill><patternFill patternType="solid"><fgColor rgb="FF${colour}"/></patternFill></fill>`,
  ),
];
const FONTS = ['', '<b/>'].map((weight) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`);

/** The cell styles that a workbook uses (ECMA-376, part 1, 18.8). */
export class Styles {
  readonly #styles: string[] = [];
  readonly #places = new Map<string, number>();
  readonly #formats = new Map<string, number>();

  constructor() {
    // Empty cells have the first style.
    this.numberOf({});
  }

  numberOf({ format = 'General', fill, align }: Style): number {
    const place = placeOf(this.#places, `${format}|${fill}|${align}`);
    this.#styles[place] ??= this.#element(format, fill, align);
    return place;
  }

  xml(): string[] {
    const formats = [...this.#formats.keys()].map(
      (code, k) => `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT + k}" formatCode="${escapeXml(code)}"/>`,
    );
    return [
      `${DECLARATION}<styleSheet xmlns="${SPREADSHEET_NAMESPACE}">`,
      countedList('numFmts', formats),
      countedList('fonts', FONTS),
      countedList('fills', FILLS),
      countedList('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
      countedList('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      countedList('cellXfs', this.#styles),
      countedList('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      '</styleSheet>',
    ];
  }

  #element(format: string, fill: Style['fill'], align: Style['align']): string {
    const formatId = BUILT_IN_FORMATS[format] ?? FIRST_CUSTOM_FORMAT + placeOf(this.#formats, format);
    const isHeading = Number(fill === 'heading');
    // The indent parts a text from the number on its left.
    const indent = Number(align === 'left');
    const alignment = `<alignment horizontal="${align ?? 'general'}" indent="${indent}" wrapText="${isHeading}"/>`;
    return (
      `<xf numFmtId="${formatId}" fontId="${isHeading}" fillId="${FILL_NAMES.indexOf(fill ?? 'none')}" ` +
      'borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1">' +
      `${alignment}</xf>`
    );
  }
}
