import type { Writable } from 'node:stream';
import { setImmediate as breathe } from 'node:timers/promises';
import type { Style, Worksheet } from 'exceljs';
import WorkbookWriter from 'exceljs/lib/stream/xlsx/workbook-writer.js';
import { looksLikeFormula } from '../report.js';
import type { Cell, Column, Sheet, Tone } from './sheet.js';

const MOST_ROWS = 1_048_576;
const LONGEST_NAME = 31;
const LONGEST_TEXT = 32_767;
/** The compressor runs only while we wait, and what it has not yet taken stays in memory. */
const CELLS_BETWEEN_PAUSES = 200;

const FILLS: Record<Tone | 'heading', string> = {
  heading: 'FFDDE6F0',
  good: 'FFD5EDD0',
  doubtful: 'FFFFF0BF',
  bad: 'FFF8CFCB',
};

/** A sheet under the name it was given in the workbook. */
export interface Written {
  name: string;
  description: string;
}

/** A workbook that is streamed sheet by sheet, within Excel's limits. */
export class Workbook {
  readonly written: Written[] = [];
  readonly #book: InstanceType<typeof WorkbookWriter>;
  readonly #styles = new Map<string, Partial<Style>>();
  readonly #mostRows: number;

  constructor(stream: Writable, mostRows = MOST_ROWS) {
    this.#book = new WorkbookWriter({
      stream,
      useStyles: true,
      useSharedStrings: true,
      zip: { zlib: { level: 3 } },
    });
    this.#book.creator = this.#book.lastModifiedBy = 'Solstice';
    this.#mostRows = mostRows;
  }

  /** A sheet with more rows than Excel's continues on another. */
  async add(sheet: Sheet): Promise<void> {
    let page = this.#startPage(sheet);
    let [rowCount, cellCount] = [1, 0];
    for (const cells of sheet.rows()) {
      if (rowCount === this.#mostRows) {
        finishPage(page, sheet, rowCount);
        [page, rowCount] = [this.#startPage(sheet), 1];
      }
      const row = page.getRow(++rowCount);
      cells.forEach((cell, k) => {
        const content = this.#contentOf(cell, sheet.columns[k]);
        if (!content) return;
        Object.assign(row.getCell(k + 1), content);
        cellCount++;
      });
      row.commit();
      for (; cellCount > 0; cellCount -= CELLS_BETWEEN_PAUSES) await breathe();
    }
    finishPage(page, sheet, rowCount);
  }

  close(): Promise<void> {
    return this.#book.commit();
  }

  #startPage({ name: wanted, description, columns, frozenColumns, filtered }: Sheet): Worksheet {
    const name = freeName(wanted, this.written);
    this.written.push({ name, description });
    const page = this.#book.addWorksheet(name, {
      views: [{ state: 'frozen', xSplit: frozenColumns, ySplit: 1 }],
    });
    page.columns = columns.map(({ width }) => ({ width }));
    const row = page.getRow(1);
    columns.forEach(({ heading, format }, k) => {
      const style: Partial<Style> = {
        numFmt: '@',
        font: { name: 'Calibri', size: 11, bold: true },
        fill: solid(FILLS.heading),
        // A filter's button would cover the end of a heading on the right.
        alignment: {
          horizontal: format ? (filtered ? 'center' : 'right') : 'left',
          vertical: 'bottom',
          wrapText: true,
        },
      };
      Object.assign(row.getCell(k + 1), { value: safeText(heading), style });
    });
    const lines = columns.reduce(
      (most, { heading, width }) => Math.max(most, heading.length / (width - 2)),
      1,
    );
    row.height = 15 * Math.min(Math.ceil(lines), 4) + 2;
    row.commit();
    return page;
  }

  #contentOf(cell: Cell, column: Column): { value: string | number; style: Partial<Style> } | undefined {
    if (cell === null || cell === undefined || cell === '') return undefined;
    const {
      value,
      format = column.format,
      tone,
      alignRight,
    } = typeof cell === 'object' ? cell : { value: cell };
    if (typeof value === 'number') {
      return Number.isFinite(value) ? { value, style: this.#style(format, tone, false) } : undefined;
    }
    if (!value) return undefined;
    // The text format keeps "=A1" text even after the analyst has edited the cell.
    return {
      value: safeText(value),
      style: this.#style(looksLikeFormula(value) ? '@' : undefined, tone, alignRight),
    };
  }

  /** The library is quick only with styles that it has seen before, as objects. */
  #style(numFmt: string | undefined, tone: Tone | undefined, alignRight = false): Partial<Style> {
    const key = `${numFmt}|${tone}|${alignRight}`;
    let style = this.#styles.get(key);
    if (!style) {
      style = {
        numFmt,
        fill: tone && solid(FILLS[tone]),
        alignment: alignRight ? { horizontal: 'right' } : undefined,
      };
      this.#styles.set(key, style);
    }
    return style;
  }
}

function finishPage(page: Worksheet, { filtered, columns }: Sheet, rowCount: number): void {
  if (filtered)
    page.autoFilter = { from: { row: 1, column: 1 }, to: { row: rowCount, column: columns.length } };
  page.commit();
}

function solid(argb: string): Style['fill'] {
  return { type: 'pattern', pattern: 'solid', fgColor: { argb } };
}

/** Without what XML forbids, and with Excel's own escape, _x0041_, kept literal. */
function safeText(text: string): string {
  const escaped = text.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_').slice(0, LONGEST_TEXT);
  return escaped.replace(/(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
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
