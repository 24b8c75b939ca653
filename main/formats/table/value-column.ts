import type { DecimalMark, ReadOptions } from '../dataset.js';
import { listSome, quote } from '../messages.js';
import { isAmbiguous, isDash, isMissing, parseNumber } from './numbers.js';

/** The cells of one series, oldest first. */
export interface ValueColumn {
  /** From 0. */
  index: number;
  cells: string[];
  lines: number[];
}

/** The values from the first to the last, `offset` rows down the column. */
export type Values = { offset: number; values: (number | null)[]; warnings: string[] } | { fault: string };

/** Numbers that other programs write for "missing". */
const SENTINELS = [-999, -9999, -99999];

export function readValues(column: ValueColumn, decimal: DecimalMark, options: ReadOptions): Values {
  const { cells, lines } = column;
  const all = cells.map((cell) => (isMissing(cell) ? null : parseNumber(cell, decimal)));
  const place = (k: number): string => `${quote(cells[k])} on line ${lines[k]}, column ${column.index + 1},`;

  const bad = all.flatMap((value, k) => (Number.isNaN(value) ? [k] : []));
  if (bad.length > 0) {
    const otherMark = decimal === 'point' ? 'comma' : 'point';
    const cause = Number.isNaN(parseNumber(cells[bad[0]], otherMark))
      ? 'is not a number. Correct it, or if it marks a missing value, empty it or name it with --missing.'
      : `has a decimal ${otherMark} where a decimal ${decimal} is expected. Use one decimal mark.`;
    const more = bad.length > 1 ? ` Other such lines: ${listSome(bad.slice(1).map((k) => lines[k]))}.` : '';
    return { fault: `${place(bad[0])} ${cause}${more}` };
  }
  const stray = options.decimal ? -1 : strayThousands(cells, all, decimal);
  if (stray >= 0) {
    return {
      fault:
        `${place(stray)} reads as ${all[stray]}, far above the other values. Correct its decimal mark, ` +
        `or confirm it with --decimal ${decimal}.`,
    };
  }

  const offset = all.findIndex((value) => value !== null);
  if (offset < 0) return { fault: `column ${column.index + 1} has no values. Fill it or remove it.` };
  const values = all.slice(offset, all.findLastIndex((value) => value !== null) + 1);
  const warnings: string[] = [];
  const dash = values.findIndex((_, k) => isDash(cells[offset + k]));
  if (dash >= 0) warnings.push(`${place(offset + dash)} was read as missing. If a dash means zero, write 0.`);
  const negatives = new Set(values.filter((value) => value !== null && value < 0));
  const sentinel = SENTINELS.find((code) => negatives.size === 1 && negatives.has(code));
  if (sentinel) {
    warnings.push(
      `${place(all.indexOf(sentinel))} was read as a value. If it marks a gap, say so with --missing=${sentinel}.`,
    );
  }
  return { offset, values, warnings };
}

/** Finds a 1,234 typed for 1.234: a rare thousands mark that puts its value far above all the rest. */
function strayThousands(cells: string[], values: (number | null)[], decimal: DecimalMark): number {
  const thousandsMark = decimal === 'point' ? ',' : '.';
  const grouped = cells.map((cell) => cell.includes(thousandsMark) && isAmbiguous(cell));
  const others = values.filter((value, k): value is number => value !== null && !grouped[k]);
  if (others.length <= grouped.filter(Boolean).length) return -1;
  const largest = others.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return values.findIndex((value, k) => grouped[k] && Math.abs(value ?? 0) > 100 * largest);
}
