import type { Frequency } from './frequency.js';
import { parsePeriod } from './period.js';
import type { Timeline } from './timeline.js';

export interface Series {
  name: string;
  frequency: Frequency;
  /** The first period, such as "1949-01" or "1960-Q1". */
  start: string;
  /** A missing value is null or NaN. */
  values: ArrayLike<number | null>;
}

export function timelineOf({ frequency, start, values }: Series): Timeline {
  return { frequency, first: parsePeriod(start, frequency), length: values.length };
}
