import { InputError } from '../../../engine/errors.js';
import { listSome, quote } from '../messages.js';
import { refusePeriodsAcross, WIDE_LAYOUT } from './find-periods.js';
import { cellAt, type Grid, type Row, widthOf } from './grid.js';
import type { Layout } from './layout.js';
import { monthNamed, plainLetters } from './month-names.js';
import { isNumber } from './numbers.js';

/** Refuses layouts that would otherwise pass for a column a series, and give wrong series. */
export function refuseOtherLayouts({ header, body, periodColumn }: Layout): void {
  if (header) {
    // Codes may pass for years, down the side as well as along the top.
    if (isNumber(cellAt(body[0], periodColumn))) refusePeriodsAcross([header]);
    if (header.cells.some((name) => /^obs_value\b/i.test(name))) {
      throw new InputError(`This is an SDMX file, with a row for each observation. ${WIDE_LAYOUT}`);
    }
    const rowsAreYears = /^\d{4}$/.test(cellAt(body[0], periodColumn));
    const seasons = rowsAreYears ? header.cells.filter(namesSeason) : [];
    if (seasons.length >= 2 && seasons.length >= (header.cells.length - 1) / 2) {
      throw new InputError(
        `Line ${header.line} has a column for each month or quarter, and the rows are years. ${WIDE_LAYOUT}`,
      );
    }
  }
  // Series stacked one below another repeat no period if their spans happen to join.
  for (let column = 0; column < body[0].cells.length - 1; column++) {
    const labels = body.map((row) => cellAt(row, column));
    if (column === periodColumn) continue;
    if (labels.some((label) => label === '' || isNumber(label))) break;
    const changes = body.filter((_, k) => k > 0 && labels[k] !== labels[k - 1]);
    if (
      changes.length > 0 &&
      changes.length === new Set(labels).size - 1 &&
      changes.length < body.length / 2
    ) {
      throw new InputError(
        `Column ${column + 1} changes to ${quote(cellAt(changes[0], column))} on line ${changes[0].line}, ` +
          `as if another series began there. ${WIDE_LAYOUT}`,
      );
    }
  }
}

function namesSeason(name: string): boolean {
  const word = plainLetters(name).replace(/\.$/, '');
  return (
    /^((q|qtr|quarter|t|m|h|s)\s?)?(0?[1-9]|1[0-2])$|^(i{1,3}|iv)$/.test(word) ||
    (/^[a-z]{3,10}$/.test(word) && !!monthNamed(word))
  );
}

/** A row with a cell too many or too few puts its values under the wrong names. Returns warnings. */
export function checkRowLengths({ header, body }: Layout, { hidesEmptyCells }: Grid): string[] {
  const usual = commonestLength(body);
  const named = header?.cells.length ?? usual;
  const describe = ({ line, cells }: Row): string =>
    `Line ${line} has ${cells.length} cells where ${header ? `line ${header.line} has` : 'most have'} ${named}`;

  const long = body.find(
    ({ cells }) => cells.length > Math.max(named, usual) || cells.slice(named).some(Boolean),
  );
  if (long) {
    throw new InputError(
      `${describe(long)}. Name every column, and put quotes around a number or text that contains the separator.`,
    );
  }
  // Some programs leave off the empty cells that end a row. That is harmless outside the series' spans.
  const filled = body.map(({ cells }) => cells.findLastIndex(Boolean) + 1);
  const width = Math.min(widthOf(body), named);
  const short = body.filter(({ cells }) => cells.length < width && cells.filter(Boolean).length > 1);
  const shifted = short.find((row) => {
    const k = body.indexOf(row);
    const isLonger = (length: number): boolean => length > row.cells.length;
    return hidesEmptyCells || (filled.slice(0, k).some(isLonger) && filled.slice(k).some(isLonger));
  });
  if (shifted) {
    throw new InputError(
      `${describe(shifted)}, so its values cannot be matched to the series. Write NA for each missing value.`,
    );
  }
  const cutOff = short.filter(({ cells }) => filled.some((length) => length > cells.length));
  if (cutOff.length === 0) return [];
  const lines = listSome(cutOff.map(({ line }) => line));
  return [`Some lines end early (${lines}). Their last series were taken to have no value there.`];
}

function commonestLength(rows: Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}
