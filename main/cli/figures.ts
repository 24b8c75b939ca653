import { formatTable } from './terminal.js';

/** Some five digits, without an exponent for numbers of ordinary size. */
export function figure(value: number | null | undefined): string {
  if (value === null || value === undefined) return '';
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size < 1e-4 || size >= 1e15) return value.toExponential(1);
  return value.toFixed(size >= 1e4 ? 0 : size >= 100 ? 2 : size >= 1 ? 3 : 4);
}

/** A table in which the columns that hold numbers are aligned right. */
export function figureTable(headings: string[], rows: (string | number | null | undefined)[][]): string {
  const columns = headings.map((heading, k) => ({
    heading,
    alignRight: rows.some((row) => typeof row[k] === 'number'),
  }));
  const text = (cell: string | number | null | undefined): string =>
    typeof cell === 'string' || Number.isSafeInteger(cell) ? String(cell) : figure(cell);
  return formatTable(
    columns,
    rows.map((row) => row.map(text)),
  );
}
