import { type AnySheet, blocksOf, type Cell } from '../sheets/sheet.js';

/** A worksheet as it was written. */
export interface Written {
  name: string;
  description: string;
  frozenColumns: number;
  /** The size of the table that has filter buttons, if it has them. */
  filter?: { columns: number; rows: number };
}

/** Sheets that are drawn from as the writing goes on, given the list of those written so far. */
export type SheetMaker = (written: readonly Written[]) => Iterable<AnySheet>;

/** As much of a sheet as one worksheet holds. */
export interface Page {
  name: string;
  sheet: AnySheet;
  blocks: AsyncIterable<Cell[][]>;
}

/** Excel and LibreOffice have the same limits. */
export const MOST_ROWS = 1_048_576;
const LONGEST_NAME = 31;

/** Each page must be read to its end, and joins `written`, before the next is asked for. */
export async function* pagesOf(
  sheets: SheetMaker,
  written: Written[],
  mostRows: number,
): AsyncGenerator<Page> {
  for (const sheet of sheets(written)) {
    const { description, frozenColumns, filtered, columns } = sheet;
    const source = blocksOf(sheet);
    let leftOver: Cell[][] = [];
    do {
      let rows = 1;
      async function* blocks(): AsyncGenerator<Cell[][]> {
        for (let block: Cell[][] | undefined = leftOver; block; block = (await source.next()).value) {
          const fitting = block.slice(0, mostRows - rows);
          leftOver = block.slice(fitting.length);
          rows += fitting.length;
          yield fitting;
          if (leftOver.length > 0) return;
        }
      }
      const name = freeName(sheet.name, written);
      yield { name, sheet, blocks: blocks() };
      const filter = filtered ? { columns: columns.length, rows } : undefined;
      written.push({ name, description, frozenColumns, filter });
    } while (leftOver.length > 0);
  }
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
