import type { DecimalMark } from '../dataset.js';

export interface Row {
  /** Where the row starts in its file, from 1. */
  line: number;
  /** Trimmed. Rows may differ in length. */
  cells: string[];
}

/** The cells of a file, before anything is known of its layout. Blank rows are left out. */
export interface Grid {
  rows: Row[];
  /** The decimal mark that the format implies, where the numbers themselves leave it open. */
  usualDecimal?: DecimalMark;
  /** Whether an empty cell leaves no trace, so that a short row cannot be matched to the columns. */
  hidesEmptyCells?: boolean;
}

export function cellAt(row: Row, column: number): string {
  return row.cells[column] ?? '';
}

export function widthOf(rows: Row[]): number {
  return rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
}
