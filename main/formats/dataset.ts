import type { Failure } from '../../engine/result.js';
import type { Frequency } from '../../engine/time/frequency.js';
import type { Series } from '../../engine/time/series.js';

export const SEPARATORS = { tab: '\t', semicolon: ';', pipe: '|', comma: ',', space: ' ' } as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;

export type Separator = keyof typeof SEPARATORS;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What settles a file that does not speak for itself. Whatever is left out is detected. */
export interface ReadOptions {
  /** The encoding of a file that is not Unicode. */
  encoding?: string;
  separator?: Separator;
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
  frequency?: Frequency;
  /** The line that holds the series' names, from 1. */
  headerLine?: number;
  /** Marks of a missing value, besides the usual ones. */
  missing?: string[];
}

/** A series as it was read, with the doubts that concern it alone. */
export interface ReadSeries extends Series {
  status: 'ok';
  warnings: string[];
}

export interface Dataset {
  /** In the file's order. A series that cannot be read is a Failure, and does not stop the others. */
  series: (ReadSeries | Failure)[];
  /** Doubts about the file as a whole. */
  warnings: string[];
}
