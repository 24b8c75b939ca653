import { DECLARATION, escapeXml, placeOf, SPREADSHEET_NAMESPACE } from './xml.js';

const LONGEST_TEXT = 32_767;
const CUT_MARK = ' ... (too long for a cell: see the JSON export)';

/** A workbook's shared strings (ECMA-376, part 1, 18.4). A cell that holds one is never a formula. */
export class Texts {
  readonly #places = new Map<string, number>();

  numberOf(text: string): number {
    return placeOf(this.#places, text);
  }

  *xml(): Generator<string> {
    yield `${DECLARATION}<sst xmlns="${SPREADSHEET_NAMESPACE}">`;
    for (const text of this.#places.keys()) {
      const fitted =
        text.length > LONGEST_TEXT ? text.slice(0, LONGEST_TEXT - CUT_MARK.length) + CUT_MARK : text;
      // Excel would read _x0041_ as "A".
      const literal = fitted.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
      yield `<si><t xml:space="preserve">${escapeXml(literal)}</t></si>`;
    }
    yield '</sst>';
  }
}
