// How cells look, in either kind of workbook.
import { looksLikeFormula } from '../report.js';
import type { Column, Tone } from '../sheets/sheet.js';

export interface Style {
  /** A number format in Excel's notation, or TEXT. */
  format?: string;
  fill?: Tone | 'heading';
  align?: 'left' | 'center' | 'right';
}

/** The format that keeps "=A1" text even after the analyst has edited the cell. */
export const TEXT = '@';

export const COLOURS = { heading: 'DDE6F0', good: 'D5EDD0', doubtful: 'FFF0BF', bad: 'F8CFCB' };

export function headingStyle({ format }: Column, filtered: boolean): Style {
  // A filter's button would cover the end of a heading on the right.
  return { format: TEXT, fill: 'heading', align: format ? (filtered ? 'center' : 'right') : 'left' };
}

export function textStyle(text: string, tone?: Tone, alignRight?: boolean): Style {
  return {
    format: looksLikeFormula(text) ? TEXT : undefined,
    fill: tone,
    align: alignRight ? 'right' : 'left',
  };
}
