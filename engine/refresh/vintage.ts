import { bridgeGaps, type Observations } from '../regarima/sample.js';
import type { Adjustment } from '../result.js';
import type { Spec } from '../spec/schema.js';
import { timelineOf } from '../time/series.js';
import { labelAt, type Timeline } from '../time/timeline.js';

/** An earlier result, and the analyst's spec under which it was made. */
export interface Previous {
  result: Adjustment;
  reference: Spec;
}

/** The data on which a result was made. */
export function observationsIn({ name, frequency, periods, y }: Adjustment): Observations {
  return {
    timeline: timelineOf({ name, frequency, start: periods[0], values: y }),
    values: Float64Array.from(y, (value) => value ?? NaN),
    origin: periods[0],
  };
}

export function lastLabel(timeline: Timeline): string {
  return labelAt(timeline, timeline.length - 1);
}

/** How many periods later one timeline ends than another; negative if it ends earlier. */
export function periodsBeyond(timeline: Timeline, other: Timeline): number {
  return timeline.first + timeline.length - other.first - other.length;
}

/** The values over another timeline, NaN where there are none. */
export function valuesOver(
  { first, length }: Timeline,
  { timeline, values }: Omit<Observations, 'origin'>,
): Float64Array {
  return new Float64Array(length).map((_, t) => values[first - timeline.first + t] ?? NaN);
}

/** Equality in which two gaps agree. */
export function isSameValue(a: number, b: number): boolean {
  return a === b || (Number.isNaN(a) && Number.isNaN(b));
}

/** Fills gaps on a straight line, and at the ends with the nearest value; with zeros if there is none. */
export function withoutGaps(values: Float64Array): Float64Array {
  const known = values.filter((value) => !Number.isNaN(value));
  const anchored = values.slice();
  anchored[0] = known.at(0) ?? 0;
  anchored[values.length - 1] = known.at(-1) ?? 0;
  return bridgeGaps(anchored);
}
